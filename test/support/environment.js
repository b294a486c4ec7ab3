// Jest's Node environment, spared the work that it would repeat for every test file.
require("../../scripts/optimise-late");
const { TestEnvironment } = require("jest-environment-node");

module.exports = class extends TestEnvironment {
  async setup() {
    await super.setup();
    // In the sandbox every file would compile Playwright anew, and map a stack trace to its source for each call.
    this.global.loadPlaywright = () => require("playwright-core");
  }
};
