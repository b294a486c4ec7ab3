// Jest's Node environment, with one Playwright for all the files that a worker runs.
const { TestEnvironment } = require("jest-environment-node");

module.exports = class extends TestEnvironment {
  async setup() {
    await super.setup();
    // In the sandbox every file would compile it anew, and map a stack trace to its source for each call.
    this.global.loadPlaywright = () => require("playwright-core");
  }
};
