import {
  field,
  getSnapshot,
  Model,
  parentOf,
  pathOf,
  SettleError,
  trackDirty,
  trackHistory,
  transact,
} from "mobx-settle";
import { expect, test } from "vitest";
import { eventsOf, seenBy, thrownBy } from "../support/helpers";
import { Address, Circle, Group, idsOf, Line, Order, orderOf } from "../support/order";

test("the constructor takes instances or plain data, and builds a child from its defaults", () => {
  const line = new Line({ id: "a" });
  const order = new Order({ lines: [line, { id: "b" }], byName: { "x/y": {} } });
  expect(order.lines[0]).toBe(line);
  expect([order.lines[1].constructor, order.address.constructor]).toEqual([Line, Address]);
  expect([order, order.address, order.lines[1], order.byName.get("x/y")!].map(pathOf)).toEqual([
    "",
    "/address",
    "/lines/1",
    "/byName/x~1y",
  ]);
  expect(parentOf(line)).toBe(order);
});

test("a union tells plain data apart by $type", () => {
  const group = new Group({ shapes: [{ $type: "group", shapes: [{ $type: "circle" }] }] });
  expect((group.shapes[0] as Group).shapes[0]).toBeInstanceOf(Circle);
  expect(() => new Group({ shapes: [{} as never] })).toThrow(
    "with a $type, of one of: circle, group",
  );
  expect(() => group.shapes.push(new Line() as never)).toThrow("an instance of Line");
});

test("an item moves from one list to another as the same instance, and says so", () => {
  const [from, to] = [orderOf("a", "b"), orderOf()];
  const line = from.lines[1];
  const paths = seenBy(() => pathOf(line));
  const parents = seenBy(() => [from, to].indexOf(parentOf(line)!));
  from.lines.shift();
  to.archive.push(from.lines.pop()!);
  expect(to.archive[0]).toBe(line);
  expect([paths, parents]).toEqual([
    ["/lines/1", "/lines/0", "", "/archive/0"],
    [0, -1, 1],
  ]);
});

test("a second parent is an error that says where the first is", () => {
  const order = orderOf("a");
  const error = thrownBy(() => orderOf().archive.push(order.lines[0]));
  expect(error).toBeInstanceOf(SettleError);
  expect(error.message).toMatch(
    /Line cannot go in Order "\/archive\/0": it already has a parent, at Order "\/lines\/0"/,
  );
  expect(() => order.lines.push(order.lines[0])).toThrow("already has a parent");
  expect(() => new Order({ lines: order.lines })).toThrow("already has a parent");
  expect(parentOf(order.lines[0])).toBe(order);
});

test("a failed constructor leaves the models that it was given free", () => {
  const line = new Line();
  expect(() => new Order({ lines: [line, line] })).toThrow("already has a parent");
  class Picky extends Model({ line: field.child(Line) }) {
    invariant() {
      return "never";
    }
  }
  transact(() => {
    const young = new Line();
    for (const each of [line, young]) expect(() => new Picky({ line: each })).toThrow("never");
    expect([parentOf(line), parentOf(young)]).toEqual([undefined, undefined]);
  });
});

test("a cycle is an error, but one that a transaction passes through is not", () => {
  const inner = new Group();
  const outer = new Group({ shapes: [inner] });
  expect(() => inner.shapes.push(outer)).toThrow("cycle");
  transact(() => {
    inner.shapes.push(outer);
    outer.shapes.pop();
  });
  expect([parentOf(outer) === inner, parentOf(inner)]).toEqual([true, undefined]);
});

test("swaps work inside a transaction, for items and for whole lists", () => {
  const order = orderOf("a", "b");
  transact(() => {
    [order.lines[0], order.lines[1]] = [order.lines[1], order.lines[0]];
    [order.lines, order.archive] = [order.archive, order.lines];
  });
  expect([idsOf(order.archive), pathOf(order.archive[1])]).toEqual(["ba", "/archive/1"]);
});

test("a ref neither owns, copies nor stores its value", () => {
  const [order, data] = [orderOf("a"), { n: 1 }];
  const view = new (Model({ picked: field.ref<unknown>(null) }))();
  const events = eventsOf(view);
  expect(view.setPicked(data).picked).toBe(data);
  view.setPicked(order.lines[0]);
  order.lines[0].quantity = 2;
  expect([parentOf(order.lines[0]) === order, getSnapshot(view), events]).toEqual([true, {}, []]);
});

test("a child that needs itself as its default gets a clear error", () => {
  class Chain extends Model({ next: field.child(() => Chain) }) {}
  expect(() => new Chain()).toThrow("nested more than 256");
});

test.each<[string, () => any, (n: number) => unknown]>([
  ["models", () => new (Model({ list: field.list(Circle) }))({ list: [{}] }), () => new Circle()],
  ["numbers", () => new (Model({ list: [-1] }))(), (n) => n],
])("200,000 %s replace a short list and the reverse, undo included", (_, make, item) => {
  const model = make();
  const [history, dirty] = [trackHistory(model), trackDirty(model)];
  const lengths = seenBy(() => model.list.length);
  model.list = Array.from({ length: 200_000 }, (_, n) => item(n));
  const last = model.list.at(-1);
  model.list.length = 1;
  history.undo();
  expect([model.list.at(-1) === last, dirty.paths]).toEqual([true, ["/list"]]);
  history.undo();
  expect([lengths, dirty.isDirty]).toEqual([[1, 200_000, 1, 200_000, 1], false]);
});

test("a failed constructor frees a model that was passed deep inside plain data", () => {
  class Shop extends Model({ order: field.child(Order), open: field(0, { min: 0 }) }) {}
  const order = { lines: [new Line()] };
  expect(() => new Shop({ order, open: -1 })).toThrow("at least 0");
  expect(pathOf(new Shop({ order }).order.lines[0])).toBe("/order/lines/0");
});
