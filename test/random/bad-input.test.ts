import fc from "fast-check";
import jsonPatch from "fast-json-patch";
import { applyPatch, applySnapshot, fromSnapshot, getSnapshot, SettleError } from "mobx-settle";
import { expect, test } from "vitest";
import { parsePointer } from "../../src/snapshot/pointer";
import { settings } from "./steps";
import { Root } from "./world";

const START = {
  low: 1,
  numbers: [1, 2],
  data: { a: { x: [1] } },
  flags: [1, 2],
  lookup: { a: [1] },
  items: [{ count: 1, notes: [1], parts: [{}] }, {}],
  named: { a: { spare: {} } },
};

function pointersIn(value: unknown, path = ""): string[] {
  const entries = typeof value === "object" && value ? Object.entries(value) : [];
  return [path, ...entries.flatMap(([key, item]) => pointersIn(item, `${path}/${key}`))];
}

const known = fc.constantFrom(...pointersIn(getSnapshot(fromSnapshot(Root, START))));
const token = fc.constantFrom(
  "-",
  "0",
  "1",
  "01",
  "-1",
  "1e0",
  "",
  "~",
  "~1",
  "a",
  "length",
  "__proto__",
  "constructor",
  "$type",
  "total",
);
const pointer = fc.oneof(
  known,
  known,
  fc.tuple(known, token).map((parts) => parts.join("/")),
);
const value = fc.oneof(
  fc.nat(9),
  fc.jsonValue({ maxDepth: 2 }),
  fc.constantFrom({}, [], [{}], { count: 7 }, "2030-01-01"),
  fc.anything({ maxDepth: 2, withMap: true, withDate: true, withBigInt: true }),
);
const operation = fc.record({
  op: fc.constantFrom("add", "remove", "replace", "move", "copy", "test"),
  path: pointer,
  from: pointer,
  value,
});

/** Returns whether the change went through. A refusal is one of ours, and leaves no trace. */
function attempt(root: Root, change: () => void): boolean {
  const before = JSON.stringify(root);
  try {
    change();
    return true;
  } catch (error) {
    expect(error).toBeInstanceOf(SettleError);
    expect(JSON.stringify(root)).toBe(before);
    return false;
  } finally {
    expect(Object.keys(Object.prototype).concat(Object.keys(Array.prototype))).toEqual([]);
  }
}

test("a pointer is refused, or is exactly what its tokens spell", () => {
  const text = fc.string({ unit: fc.constantFrom("/", "~", "0", "1", "a", "\n") });
  fc.assert(
    fc.property(text, (candidate) => {
      const tokens = parsePointer(candidate);
      expect(!!tokens).toBe(/^(\/([^~/]|~[01])*)*$/.test(candidate));
      if (tokens)
        expect(tokens.map((each) => `/${jsonPatch.escapePathComponent(each)}`).join("")).toBe(
          candidate,
        );
    }),
    settings(2000),
  );
});

test("any patch is applied whole, or refused with one of our errors", () => {
  const outcomes = new Set<boolean>();
  fc.assert(
    fc.property(
      fc.array(fc.oneof({ arbitrary: operation, weight: 20 }, { arbitrary: value, weight: 1 }), {
        minLength: 1,
        maxLength: 3,
      }),
      (patches) => {
        const root = fromSnapshot(Root, START);
        outcomes.add(attempt(root, () => applyPatch(root, patches as never)));
      },
    ),
    settings(3000),
  );
  expect(outcomes.size).toBe(2);
});

test("any snapshot is loaded whole, or refused with one of our errors", () => {
  const outcomes = new Set<boolean>();
  fc.assert(
    fc.property(pointer, value, (path, damage) => {
      const root = fromSnapshot(Root, START);
      const holder = { data: structuredClone(getSnapshot(root)) };
      const keys = `data${path}`.split("/");
      const parent = keys.slice(0, -1).reduce((part: any, key) => part[key], holder);
      fc.pre(typeof parent === "object" && parent && keys.at(-1) !== "length");
      Object.defineProperty(parent, keys.at(-1)!, { value: damage, enumerable: true });
      let loaded: Root | undefined;
      const loads = attempt(root, () => (loaded = fromSnapshot(Root, holder.data)));
      expect(attempt(root, () => applySnapshot(root, holder.data))).toBe(loads);
      if (loaded) expect(getSnapshot(root)).toEqual(getSnapshot(loaded));
      outcomes.add(loads);
    }),
    settings(3000),
  );
  expect(outcomes.size).toBe(2);
});
