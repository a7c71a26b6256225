// Runs the given commands at the same time, and fails if any of them does.
import { spawn } from "node:child_process";

for (const command of process.argv.slice(2)) {
  spawn(command, { shell: true, stdio: "inherit" }).on("close", (code) => {
    if (code !== 0) process.exitCode = 1;
  });
}
