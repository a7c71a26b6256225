import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";

const FILE = resolve("test/types/hovered.ts");
const SOURCE = `
  import { commit, draft, field, Model } from "mobx-settle";
  class Card extends Model({ title: field.required("string"), priority: field.choice(["low", "high"]) }) {}
  declare const values: ConstructorParameters<typeof Card>[0];
  const { title, priority } = new Card(values);
  const blank = draft(Card);
  const made = commit(blank);`;

const ENTRIES = Object.keys(JSON.parse(readFileSync("package.json", "utf8")).exports)
  .filter((entry) => entry !== "./package.json")
  .map((entry) => `src${entry.slice(1)}/index.ts`);

const { config } = ts.readConfigFile("tsconfig.json", ts.sys.readFile);
const { options } = ts.parseJsonConfigFileContent(config, ts.sys, resolve("."));
const readFile = (name: string) => (name === FILE ? SOURCE : ts.sys.readFile(name));
const program = ts.createProgram([FILE, ...ENTRIES], options, {
  ...ts.createCompilerHost(options),
  getSourceFile: (name, version) => ts.createSourceFile(name, readFile(name)!, version),
});
const checker = program.getTypeChecker();

function exportsOf(entry: string) {
  return checker
    .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry)!)!)
    .map((alias) => checker.getAliasedSymbol(alias));
}

/** A name with no comment, or with an overload that has none: a call shows its own overload's. */
function lacksComment(symbol: ts.Symbol) {
  const overloads = checker.getTypeOfSymbol(symbol).getCallSignatures();
  return [symbol, ...(overloads.length > 1 ? overloads : [])].some(
    (shown) => !ts.displayPartsToString(shown.getDocumentationComment(checker)).trim(),
  );
}

test.each(ENTRIES)("every export of %s has a doc comment", (entry) => {
  // Hovering over a re-export of MobX's shows what MobX wrote.
  const ours = exportsOf(entry).filter(
    ({ declarations }) =>
      !program.isSourceFileFromExternalLibrary(declarations![0]!.getSourceFile()),
  );
  expect(ours).not.toEqual([]);
  expect(ours.filter(lacksComment).map(({ name }) => name)).toEqual([]);
});

test("every member of field has a doc comment", () => {
  const field = exportsOf("src/index.ts").find(({ name }) => name === "field")!;
  const members = checker.getTypeOfSymbol(field).getProperties();
  expect(members).not.toEqual([]);
  expect(members.filter(lacksComment).map(({ name }) => name)).toEqual([]);
});

test("hovering shows readable types", () => {
  const symbols = checker.getSymbolsInScope(
    program.getSourceFile(FILE)!,
    ts.SymbolFlags.BlockScopedVariable,
  );
  const shown = (name: string) =>
    checker.typeToString(checker.getTypeOfSymbol(symbols.find((symbol) => symbol.name === name)!));
  expect(["title", "priority", "values", "blank", "made"].map(shown)).toEqual([
    "string",
    '"low" | "high"',
    '{ title: string; priority?: "low" | "high" | undefined; }',
    "Card & NewDraft",
    "Card",
  ]);
});
