import {
  applyPatch,
  applySnapshot,
  draft,
  field,
  fieldsOf,
  fromSnapshot,
  InvariantError,
  Model,
  runInAction,
  SettleError,
  trackHistory,
  transact,
  ValidationError,
} from "mobx-settle";
import * as v from "valibot";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { seenBy, thrownBy } from "../support/helpers";
import { Circle } from "../support/order";

const holding = (declaration: unknown): any =>
  class Holder extends Model({ value: declaration }) {};

describe.each<[string, unknown, unknown, unknown, string]>([
  ["min", field(1, { min: 0 }), 0, -1, "must be at least 0"],
  ["max", field(1, { max: 2 }), 2, 3, "must be at most 2"],
  [
    "compare",
    field("a", { max: "zz", compare: (a, b) => a.length - b.length }),
    "ab",
    "abc",
    'must be at most "zz"',
  ],
  ["integer", field(1, { integer: true }), 2, 1.5, "must be a whole number"],
  ["oneOf", field("s", { oneOf: ["s", "m"] }), "m", "l", 'must be one of "s", "m"'],
  ["check", field("a", { check: (text) => text !== "" || "is required" }), "b", "", "is required"],
  ["zod", field(1, { schema: z.number().positive("too small") }), 2, 0, "too small"],
  [
    "valibot",
    field("a", { schema: v.pipe(v.string(), v.maxLength(1, "too long")) }),
    "b",
    "bc",
    "too long",
  ],
  ["fixedLength", field([1, 2], { fixedLength: true }), [3, 4], [1], "must have exactly 2 items"],
])("%s", (_, declaration, good, bad, reason) => {
  const Holder = holding(declaration);

  test.each<[string, (model: any, value: unknown) => any]>([
    ["the constructor", (_, value) => new Holder({ value })],
    ["assignment", (model, value) => Object.assign(model, { value })],
    ["set", (model, value) => model.set({ value })],
    ["fromSnapshot", (_, value) => fromSnapshot(Holder, { value })],
    ["applySnapshot", (model, value) => (applySnapshot(model, { value }), model)],
    [
      "a patch",
      (model, value) => (applyPatch(model, [{ op: "replace", path: "/value", value }]), model),
    ],
    ["a draft", (model, value) => draft(model).setValue(value)],
  ])("holds for %s", (_, write) => {
    const model = new Holder();
    const before = JSON.stringify(model);
    const error = thrownBy(() => write(model, bad));
    expect(error).toBeInstanceOf(ValidationError);
    expect([error.model.constructor, error.key, error.value, error.reason]).toEqual([
      Holder,
      "value",
      bad,
      reason,
    ]);
    expect(JSON.stringify(model)).toBe(before);
    expect(write(model, good).value).toEqual(good);
  });
});

test("a message names the class, key, value and remedy", () => {
  const model = new (holding(0))();
  expect(thrownBy(() => model.setValue(null)).message).toBe(
    "Holder.value refuses null: must be a number. To admit null, declare it with { nullable: true }.",
  );
});

test.each<[unknown, unknown[], unknown[]]>([
  [0, [1, NaN], ["1", undefined, null]],
  [field(0, { nullable: true, min: 0 }), [null], [NaN, "1"]],
  [field(null, { type: "string" }), ["a", null], [1]],
  [field(0, { type: "any" }), ["a", null, {}], []],
  [null, [1, "a", [], null], []],
  [false, [true], [0]],
  [[], [[1]], ["a", {}, null]],
  [{}, [{ a: 1 }], [[], 1]],
  [new Map(), [new Map()], [{}]],
  [new Date(0), [new Date(1)], ["1970-01-01", new Date(NaN), null]],
  [field.date(null, { min: new Date(5) }), [null, new Date(5)], [new Date(4), 5]],
  [field.child(Circle), [new Circle()], [null, 1, new Date()]],
  [field.list(Circle), [[]], [null, [1], [null], {}]],
])("the type of %o follows from its declaration", (declaration, good, bad) => {
  const model = new (holding(declaration))();
  for (const value of good) expect(model.setValue(value).value).toEqual(value);
  for (const value of bad) expect(() => model.setValue(value)).toThrow(ValidationError);
});

