// Installs the package as users do, from a tarball and from git, and tries what the docs promise.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { BUNDLES, bundleSize } from "../bench/bundle.js";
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

function compile(folder, ...args) {
  const options = "--strict --declaration --module nodenext --target es2022 --lib esnext";
  const tsc = join(project, "node_modules/typescript/bin/tsc");
  run(folder, process.execPath, tsc, ...options.split(" "), ...args);
}

/** A library exports class factories and mixins, and its user sees only their declarations. */
function checkDeclarations(folder) {
  copyFileSync("test/types/factories.ts", join(folder, "factories.ts"));
  compile(folder, "--outDir", "library", "factories.ts");
  writeFileSync(
    join(folder, "user.ts"),
    `import { counterFrom, tagged } from "./library/factories.js";
    export class Memo extends tagged(counterFrom(1)).extend({ to: "" }) {}
    const memo = new Memo({ count: 1, tag: "a", to: "b" });
    memo.advance();
    // @ts-expect-error -- the types have not decayed to any
    export const text: string = memo.count;`,
  );
  compile(folder, "user.ts");
  run(folder, process.execPath, "user.js");
  console.log("Class factories and mixins compile, and work through their declarations.");
}

function checkDirectives(folder) {
  for (const entry of ["", "inspect", "persist", "yjs", "react", "devtools"]) {
    const code = readFileSync(join(folder, "node_modules/mobx-settle/dist", entry, "index.js"));
    const isClient = `${code}`.startsWith('"use client";');
    assert.equal(isClient, entry === "react" || entry === "devtools", `"use client" in /${entry}`);
  }
  console.log('The React entries, and no others, start with "use client".');
}

function checkJest(tarball) {
  const folder = join(scratch, "jest");
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), '{ "private": true }');
  const [, ...install] = blocksOf("docs/jest.md", "sh")[0].trim().split(" ");
  run(
    folder,
    "npm",
    ...install,
    "--include=dev",
    "--prefer-offline",
    tarball,
    "mobx@7",
    "mobx-react-lite@5",
    "react@19",
    "yjs@13",
  );
  for (const code of blocksOf("docs/jest.md", "js")) {
    writeFileSync(join(folder, /^\/\/ (.*)/.exec(code)[1]), code);
  }
  writeFileSync(
    join(folder, "entries.test.js"),
    `test.each([["react", "useValue"], ["inspect", "watch"], ["devtools", "Inspector"],
      ["persist", "persist"], ["yjs", "bindYjs"]])(
      "%s loads", (entry, name) => expect(require("mobx-settle/" + entry)[name]).toBeDefined());`,
  );
  const { numPassedTestSuites } = JSON.parse(run(folder, "npx", "jest", "--json"));
  assert.equal(numPassedTestSuites, 2);
  console.log("The recipe for Jest works.");
}

function checkInstall(name, source) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), '{ "type": "module", "private": true }');
  run(folder, "npm", "install", "--prefer-offline", source, "mobx@7");
  assert(!existsSync(join(folder, "node_modules/react")), "React must be optional");
  assert(!existsSync(join(folder, "node_modules/yjs")), "Yjs must be optional");

  const [example] = blocksOf("README.md", "ts");
  const exportsAModel = `import { inspect } from "mobx-settle/inspect";
    export class Crate extends Box.extend({ parts: field.list(() => Crate), size: field(1, { readonly: true }) }) {}
    export const crate = new Crate({ parts: [{}] });
    export const Point = Model({ x: 0 });
    export const origin = new Point();
    export const inspection = inspect(crate);
    declare const console: { log(...values: unknown[]): void };`;
  writeFileSync(join(folder, "example.ts"), example + exportsAModel);
  compile(folder, "example.ts");
  assert.deepEqual(
    run(folder, process.execPath, "example.js").trim().split("\n"),
    promisedOutput(example),
  );
  console.log(`Installed from ${name}: the README's example compiles and runs.`);
  return folder;
}

/** The first example of a page, in a folder where the package is installed. */
function checkPage(folder, page, ...options) {
  const [example] = blocksOf(`docs/${page}.md`, "ts");
  writeFileSync(join(folder, `${page}.ts`), example);
  compile(folder, "--lib", "esnext,dom", ...options, `${page}.ts`);
  const printed = run(folder, process.execPath, `${page}.js`);
  assert.deepEqual(printed.trim().split("\n"), promisedOutput(example));
  console.log(`The example of docs/${page}.md compiles and runs.`);
}

async function checkSizes() {
  for (const { title, names, ceiling, target } of BUNDLES) {
    const size = (await bundleSize(`export ${names} from "mobx-settle";`)) / 1000;
    console.log(`${title}: ${size} kB, against a target of ${target} kB.`);
    assert(size <= ceiling, `That is above the ceiling of ${ceiling} kB.`);
  }
}

try {
  run(project, "npm", "pack", "--pack-destination", scratch);
  const tarball = join(scratch, readdirSync(scratch)[0]);
  console.log(run(project, "npx", "publint", "--strict", tarball));
  console.log(run(project, "npx", "attw", "--profile", "esm-only", tarball));
  const installed = checkInstall("tarball", tarball);
  checkDeclarations(installed);
  checkDirectives(installed);
  checkPage(installed, "persistence");
  run(installed, "npm", "install", "--prefer-offline", "yjs@13");
  checkPage(installed, "yjs", "--skipLibCheck");
  checkJest(tarball);
  checkInstall("git", `git+${pathToFileURL(project)}`);
  // Last, since Vite sets NODE_ENV for all that follows.
  await checkSizes();
} finally {
  rmSync(scratch, { recursive: true });
}
