import {
  applyPatch,
  field,
  getSnapshot,
  InvariantError,
  Model,
  PatchError,
  type Patch,
} from "mobx-settle";
import { expect, test } from "vitest";
import { eventsOf, thrownBy } from "../support/helpers";
import { Circle, Group, idsOf, Line, Order, orderOf } from "../support/order";

test("all six operations work on models, in one event", () => {
  const order = orderOf("a", "b");
  const [moved] = order.lines;
  const events = eventsOf(order);
  applyPatch(order, [
    { op: "add", path: "/lines/-", value: { id: "c" } },
    { op: "move", from: "/lines/0", path: "/archive/0" },
    { op: "copy", from: "/archive/0", path: "/byName/a~1b" },
    { op: "remove", path: "/lines/0" },
    { op: "replace", path: "/due", value: "2030-01-31" },
    { op: "add", path: "/labels/0", value: "new" },
    { op: "test", path: "/due", value: "2030-01-31T00:00:00.000Z" },
  ]);
  expect(order.archive[0]).toBe(moved);
  expect([
    idsOf(order.lines),
    order.byName.get("a/b")!.id,
    order.labels.has("new"),
    events.length,
  ]).toEqual(["c", "a", true, 1]);
});

test("replace at the empty path replaces the whole state", () => {
  const order = orderOf("a");
  applyPatch(order, [{ op: "replace", path: "", value: { title: "new" } }]);
  expect(getSnapshot(order)).toEqual(getSnapshot(new Order({ title: "new" })));
});

test("a test reads what a snapshot shows", () => {
  const group = new Group({ shapes: [new Circle()] });
  applyPatch(group, [{ op: "test", path: "/shapes/0/$type", value: "circle" }]);
  expect(() =>
    applyPatch(group, [{ op: "test", path: "/shapes/0/$type", value: "group" }]),
  ).toThrow('finds "circle"');
});

test.each<[unknown, string]>([
  [{ op: "replace", path: "/nothing", value: 1 }, 'nothing at "nothing"'],
  [{ op: "replace", path: "/selected", value: "" }, 'nothing at "selected"'],
  [{ op: "replace", path: "/lines/01/id", value: "" }, 'nothing at "01"'],
  [{ op: "replace", path: "/lines/length", value: 0 }, 'nothing at "length"'],
  [{ op: "add", path: "/lines/2", value: {} }, 'nothing at "2"'],
  [{ op: "add", path: "/lines/0", value: { cost: 1 } }, 'no field "cost"'],
  [{ op: "add", path: "/title/x", value: 1 }, 'nothing at "x"'],
  [{ op: "remove", path: "/lines/-" }, 'nothing at "-"'],
  [{ op: "remove", path: "/title" }, 'Use "replace"'],
  [{ op: "move", from: "/settings/sizes", path: "/settings/sizes/0" }, "into itself"],
  [{ op: "add", path: "/settings/~2", value: 1 }, "JSON Pointer"],
  [{ op: "add", path: "/title" }, "has no value"],
  [{ op: "merge", path: "" }, "Use one of"],
  [null, "{ op, path }"],
  [{ op: "add", path: "/__proto__/polluted", value: 1 }, "nothing at"],
  [{ op: "add", path: "/constructor/prototype/polluted", value: 1 }, "nothing at"],
  [{ op: "add", path: "/settings/__proto__/polluted", value: 1 }, "nothing at"],
  [{ op: "copy", from: "/settings/constructor", path: "/settings/polluted" }, "nothing at"],
])("%j is a PatchError, and nothing is applied", (patch, cause) => {
  const order = orderOf("a");
  const error = thrownBy(() =>
    applyPatch(order, [{ op: "replace", path: "/title", value: "x" }, patch as Patch]),
  );
  expect([error.constructor, error.message]).toEqual([PatchError, expect.stringContaining(cause)]);
  expect([getSnapshot(order), "polluted" in order]).toEqual([getSnapshot(orderOf("a")), false]);
});

test("a patch is judged on its end state, new models included", () => {
  class Range extends Model({
    lo: field(0, { min: 0 }),
    hi: 1,
    pair: field([0, 0], { fixedLength: true }),
  }) {
    invariant() {
      return this.lo <= this.hi || "is reversed";
    }
  }
  const plan = new (Model({ ranges: field.list(Range) }))();
  const add = (value: object): Patch => ({ op: "add", path: "/ranges/0", value });
  applyPatch(plan, [
    add({ lo: -1, hi: -2 }),
    { op: "replace", path: "/ranges/0/lo", value: "5" },
    { op: "replace", path: "/ranges/0/lo", value: 5 },
    { op: "replace", path: "/ranges/0/hi", value: 6 },
    { op: "remove", path: "/ranges/0/pair/0" },
    { op: "add", path: "/ranges/0/pair/-", value: 1 },
  ]);
  expect(() => applyPatch(plan, [add({ lo: 2 })])).toThrow(InvariantError);
  expect(thrownBy(() => applyPatch(plan, [add({ lo: -1 })])).path).toBe("/ranges/0/lo");
  expect(plan.toJSON()).toEqual({ ranges: [{ lo: 5, hi: 6, pair: [0, 1] }] });
});

test("a Set cannot be patched to hold a member twice", () => {
  const order = new Order({ labels: new Set(["a"]) });
  expect(() => applyPatch(order, [{ op: "add", path: "/labels/-", value: "a" }])).toThrow("twice");
  expect([[...order.labels], order.labels.has("a")]).toEqual([["a"], true]);
});

test("what JSON cannot hold travels as it is", () => {
  class Special extends Line {}
  const declare = () =>
    new (Model({
      lines: field.list(Line),
      byNumber: new Map([[1, "a"]]),
      data: { inner: new Set([1]) },
    }))();
  const [source, replica] = [declare(), declare()];
  const events = eventsOf(source);
  source.lines.push(new Special());
  source.byNumber.set(2, "b");
  source.data.inner.add(NaN);
  for (const { patches } of events) applyPatch(replica, patches);
  expect([replica.lines[0].constructor, replica.byNumber, replica.data]).toEqual([
    Special,
    source.byNumber,
    source.data,
  ]);
});
