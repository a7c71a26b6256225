// Installs the dependencies where they are missing or out of date, and is quick where they are not.
import { execSync } from "node:child_process";
import { statSync } from "node:fs";

const modified = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

for (const folder of [".", "test/react-18"]) {
  const installed = modified(`${folder}/node_modules/.package-lock.json`);
  if (installed >= modified(`${folder}/package-lock.json`)) continue;
  execSync("npm ci --include=dev", { cwd: folder, stdio: "inherit" });
}
