// Jest's Node environment, spared the work that it would repeat for every test file.
const { setFlagsFromString } = require("node:v8");
const { TestEnvironment } = require("jest-environment-node");

// Each file gets its own copy of the source, and Node 20 optimises much of it just before it is thrown away.
// Later versions have no such flag.
if (process.version.startsWith("v20.")) setFlagsFromString("--interrupt-budget=1000000");

module.exports = class extends TestEnvironment {
  async setup() {
    await super.setup();
    // In the sandbox every file would compile it anew, and map a stack trace to its source for each call.
    this.global.loadPlaywright = () => require("playwright-core");
  }
};
