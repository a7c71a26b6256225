import {
  applySnapshot,
  clone,
  draft,
  field,
  fromSnapshot,
  getSnapshot,
  Model,
  parentOf,
  SnapshotError,
  trackDirty,
  trackHistory,
  ValidationError,
} from "mobx-settle";
import { describe, expect, test } from "vitest";
import { eventsOf, seenBy, thrownBy } from "../support/helpers";
import { Circle, Group, idsOf, Line, Order, orderOf } from "../support/order";
import format1 from "./fixtures/format-1.json";

const url = { encode: (value: URL) => value.href, decode: (text: string) => new URL(text) };

const declareDrawing = () =>
  class Drawing extends Model({
    title: "",
    zoom: 1,
    locked: false,
    note: field<string | null>(null),
    made: () => new Date(),
    due: field.date(null),
    link: field(new URL("https://a.example"), { codec: url }),
    data: {} as Record<string, unknown>,
    layers: () => new Set<string>(),
    counts: new Map<string, number>(),
    cover: field.child(Circle),
    spare: field.child(Circle, { nullable: true }),
    shapes: field.list({ circle: Circle, group: Group }),
    named: field.map(Circle),
    hover: field(0, { transient: true }),
  }) {};
const Drawing = declareDrawing();

// Every release must open this file. Never edit it: add another beside it.
test("a stored snapshot of format 1 opens whole, and is written back the same", () => {
  const drawing = fromSnapshot(declareDrawing(), format1);
  expect([drawing.made, drawing.layers, drawing.counts, drawing.link.pathname]).toEqual([
    new Date(Date.UTC(2026, 2, 1, 12, 30)),
    new Set(["top", "base"]),
    new Map([["a", 1]]),
    "/plan",
  ]);
  expect((drawing.shapes[1] as Group).shapes[0]).toBeInstanceOf(Circle);
  expect(JSON.stringify(drawing)).toBe(JSON.stringify(format1));
});

test("a snapshot is tracked and frozen, and shares what did not change", () => {
  const order = orderOf("a", "b");
  const seen = seenBy(() => getSnapshot(order));
  order.selected = "a";
  order.lines[0].tags.push("x");
  expect(seen.map(({ lines }) => lines[0].tags)).toEqual([[], ["x"]]);
  expect(seen[1].lines[1]).toBe(seen[0].lines[1]);
  expect(seen[1].settings).toBe(seen[0].settings);
  expect(Object.isFrozen(seen[1].lines[0].tags)).toBe(true);
});

test.each<[unknown, string]>([
  [NaN, ""],
  [[1, Infinity], "/1"],
  [{ a: undefined }, "/a"],
  [{ at: new Date() }, "/at"],
  [{ inner: new Map() }, "/inner"],
  [new URL("https://a.example"), ""],
  [{ line: new Line() }, "/line"],
  [1n, ""],
])("%o would not come back from JSON, but works with everything else", (value, path) => {
  const model = new (Model({ value: field<unknown>(null) }))();
  const [dirty, history] = [trackDirty(model), trackHistory(model)];
  const events = eventsOf(model);
  model.value = value;
  const error = thrownBy(() => getSnapshot(model));
  expect([error.constructor, error.path]).toEqual([SnapshotError, `/value${path}`]);
  expect([clone(model).value, dirty.paths, events[0].patches]).toEqual([
    value,
    ["/value"],
    [{ op: "replace", path: "/value", value }],
  ]);
  history.undo();
  expect(getSnapshot(model)).toEqual({ value: null });
});

test("so would an undeclared subclass, other Map keys, a codec's non-JSON, and too deep a tree", () => {
  const pathOfFailure = (model: any) => thrownBy(() => getSnapshot(model)).path;
  expect(pathOfFailure(new Order({ lines: [new (class extends Line {})()] }))).toBe("/lines/0");
  expect(pathOfFailure(new (Model({ map: new Map([[1, 1]]) }))())).toBe("/map");
  expect(
    pathOfFailure(
      new (Model({ n: field(1, { codec: { encode: () => [NaN], decode: Number } }) }))(),
    ),
  ).toBe("/n/0");
  let group = new Group();
  for (let level = 1; level < 128; level++) group = new Group({ shapes: [group] });
  expect(getSnapshot(fromSnapshot(Group, getSnapshot(group)))).toEqual(getSnapshot(group));
  expect(() => getSnapshot(new Group({ shapes: [group] }))).toThrow("nested more than 256");
});

test("a field that is undefined by default is left out while it is undefined", () => {
  const model = new (Model({ note: field<string | undefined>(undefined) }))();
  const events = eventsOf(model);
  expect(getSnapshot(model)).toStrictEqual({});
  model.note = "a";
  expect(events[0]).toMatchObject({
    patches: [{ op: "add", path: "/note" }],
    inversePatches: [{ op: "remove", path: "/note" }],
  });
});

const cyclic: any = {};
cyclic.self = cyclic;

