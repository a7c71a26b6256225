// Runs the public cases of github.com/json-patch/json-patch-tests (Apache-2.0, by that project's
// authors). They are not part of this repository: JSON_PATCH_TESTS names the folder that has them.
import { existsSync, readFileSync } from "node:fs";
import { applyPatch, field, getSnapshot, Model, PatchError } from "mobx-settle";
import { describe, expect, test } from "vitest";

const folder = process.env.JSON_PATCH_TESTS ?? "../shared/json-patch-tests";
const isPresent = existsSync(folder);
if (!isPresent)
  console.warn("Skipping the public JSON Patch cases: set JSON_PATCH_TESTS to their folder.");

const cases = (isPresent ? ["tests.json", "spec_tests.json"] : [])
  .flatMap((name) => JSON.parse(readFileSync(`${folder}/${name}`, "utf8")))
  .filter(({ disabled }) => !disabled);

class Holder extends Model({ doc: field<unknown>(null) }) {}

function inField(operation: Record<string, unknown>): any {
  const prefix = (key: string, value: unknown) =>
    (key === "path" || key === "from") && typeof value === "string" && /^(\/|$)/.test(value)
      ? `/doc${value}`
      : value;
  return Object.fromEntries(
    Object.entries(operation).map(([key, value]) => [key, prefix(key, value)]),
  );
}

describe.skipIf(!isPresent)("public JSON Patch cases", () => {
  test("there are at least 108", () => expect(cases.length).toBeGreaterThanOrEqual(108));

  test.each(cases)("%# $comment", ({ doc, patch, expected, error }) => {
    const holder = new Holder({ doc });
    const apply = () => applyPatch(holder, patch.map(inField));
    if (error) expect(apply).toThrow(PatchError);
    else apply();
    expect(getSnapshot(holder).doc).toEqual(error ? doc : expected);
  });
});
