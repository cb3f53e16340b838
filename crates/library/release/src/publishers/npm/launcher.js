#!/usr/bin/env node
// Runs this program from the package that npm chose for this machine.
const { spawn } = require("child_process");
const path = require("path");

const platform = `${require("../package.json").name}-${process.platform}-${process.arch}`;
const program = path.basename(__filename, ".js") + (process.platform === "win32" ? ".exe" : "");
let folder;
try {
  folder = path.dirname(require.resolve(`${platform}/package.json`));
} catch {
  console.error(`${platform} is not installed: there is no build for this machine, or optional dependencies were left out`);
  process.exit(1);
}

const child = spawn(path.join(folder, "bin", program), process.argv.slice(2), { stdio: "inherit" });
for (const signal of ["SIGTERM", "SIGHUP"]) process.on(signal, () => child.kill(signal));
// The terminal sends this to the program too.
process.on("SIGINT", () => {});
child.on("error", (error) => {
  console.error(error.message);
  process.exit(1);
});
child.on("exit", (code, signal) => process.exit(signal ? 128 + require("os").constants.signals[signal] : code));
