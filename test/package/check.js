// Installs the package as users do, from a tarball and from git, and runs the README's example.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { blocksOf, promisedOutput } from "../docs/examples.js";

const project = resolve(".");
const scratch = mkdtempSync(join(tmpdir(), "mobx-settle-"));

function run(folder, command, ...args) {
  try {
    return execFileSync(command, args, { cwd: folder, encoding: "utf8" });
  } catch (error) {
    console.error(error.stdout);
    throw error;
  }
}

function checkInstall(name, source) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), '{ "type": "module", "private": true }');
  run(folder, "npm", "install", "--prefer-offline", source, "mobx@7");
  assert(!existsSync(join(folder, "node_modules/react")), "React must be optional");

  const [example] = blocksOf("README.md", "ts");
  const exportsAModel = `import { inspect } from "mobx-settle/inspect";
    export class Crate extends Box.extend({ parts: field.list(() => Crate), size: field(1, { readonly: true }) }) {}
    export const crate = new Crate({ parts: [{}] });
    export const Point = Model({ x: 0 });
    export const origin = new Point();
    export const inspection = inspect(crate);
    declare const console: { log(...values: unknown[]): void };`;
  writeFileSync(join(folder, "example.ts"), example + exportsAModel);
  const options = "--strict --declaration --module nodenext --target es2022 --lib esnext".split(
    " ",
  );
  run(
    folder,
    process.execPath,
    join(project, "node_modules/typescript/bin/tsc"),
    ...options,
    "example.ts",
  );
  assert.deepEqual(
    run(folder, process.execPath, "example.js").trim().split("\n"),
    promisedOutput(example),
  );
  console.log(`Installed from ${name}: the README's example compiles and runs.`);
}

try {
  run(project, "npm", "pack", "--pack-destination", scratch);
  const tarball = join(scratch, readdirSync(scratch)[0]);
  console.log(run(project, "npx", "publint", "--strict", tarball));
  console.log(run(project, "npx", "attw", "--profile", "esm-only", tarball));
  checkInstall("tarball", tarball);
  checkInstall("git", `git+${pathToFileURL(project)}`);
} finally {
  rmSync(scratch, { recursive: true });
}
