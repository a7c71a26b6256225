import {
  field,
  getSnapshot,
  Model,
  parentOf,
  runInAction,
  trackDirty,
  trackHistory,
  transact,
} from "mobx-settle";
import { expect, onTestFinished, test, vi } from "vitest";
import { abandon, eventsOf, seenBy } from "../support/helpers";
import { Circle, Group, idsOf, Line, orderOf } from "../support/order";

test("each event is a step, and a new change ends redo", () => {
  const order = orderOf();
  const history = trackHistory(order);
  const [seen, events] = [seenBy(() => [history.canUndo, history.canRedo].join()), eventsOf(order)];
  runInAction(() => order.setTitle("a").setTitle("b"));
  history.undo();
  history.undo();
  history.redo();
  history.undo();
  order.title = "c";
  history.clear();
  expect(seen).toEqual([
    "false,false",
    "true,false",
    "false,true",
    "true,false",
    "false,true",
    "true,false",
    "false,false",
  ]);
  expect(events.map(({ name }) => name)).toEqual([
    "Order.title",
    "undo",
    "redo",
    "undo",
    "Order.title",
  ]);
});

test("sorted, swapped and removed models come back as the same instances, in the old order", () => {
  const order = orderOf("c", "a", "b");
  const before = [...order.lines];
  const history = trackHistory(order);
  const { lines } = order;
  lines.sort((a, b) => a.id.localeCompare(b.id));
  transact(() => ([lines[0], lines[2]] = [lines[2], lines[0]]));
  lines.pop()!.quantity = 9;
  while (history.canUndo) history.undo();
  expect([order.lines.map((line) => before.indexOf(line)), before[1].quantity]).toEqual([
    [0, 1, 2],
    1,
  ]);
});

test("undoing a push leaves no hole, and undoing a delete restores the order of keys", () => {
  const order = orderOf();
  const history = trackHistory(order);
  order.lines.push(new Line());
  delete order.settings.theme;
  history.undo();
  history.undo();
  expect([order.lines.length, 0 in order.lines, Object.keys(order.settings)]).toEqual([
    0,
    false,
    ["theme", "sizes"],
  ]);
});

test("a burst of typing merges, until a pause or another field", () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const order = orderOf();
  const history = trackHistory(order, { mergeWithin: 500 });
  for (const [title, pause] of [
    ["a", 400],
    ["ab", 400],
    ["abc", 501],
    ["abcd", 0],
  ] as const) {
    order.title = title;
    vi.advanceTimersByTime(pause);
  }
  order.address.city = "x";
  const titles = [1, 2, 3].map(() => (history.undo(), order.title));
  history.redo();
  expect([titles, order.title]).toEqual([["abcd", "abc", ""], "abc"]);
});

test("the limit drops the oldest steps", () => {
  const order = orderOf();
  const history = trackHistory(order, { limit: 2 });
  order.setTitle("a").setTitle("b").setTitle("c");
  while (history.canUndo) history.undo();
  expect(order.title).toBe("a");
  expect(() => trackHistory(order, { limit: -1 })).toThrow("0 or more");
});

test("undo includes delayed writes, and leaves transient fields alone", () => {
  const model = new (Model({ n: 0, hover: field(0, { transient: true }) }, { coalesce: true }))();
  const history = trackHistory(model);
  model.setN(1).setN(2).setHover(1);
  expect(history.canUndo).toBe(true);
  history.undo();
  expect([model.n, model.hover, history.canRedo]).toEqual([0, 1, true]);
});

test.each([
  ["one step", (run: () => void) => transact(run)],
  ["two steps", (run: () => void) => run()],
])("grouping in %s can be undone and redone", (_, wrap) => {
  const root = new Group({ shapes: [new Circle()] });
  const [circle] = root.shapes;
  const history = trackHistory(root);
  wrap(() => root.shapes.push(new Group({ shapes: [root.shapes.pop()!] })));
  const [group] = root.shapes as Group[];
  for (let round = 0; round < 2; round++) {
    while (history.canUndo) history.undo();
    expect([root.shapes.length, root.shapes[0] === circle, parentOf(circle) === root]).toEqual([
      1,
      true,
      true,
    ]);
    while (history.canRedo) history.redo();
    expect([
      root.shapes[0] === group,
      group.shapes[0] === circle,
      parentOf(circle) === group,
    ]).toEqual([true, true, true]);
  }
});

test("an undo that fails or is rolled back keeps its step", () => {
  const [order, other] = [orderOf("a"), orderOf()];
  const history = trackHistory(order);
  other.lines.push(order.lines.pop()!);
  expect(history.undo).toThrow("already has a parent");
  other.lines.pop();
  expect(() => transact(() => abandon(history.undo()))).toThrow("abandoned");
  expect([idsOf(order.lines), history.canUndo, history.canRedo]).toEqual(["", true, false]);
  history.undo();
  expect([idsOf(order.lines), history.canUndo]).toEqual(["a", false]);
});

test("an array swapped for its equal is no step, and does not derail the steps before it", () => {
  const order = orderOf();
  const first = getSnapshot(order);
  const history = trackHistory(order);
  order.settings.sizes.push(3);
  order.settings.sizes = [1, 2, 3];
  history.undo();
  expect([getSnapshot(order), history.canUndo]).toEqual([first, false]);
  history.dispose();
  order.title = "x";
  expect([history.canUndo, history.canRedo]).toEqual([false, false]);
});

test.each(["clear", "undo", "redo"] as const)(
  "%s in a transaction that fails leaves the history as it was",
  (action) => {
    const order = orderOf("a");
    const history = trackHistory(order);
    order.setTitle("1").setTitle("2");
    history.undo();
    expect(() =>
      transact(() => abandon(order.lines.pop(), history[action](), order.setTitle("lost"))),
    ).toThrow("abandoned");
    const titles = [history.redo, history.undo, history.undo].map((move) => (move(), order.title));
    expect([titles, idsOf(order.lines), history.canUndo]).toEqual([["2", "1", ""], "a", false]);
  },
);

test("what a reaction derives from a change is part of its step, in whatever order it was written", () => {
  for (const values of [
    { a: 1, b: 1 },
    { b: 1, a: 1 },
  ]) {
    const model = new (Model({ a: 0, b: 0, double: 0 }))();
    const history = trackHistory(model);
    seenBy(() => model.setDouble(model.b * 2));
    model.set(values);
    history.undo();
    expect([getSnapshot(model), history.canUndo, history.canRedo]).toEqual([
      { a: 0, b: 0, double: 0 },
      false,
      true,
    ]);
  }
});

test("an item that was edited in a transient list comes back as it left", () => {
  const model = new (Model({
    lines: field.list(Line),
    bin: field.list(Line, { transient: true }),
  }))({ lines: [{}] });
  const history = trackHistory(model);
  transact(() => model.bin.push(model.lines.pop()!));
  model.bin[0].quantity = 5;
  history.undo();
  expect(model.lines[0].quantity).toBe(1);
});

test("a drag merges, but a reset does not join what it reverts", () => {
  const model = new (Model({ at: { x: 0, y: 0 } }))();
  const [history, dirty] = [trackHistory(model, { mergeWithin: Infinity }), trackDirty(model)];
  model.setAt({ x: 1, y: 0 }).setAt({ x: 2, y: 1 });
  dirty.reset();
  expect([1, 2].map(() => (history.undo(), model.at.x))).toEqual([2, 0]);
  expect(history.canUndo).toBe(false);
});
