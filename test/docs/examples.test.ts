// @vitest-environment jsdom
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { formatWithOptions } from "node:util";
import { cleanup, render, screen } from "@testing-library/react";
import userEvent from "@testing-library/user-event";
import { createElement } from "react";
import ts from "typescript";
import { afterAll, beforeAll, expect, test } from "vitest";
import { spyOnConsole } from "../support/helpers";
import { blocksOf, promisedOutput } from "./examples.js";

const folder = resolve("test-results/examples");
const reactBlocks: string[] = blocksOf("docs/react.md", "tsx");
const isForm = (code: string) => code.includes("useForm(");
const examples: Record<string, string> = {
  "readme.ts": blocksOf("README.md", "ts").join("\n"),
  "App.tsx": blocksOf("README.md", "tsx").join("\n"),
  "guide.ts": blocksOf("docs/guide.md", "ts").join("\n"),
  "server.ts": blocksOf("docs/server.md", "ts").join("\n"),
  "persistence.ts": blocksOf("docs/persistence.md", "ts").join("\n"),
  "yjs.ts": blocksOf("docs/yjs.md", "ts").join("\n"),
  "react.tsx": reactBlocks.filter((code) => !isForm(code)).join("\n"),
  "form.tsx": reactBlocks.find(isForm)!,
  "panel.tsx": blocksOf("docs/panel.md", "tsx").join("\n"),
  "inspection.ts": blocksOf("docs/inspection.md", "ts").join("\n"),
};

beforeAll(() => {
  mkdirSync(folder, { recursive: true });
  for (const [name, code] of Object.entries(examples)) writeFileSync(`${folder}/${name}`, code);
});

afterAll(() => {
  cleanup();
  rmSync(folder, { recursive: true });
});

test("the examples type-check", () => {
  const { config } = ts.readConfigFile("tsconfig.json", ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, resolve("."));
  const program = ts.createProgram(
    Object.keys(examples).map((name) => `${folder}/${name}`),
    options,
  );
  const problems = program
    .getRootFileNames()
    .flatMap((name) => ts.getPreEmitDiagnostics(program, program.getSourceFile(name)));
  expect(ts.formatDiagnostics(problems, ts.createCompilerHost(options))).toBe("");
});

test.each(["readme.ts", "guide.ts", "server.ts", "persistence.ts", "yjs.ts"])(
  "%s prints what it says",
  async (name) => {
    const log = spyOnConsole("log");
    await import(/* @vite-ignore */ `${folder}/${name}`);
    const printed = log.mock.calls.map((args) => formatWithOptions({ breakLength: 200 }, ...args));
    expect(printed).not.toEqual([]);
    expect(printed).toEqual(promisedOutput(examples[name]));
  },
);

test("the README's app edits, refuses and undoes", async () => {
  const { default: App } = await import(/* @vite-ignore */ `${folder}/App.tsx`);
  render(createElement(App));
  await userEvent.type(screen.getByRole("textbox", { name: /Quantity/ }), "2");
  expect(screen.getByText(/Total:/).textContent).toBe("Total: 48 (unsaved)");
  await userEvent.click(screen.getByRole("button", { name: "Undo" }));
  expect(screen.getByText(/Total:/).textContent).toBe("Total: 4 ");
  await userEvent.type(screen.getByRole("textbox", { name: /Quantity/ }), ".5");
  expect(screen.getByText(/must be a whole number/)).toBeDefined();
});

test("links between the pages lead somewhere", () => {
  const pages = [
    "README.md",
    ...readdirSync("docs")
      .filter((name) => name.endsWith(".md"))
      .map((name) => `docs/${name}`),
  ];
  const headings = (file: string) =>
    [...readFileSync(file, "utf8").matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  const broken = pages.flatMap((page) =>
    [...readFileSync(page, "utf8").matchAll(/\]\((?!https:)([^)#]*)(?:#([^)]*))?\)/g)]
      .filter(([, path, anchor]) => {
        const target = path ? resolve(dirname(page), path) : page;
        return !existsSync(target) || (anchor && !headings(target).includes(anchor));
      })
      .map(([link]) => `${page} ${link}`),
  );
  expect(broken).toEqual([]);
});
