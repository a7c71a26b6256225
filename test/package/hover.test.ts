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

test("hovering shows readable types", () => {
  const { config } = ts.readConfigFile("tsconfig.json", ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, resolve("."));
  const readFile = (name: string) => (name === FILE ? SOURCE : ts.sys.readFile(name));
  const program = ts.createProgram([FILE], options, {
    ...ts.createCompilerHost(options),
    getSourceFile: (name, version) => ts.createSourceFile(name, readFile(name)!, version),
  });
  const checker = program.getTypeChecker();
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