test("clamp moves a value to the bound, but NaN has no nearest bound", () => {
  const Holder = holding(field(5, { min: 0, max: 10, clamp: true }));
  const model = new Holder({ value: 99 });
  const seen = seenBy(() => model.value);
  model.setValue(11).setValue(-1);
  expect(seen).toEqual([10, 0]);
  expect(() => model.setValue(NaN)).toThrow(ValidationError);
});

test("a schema's output is stored on assignment; a change in place is only validated", () => {
  const schema = z.object({ names: z.array(z.string().trim().max(3)) });
  const model = new (holding(field({ names: [" a "] }, { schema })))();
  const { names } = model.value;
  names.push(" b");
  expect(thrownBy(() => names.push("long")).value).toEqual({ names: ["a", " b", "long"] });
  expect(names).toEqual(["a", " b"]);
});

test("an asynchronous schema is refused", () => {
  const Holder = holding(field("", { schema: z.string().refine(async () => true) }));
  expect(() => new Holder()).toThrow("Use a synchronous one");
});

test("a fixed length allows items to be assigned and sorted", () => {
  const { value } = new (holding(field([3, 1], { fixedLength: true })))();
  value[0] = 2;
  value.sort();
  for (const change of [
    () => value.push(1),
    () => value.pop(),
    () => (value.length = 0),
    () => (value[2] = 1),
  ]) {
    expect(change).toThrow("exactly 2 items");
  }
  expect(value).toEqual([1, 2]);
});

test("with an empty default, the constructor fixes the length", () => {
  const model = new (holding(field.list(Circle, { fixedLength: true })))({ value: [{}, {}] });
  expect(() => model.value.pop()).toThrow("exactly 2 items");
});

test("a list's check sees models, however they were given", () => {
  const Holder = holding(
    field.list(Circle, {
      check: (all: any) => all.every((one: any) => one.radius === 1) || "is uneven",
    }),
  );
  const model = new Holder({ value: [{}] });
  expect(() => model.setValue([{ radius: 2 }])).toThrow("is uneven");
  expect(() => model.value.push(new Circle({ radius: 2 }))).toThrow("is uneven");
  expect(() => new Holder({ value: [{ radius: 2 }] })).toThrow("is uneven");
});

describe("readonly", () => {
  class Frame extends Model({
    width: field(1, { readonly: true }),
    log: field({ sizes: [1] }, { readonly: true }),
  }) {
    resize(width: number, also = () => {}) {
      this.asOwner((self) => {
        self.width = width;
        self.log.sizes.push(width);
        also();
      });
    }
  }

  test("only the owner writes, in place too", () => {
    const [frame, other] = [new Frame({ width: 2 }), new Frame()] as any[];
    const { sizes } = frame.log;
    frame.resize(3);
    for (const write of [
      () => (frame.width = 4),
      () => frame.set({ width: 4 }),
      () => sizes.push(4),
      () => frame.resize(4, () => (other.width = 4)),
    ]) {
      expect(write).toThrow(/is readonly.*asOwner/);
    }
    expect([frame.width, sizes, frame.setWidth]).toEqual([3, [1, 3], undefined]);
  });

  test("a reaction to the owner's write is not the owner", () => {
    const frame: any = new Frame();
    const seen = seenBy(() => frame.width > 1 && thrownBy(() => (frame.width = 9)).reason);
    frame.resize(2);
    expect(seen).toEqual([false, "is readonly"]);
  });

  test("a replay restores it", () => {
    const frame = new Frame();
    const history = trackHistory(frame);
    applySnapshot(frame, { width: 5 });
    applyPatch(frame, [{ op: "add", path: "/log/sizes/-", value: 5 }]);
    history.undo();
    expect(frame.toJSON()).toEqual({ width: 5, log: { sizes: [1] } });
  });
});

