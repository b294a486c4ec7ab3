// Makes Node 20 wait longer before it optimises a function, in this process and in those that it starts.
// Test files and build tools are short-lived, and otherwise spend a fifth of their time on code that is about to be
// thrown away. Later versions of Node have no such flag.
if (process.version.startsWith("v20.")) {
  require("node:v8").setFlagsFromString("--interrupt-budget=1000000");
  const preload = `--require ${JSON.stringify(__filename)}`;
  const options = process.env.NODE_OPTIONS ?? "";
  if (!options.includes(preload)) process.env.NODE_OPTIONS = `${options} ${preload}`.trim();
}
