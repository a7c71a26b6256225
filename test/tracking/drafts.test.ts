import {
  applySnapshot,
  field,
  commit,
  ConflictError,
  draft,
  getSnapshot,
  InvariantError,
  Model,
  parentOf,
  transact,
} from "mobx-settle";
import { expect, test } from "vitest";
import { abandon, eventsOf, thrownBy } from "../support/helpers";
import { Address, idsOf, Line, Order, orderOf } from "../support/order";

test("a draft is isolated until commit, which applies only its changes, in one event", () => {
  const order = orderOf("a", "b");
  const [, b] = order.lines;
  const copy = draft(order);
  copy.lines[1].tags.push("x");
  copy.settings.theme = "dark";
  expect([copy.constructor, getSnapshot(order)]).toEqual([Order, getSnapshot(orderOf("a", "b"))]);
  order.setTitle("meanwhile").lines.reverse();
  order.settings.sizes.pop();
  b.quantity = 5;
  const events = eventsOf(order);
  commit(copy);
  expect(events.map(({ patches }) => patches.map(({ path }) => path))).toEqual([
    ["/lines/0/tags/0", "/settings/theme"],
  ]);
  expect([order.lines[0] === b, b.quantity, order.title]).toEqual([true, 5, "meanwhile"]);
});

test("a draft stays usable, also for the items that it added", () => {
  const order = orderOf("a");
  const [a] = order.lines;
  const copy = draft(order);
  copy.lines.unshift(new Line({ id: "b" }));
  commit(copy);
  const [b] = order.lines;
  copy.lines[0].quantity = 2;
  expect(b.quantity).toBe(1);
  commit(copy);
  expect([order.lines[0] === b, order.lines[1] === a, b.quantity]).toEqual([true, true, 2]);
});

test.each<[string, (order: Order) => unknown, (order: Order) => unknown, string]>([
  [
    "the same field",
    (mine) => (mine.lines[0].quantity = 2),
    (theirs) => (theirs.lines[0].quantity = 3),
    "/lines/0/quantity",
  ],
  [
    "a list's membership",
    (mine) => mine.lines.push(new Line()),
    (theirs) => theirs.lines.pop(),
    "/lines",
  ],
  [
    "a list, one by assignment",
    (mine) => mine.lines.push(new Line()),
    (theirs) => (theirs.lines = []),
    "/lines",
  ],
  [
    "a removed item",
    (mine) => (mine.lines[1].quantity = 2),
    (theirs) => theirs.lines.pop(),
    "/lines/1/quantity",
  ],
  [
    "a replaced child",
    (mine) => (mine.address.zip = "1"),
    (theirs) => (theirs.address = new Address()),
    "/address/zip",
  ],
])("%s is a conflict, which changes nothing until forced", (name, mine, theirs, path) => {
  const order = orderOf("a", "b");
  const copy = draft(order).setTitle("mine");
  mine(copy);
  theirs(order);
  const before = getSnapshot(order);
  const error = thrownBy(() => commit(copy));
  expect([error.constructor, error.paths, getSnapshot(order)]).toEqual([
    ConflictError,
    [path],
    before,
  ]);
  commit(copy, { force: true });
  expect(getSnapshot(order)).toEqual(
    /removed|replaced/.test(name) ? { ...before, title: "mine" } : getSnapshot(copy),
  );
});

test("the same new value, or one changed back, is no conflict", () => {
  const order = orderOf();
  const copy = draft(order).setTitle("same");
  copy.address.zip = "1";
  order.setTitle("same").address.setZip("2").setZip("");
  commit(copy);
  expect(getSnapshot(order)).toEqual(getSnapshot(copy));
});

test("when both moved one item, force puts it where the draft did", () => {
  const order = orderOf("a");
  const [a] = order.lines;
  const copy = draft(order);
  copy.archive.push(copy.lines.pop()!);
  order.byName.set("a", order.lines.pop()!);
  commit(copy, { force: true });
  expect([idsOf(order.archive), order.byName.size, parentOf(a) === order]).toEqual(["a", 0, true]);
});

test("invariants wait for commit, and a failed commit can be tried again", () => {
  class Range extends Model({ lo: 0, hi: 1 }) {
    invariant() {
      return this.lo <= this.hi || "is reversed";
    }
  }
  const range = new Range();
  const copy = draft(range).setLo(5);
  expect(() => commit(copy)).toThrow(InvariantError);
  expect(() => transact(() => abandon(commit(copy.setHi(9))))).toThrow("abandoned");
  commit(copy.setHi(6));
  expect(range.toJSON()).toEqual({ lo: 5, hi: 6 });
  expect(() => commit(range)).toThrow("not a draft");
});

test("a row of plain data that a snapshot removed is a conflict, not another row", () => {
  const model = new (Model({ rows: [1, 2, 3].map((id) => ({ id, note: "" })) }))();
  const copy = draft(model);
  copy.rows[0].note = "for 1";
  applySnapshot(model, {
    rows: [
      { id: 2, note: "" },
      { id: 3, note: "changed" },
    ],
  });
  expect(() => commit(copy)).toThrow(ConflictError);
});

test("invariants wait for models made in a draft, and stop waiting when one leaves for a real tree", () => {
  class Range extends Model({ lo: 0, hi: 1 }) {
    invariant() {
      return this.lo <= this.hi || "is reversed";
    }
  }
  const plan = new (Model({ ranges: field.list(Range) }))({ ranges: [{}] });
  const copy = draft(plan);
  applySnapshot(copy, { ranges: [{ lo: 5 }, { lo: 5 }] });
  copy.ranges.push({ lo: 5 } as Range);
  const taken = copy.ranges.splice(0);
  for (const range of taken) expect(() => plan.ranges.push(range)).toThrow("is reversed");
  plan.ranges.push(taken[0].setHi(6));
  expect(() => plan.ranges.pop()!.setHi(0)).toThrow("is reversed");
});
