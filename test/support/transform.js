// Strips the types for Jest with the compiler that the build uses. The type checker runs on its own.
const { transformSync } = require("esbuild");
const tsconfigRaw = require("../../tsconfig.json");

// esbuild puts two getters in front of each export, which slows every call between modules. No export is reassigned.
const PLAIN_EXPORTS = 'module.exports = Object.defineProperty({ ...module.exports }, "__esModule", { value: true });';

exports.process = (source, sourcefile) =>
  transformSync(source, {
    sourcefile,
    tsconfigRaw,
    loader: sourcefile.endsWith("x") ? "tsx" : "ts",
    format: "cjs",
    target: "node20",
    // Jest's sandbox has `require` alone.
    supported: { "dynamic-import": false },
    footer: PLAIN_EXPORTS,
    sourcemap: true,
  });
