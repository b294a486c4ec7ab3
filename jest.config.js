const { availableParallelism } = require("node:os");

module.exports = {
  roots: ["<rootDir>/test"],
  testMatch: ["**/*.test.ts"],
  transform: { "\\.tsx?$": "<rootDir>/test/support/transform.js" },
  // The one factory that the bundles keep. The package's index builds all its functions anew for every test file.
  moduleNameMapper: { "^mathjs$": "<rootDir>/node_modules/mathjs/lib/cjs/type/unit/Unit.js" },
  // Global look-ups inside Jest's sandbox are slow enough to dominate the solver's inner loops.
  sandboxInjectedGlobals: ["Math", "Float64Array", "Number"],
  testEnvironment: "<rootDir>/test/support/environment.js",
  // Office.js lives in a context of its own, and still uses its objects after a test has dropped them.
  testEnvironmentOptions: { globalsCleanup: "off" },
  // One more than the cores, since a browser test often waits. Browsers need memory, hence the cap.
  maxWorkers: Math.min(4, availableParallelism() + 1),
  // A worker keeps the sandboxes of earlier files, and collecting that heap slows every later one.
  workerIdleMemoryLimit: "600MB",
  testTimeout: 120_000,
};