describe.each<[unknown, string, string]>([
  [null, "", "must be an object"],
  [{ zoom: "1" }, "/zoom", 'must be a number, but is "1"'],
  [{ zoom: Infinity }, "/zoom", "must be JSON"],
  [{ zoon: 1 }, "/zoon", 'unknown: "ignore"'],
  [JSON.parse('{"__proto__": {}}'), "/__proto__", "stores no field"],
  [{ made: "2026-02-30" }, "/made", "ISO 8601"],
  [{ made: "2026-02-03T10:00" }, "/made", "ISO 8601"],
  [{ link: "nowhere" }, "/link", "codec"],
  [{ layers: {} }, "/layers", "must be an array"],
  [{ cover: null }, "/cover", "must be a Circle"],
  [{ shapes: [{ $type: "toString" }] }, "/shapes/0", "circle, group"],
  [{ named: { "a/b": { radius: true } } }, "/named/a~1b/radius", "must be a number"],
  [{ data: cyclic }, "/data" + "/self".repeat(255), "cyclic"],
])("bad snapshot %#", (data, path, cause) => {
  test("gets its path and cause, and nothing is applied", () => {
    const drawing = fromSnapshot(Drawing, format1);
    for (const load of [() => fromSnapshot(Drawing, data), () => applySnapshot(drawing, data)]) {
      const error = thrownBy(load);
      expect([error.constructor, error.path, error.message]).toEqual([
        SnapshotError,
        path,
        expect.stringContaining(cause),
      ]);
    }
    expect(getSnapshot(drawing)).toEqual(format1);
  });
});

test("a broken rule keeps its own error, and gains the path", () => {
  const data = { lines: [{ id: "a" }, { id: "b", quantity: -1 }] };
  for (const load of [
    () => fromSnapshot(Order, data),
    () => applySnapshot(orderOf("b", "a"), data),
  ]) {
    const error = thrownBy(load);
    expect([error.constructor, error.path]).toEqual([ValidationError, "/lines/1/quantity"]);
    expect(error.message).toContain('(at "/lines/1/quantity")');
  }
});

test("missing keys take defaults, and unknown ones can be ignored", () => {
  const drawing = fromSnapshot(Drawing, format1).setHover(3);
  applySnapshot(drawing, { made: format1.made, cover: { old: 1 } }, { unknown: "ignore" });
  expect(getSnapshot(drawing)).toEqual(getSnapshot(new Drawing({ made: drawing.made })));
  expect(drawing.hover).toBe(3);
});

test("an equal snapshot, with dates and codecs, causes no patch, reaction or undo step", () => {
  const drawing = fromSnapshot(Drawing, format1);
  const [events, history, seen] = [
    eventsOf(drawing),
    trackHistory(drawing),
    seenBy(() => getSnapshot(drawing)),
  ];
  applySnapshot(drawing, structuredClone(format1));
  expect([events, history.canUndo, seen.length]).toEqual([[], false, 1]);
});

test("one changed name is one patch, and every instance is kept", () => {
  const drawing = fromSnapshot(Drawing, format1);
  const parts = () => [
    drawing.cover,
    drawing.shapes,
    ...drawing.shapes,
    drawing.data.list,
    drawing.named.get("sun"),
  ];
  const [before, events] = [parts(), eventsOf(drawing)];
  applySnapshot(drawing, { ...format1, named: { sun: { radius: 6 } } });
  expect(events.map(({ patches }) => patches)).toEqual([
    [{ op: "replace", path: "/named/sun/radius", value: 6 }],
  ]);
  expect(parts().map((part) => before.indexOf(part))).toEqual([0, 1, 2, 3, 4, 5]);
});

test("a key matches items wherever they are", () => {
  const order = orderOf("a", "b", "c");
  const before = [...order.lines];
  applySnapshot(order, {
    lines: [{ id: "c" }, { id: "d" }, { id: "a", quantity: 2 }, { id: "a" }],
  });
  expect([idsOf(order.lines), order.lines.map((line) => before.indexOf(line))]).toEqual([
    "cdaa",
    [2, -1, 0, -1],
  ]);
  expect([before[0].quantity, parentOf(before[1])]).toEqual([2, undefined]);
});

test("a clone shares no state or listener", () => {
  const order = orderOf("a").setSelected("a");
  const events = eventsOf(order);
  const copy = clone(order);
  copy.lines[0].tags.push("x");
  copy.settings.sizes.pop();
  expect([getSnapshot(order), events, copy.selected]).toEqual([getSnapshot(orderOf("a")), [], "a"]);
  expect(parentOf(clone(order.lines[0]))).toBeUndefined();
});

test("a getter that loads, clones or drafts depends on what it read", () => {
  class View extends Model({ raw: { title: "" }, order: field.child(Order) }) {
    get copies() {
      return [
        fromSnapshot(Order, this.raw).title,
        clone(this.order).selected,
        draft(this.order).labels.size,
      ].join();
    }
  }
  const view = new View();
  const seen = seenBy(() => view.copies);
  view.raw.title = "a";
  view.order.selected = "b";
  view.order.labels.add("c");
  expect(seen).toEqual([",,0", "a,,0", "a,b,0", "a,b,1"]);
});

test("a codec may use null, unless the field does", () => {
  const codec = {
    encode: (n: number) => (n === Infinity ? null : n),
    decode: (n: number | null) => n ?? Infinity,
  };
  const Limit = Model({ most: field(Infinity, { codec }) });
  expect(fromSnapshot(Limit, getSnapshot(new Limit())).most).toBe(Infinity);
  expect(() =>
    getSnapshot(new (Model({ most: field(Infinity, { codec, nullable: true }) }))()),
  ).toThrow("as null");
});

test("rows of plain data that only moved are kept, and a union member refuses another's snapshot", () => {
  const model = new (Model({ rows: [{ n: 1 }, { n: 2 }] }))();
  const [first] = model.rows;
  applySnapshot(model, { rows: [{ n: 2 }, { n: 1 }] });
  expect(model.rows[1]).toBe(first);
  const [circle] = new Group({ shapes: [new Circle()] }).shapes;
  expect(() => applySnapshot(circle, { $type: "group" })).toThrow('must have the $type "circle"');
});