describe("invariants", () => {
  class Range extends Model({ lo: 0, hi: 1 }) {
    invariant() {
      return this.lo <= this.hi || "lo must not exceed hi";
    }
  }
  class Narrow extends Range {
    get width() {
      return this.hi - this.lo;
    }
    invariant() {
      return this.width < 10 || "is too wide";
    }
  }

  test("are judged when the outermost transaction ends", () => {
    const range = new Range();
    transact(() => range.set({ lo: 5 }).setHi(6));
    const error = thrownBy(() => runInAction(() => range.setLo(7).setHi(8)));
    expect(error).toBeInstanceOf(InvariantError);
    expect(error).toBeInstanceOf(SettleError);
    expect([error.model === range, error.reason, range.lo]).toEqual([
      true,
      "lo must not exceed hi",
      5,
    ]);
    expect(error.message).toMatch(/^Range { lo: 7, hi: 6 }.*transact/);
  });

  test("of every class in the chain run, from the constructor on", () => {
    expect(() => new Narrow({ lo: 2 })).toThrow("lo must not exceed hi");
    expect(() => new Narrow().setHi(10)).toThrow("is too wide");
  });

  test("of ancestors run when a descendant changes", () => {
    class Plan extends Model({ ranges: field.list(Range) }) {
      invariant() {
        return this.ranges.every((range) => range.hi < 5) || "is too late";
      }
    }
    const plan = new Plan({ ranges: [{}] });
    expect(thrownBy(() => (plan.ranges[0].hi = 5)).model).toBe(plan);
    expect(plan.ranges.pop()!.setHi(5).hi).toBe(5);
  });
});

test("fieldsOf describes fields in order, for a class or a model", () => {
  class Form extends Model({
    size: field(1, { min: 0, max: 9, label: "Size" }),
    mode: field("a", { oneOf: ["a", "b"], readonly: true }),
    made: () => new Date(),
    parts: field.list(Circle, { key: "radius" }),
    picked: field.ref(null),
  }) {}
  expect(fieldsOf(Form)).toMatchObject([
    { key: "size", kind: "value", type: "number", label: "Size", min: 0, max: 9, readonly: false },
    { key: "mode", type: "string", label: "mode", oneOf: ["a", "b"], readonly: true },
    { key: "made", kind: "date" },
    { key: "parts", kind: "list" },
    { key: "picked", kind: "ref", transient: true, nullable: true },
  ]);
  expect(fieldsOf(new Form())).toEqual(fieldsOf(Form));
});

test("a list's check holds when one of its items changes", () => {
  const check = (all: any) => all.every((one: any) => one.radius > 0) || "has an empty circle";
  const { value } = new (holding(field.list(Circle, { check })))({ value: [{}] });
  expect(() => value[0].setRadius(0)).toThrow("has an empty circle");
  expect(value[0].radius).toBe(1);
});

test("a schema keeps the identity of data that it passes, and says which part it refuses", () => {
  const model = new (holding(
    field([{ n: 1 }, { n: 2 }], { schema: z.array(z.object({ n: z.number() })) }),
  ))();
  const [, kept] = model.value;
  expect(model.setValue([kept]).value[0]).toBe(kept);
  expect(() => (kept.n = "2")).toThrow('the part at "/0/n"');
});

test("a new default in extend keeps the rules", () => {
  const model = new (holding(field(1, { min: 0, nullable: true })).extend({ value: 5 }))();
  expect([model.value, model.setValue(null).value]).toEqual([5, null]);
  expect(() => model.setValue(-1)).toThrow("at least 0");
});

test("a factory gives its field a type and a length, even before it was needed", () => {
  expect(() => new (holding(() => "a"))({ value: "b" }).setValue(1)).toThrow("must be a string");
  expect(() => new (holding(field(() => [0, 0], { fixedLength: true })))({ value: [1] })).toThrow(
    "exactly 2",
  );
});

test("a factory may vary its type, or throw to make a value required", () => {
  const results = ["a", null, 1];
  const Varying = holding(() => results.shift());
  expect([1, 2, 3].map(() => new Varying().value)).toEqual(["a", null, 1]);
  const Required = holding(() => {
    throw new Error("is required");
  });
  expect(fromSnapshot<any>(Required, { value: 1 }).value).toBe(1);
});
