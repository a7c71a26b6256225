import { field, Model, SettleError, transact } from "mobx-settle";
import { describe, expect, test } from "vitest";
import { abandon, eventsOf, seenBy, spyOnConsole } from "../support/helpers";

const hold = (value: unknown, options = {}): any => new (Model({ value: field(value, options) }))();
const listed = (value: any) =>
  value instanceof Map || value instanceof Set || Array.isArray(value)
    ? [...value]
    : Object.entries(value);

const array = () => [3, 1, 2];
const object = () => ({ a: 1, b: 2, c: 3 });
const map = () => new Map(Object.entries(object()));
const set = () => new Set([1, NaN, 3]);

const CHANGES: [() => unknown, (value: any) => unknown][] = [
  [array, (list) => list.push(4, 5)],
  [array, (list) => list.pop()],
  [array, (list) => list.shift()],
  [array, (list) => list.unshift(4, 5)],
  [array, (list) => list.splice(1)],
  [array, (list) => list.splice(-2, 1, 7, 8)],
  [array, (list) => list.splice(undefined, undefined, 7)],
  [array, (list) => list.splice(Infinity, -1, 7)],
  [array, (list) => list.sort() === list],
  [array, (list) => list.sort((a: number, b: number) => b - a) === list],
  [array, (list) => list.reverse() === list],
  [array, (list) => list.fill(0, -2) === list],
  [array, (list) => list.copyWithin(0, 1) === list],
  [array, (list) => (list.length = 1)],
  [array, (list) => (list.length = 5)],
  [array, (list) => (list[5] = 9)],
  [array, (list) => delete list[1]],
  [array, (list) => list.forEach((_: number, at: number, all: number[]) => at || (all[0] = 9))],
  [
    array,
    (list) => list.reduce((_: number, __: number, ___: number, all: number[]) => (all[0] = 9)),
  ],
  [array, (list) => Array.prototype.push.call(list, 4)],
  [object, (data) => (data.d = 4)],
  [object, (data) => (data.a = 4)],
  [object, (data) => delete data.a],
  [object, (data) => Object.assign(data, { b: 9 }) === data],
  [object, (data) => Object.defineProperty(data, "a", { value: 9 }) === data],
  [map, (entries) => entries.set("d", 4) === entries],
  [map, (entries) => entries.delete("a")],
  [map, (entries) => entries.clear()],
  [set, (members) => members.add(4) === members],
  [set, (members) => members.delete(NaN)],
  [set, (members) => members.clear()],
];

describe.each(CHANGES.map(([make, change]) => [String(change), make, change] as const))(
  "%s",
  (_, make, change) => {
    test("does and returns what the native one does, in one notification and with no warning", () => {
      const warn = spyOnConsole("warn");
      const [native, { value }] = [make(), hold(make())];
      const seen = seenBy(() => listed(value));
      expect(change(value)).toEqual(change(native));
      expect([seen, warn.mock.calls]).toEqual([[listed(make()), listed(native)], []]);
    });

    test("is rolled back, order included", () => {
      const { value } = hold(make());
      expect(() => transact(() => abandon(change(value)))).toThrow("abandoned");
      expect(listed(value)).toEqual(listed(make()));
    });

    test("obeys readonly and check, through a reference to a nested collection", () => {
      const check = ({ inner }: any) => listed(inner).join() === listed(make()).join() || "changed";
      for (const [options, reason] of [
        [{ readonly: true }, "is readonly"],
        [{ check }, "changed"],
      ] as const) {
        const { inner } = hold({ inner: make() }, options).value;
        expect(() => change(inner)).toThrow(reason);
        expect(listed(inner)).toEqual(listed(make()));
      }
    });
  },
);

test("collections pass for the native ones", () => {
  const native = { list: array(), map: map(), set: set(), at: new Date(5) };
  const { value } = hold(native);
  expect([Array.isArray(value.list), value.map instanceof Map, value.set instanceof Set]).toEqual([
    true,
    true,
    true,
  ]);
  expect(value).toStrictEqual(native);
  expect([[0].concat(value.list), new Map(value.map), new Set(value.set)]).toEqual([
    [0, 3, 1, 2],
    map(),
    set(),
  ]);
});

test("a call that changes nothing tells nobody", () => {
  const model = hold({ list: [1, 2], map: map(), set: set() });
  const { value } = model;
  const seen = seenBy(() => JSON.stringify([value.list, [...value.map], [...value.set]]));
  value.list.sort().splice(0, 1, 1);
  value.map.set("a", 1).delete("z");
  value.set.add(1).delete(9);
  delete value.missing;
  expect(seen.length).toBe(1);
});

test("a reader of one key hears of that key only, even before it exists", () => {
  const { value } = hold({ data: object(), map: map(), set: set() });
  const seen = seenBy(() => [value.data.z, value.map.get("z"), value.set.has(9)].join());
  const counts = seenBy(() => Object.keys(value.data).length + value.map.size);
  value.data.a = 5;
  value.map.set("a", 5);
  value.set.add(8);
  expect([seen.length, counts.length]).toEqual([1, 1]);
  value.data.z = 1;
  value.map.set("z", 2);
  value.set.add(9);
  expect([seen, counts]).toEqual([
    [",,false", "1,,false", "1,2,false", "1,2,true"],
    [6, 7, 8],
  ]);
});

test("iteration sees changes made meanwhile, and a rollback does not restart it", () => {
  const { value } = hold(map());
  const visited = [];
  for (const key of value.keys()) {
    visited.push(key);
    expect(() => transact(() => abandon(value.delete(key)))).toThrow();
    if (key === "a") value.set("d", 4).delete("b");
  }
  expect(visited).toEqual(["a", "c", "d"]);
});

describe("identity", () => {
  const rows = () =>
    hold([
      { n: 0, inner: [0] },
      { n: 1, inner: [1] },
      { n: 2, inner: [2] },
    ]);
  const swap = (list: unknown[]) => ([list[0], list[2]] = [list[2], list[0]]);

  test.each<[string, (model: any) => unknown, number[]]>([
    ["reverse", ({ value }) => value.reverse(), [2, 1, 0]],
    ["filter", (model) => (model.value = model.value.filter((row: any) => row.n)), [1, 2]],
    ["remove, then insert", ({ value }) => value.push(value.shift()), [1, 2, 0]],
    [
      "insert, then remove",
      ({ value }) => transact(() => (value.push(value[0]), value.shift())),
      [1, 2, 0],
    ],
    ["a swap", ({ value }) => transact(() => swap(value)), [2, 1, 0]],
    ["a bare swap", ({ value }) => swap(value), [2, 1, 0]],
  ])("is kept by %s", (_, move, order) => {
    const model = rows();
    const before = [...model.value];
    move(model);
    expect(model.value.map((row: unknown) => before.indexOf(row))).toEqual(order);
    const events = eventsOf(model);
    before[2].inner.push(9);
    expect(events[0].patches).toEqual([
      { op: "add", path: `/value/${order.indexOf(2)}/inner/1`, value: 9 },
    ]);
  });

  test("is not shared: a second place, or another field, gets a copy", () => {
    const [model, other] = [rows(), rows()];
    const [first] = model.value;
    transact(() => {
      model.value.push(first);
      model.value[3].n = 3;
    });
    other.value = model.value;
    first.inner.push(9);
    expect(model.value[0]).toBe(first);
    expect([first.n, model.value[3].inner, other.value[0].inner]).toEqual([0, [0], [0]]);
  });

  test("a collection that was replaced keeps its items, and no longer belongs to the model", () => {
    const model = hold([1]);
    const old = model.value;
    model.value = [];
    const events = eventsOf(model);
    old.push(2);
    expect([old, model.value, events]).toEqual([[1, 2], [], []]);
  });
});

test("a date cannot be changed in place, nor through the one that was passed in", () => {
  const input = new Date(5);
  const model = hold(input);
  input.setTime(6);
  expect(() => model.value.setFullYear(2000)).toThrow(/value is a date.*Assign a new Date/);
  expect(() => hold({ at: input }).value.at.setTime(1)).toThrow(SettleError);
  expect(+model.value).toBe(5);
});

test("cyclic and very deep data get a clear error", () => {
  const cyclic: any = { list: [] };
  cyclic.list.push(cyclic, cyclic);
  const nested = (levels: number): unknown => JSON.parse("[".repeat(levels) + "]".repeat(levels));
  for (const value of [cyclic, nested(257)])
    expect(() => hold(null).setValue(value)).toThrow("cyclic, or nested more than 256");
  expect(hold(null).setValue(nested(256)).value).toEqual(nested(256));
});

test("__proto__ is a key like any other", () => {
  const { value } = hold(JSON.parse('{"__proto__": {"a": 1}}'));
  value.inner = {};
  value.inner["__proto__"] = { b: 2 };
  expect(JSON.stringify(value)).toBe('{"__proto__":{"a":1},"inner":{"__proto__":{"b":2}}}');
  expect([value.a, value.inner.b]).toEqual([undefined, undefined]);
});

test.each<[string, (value: any) => unknown]>([
  ["freezing", (value) => Object.freeze(value)],
  ["a prototype", (value) => Object.setPrototypeOf(value, null)],
  ["an accessor", (value) => Object.defineProperty(value, "a", { get() {} })],
  ["a named property on an array", (value) => (value.list.name = "a")],
])("%s is refused", (_, run) => {
  expect(() => run(hold({ list: [] }).value)).toThrow("holds plain data");
});

test.each<[string, (groups: any) => unknown]>([
  [
    "two assignments",
    (groups) => ((groups.to = [...groups.to, groups.from[0]]), (groups.from = [])),
  ],
  [
    "a push, and dropping the old list",
    (groups) => (groups.to.push(...groups.from), delete groups.from),
  ],
])("data moved by %s keeps its identity", (_, move) => {
  const { value } = hold({ from: [{ n: 1 }], to: [] });
  const [moved] = value.from;
  transact(() => move(value));
  expect(value.to[0]).toBe(moved);
});

test("a copy stays a copy once the original is edited", () => {
  const { value } = hold({ current: { n: 1 } });
  transact(() => {
    value.backup = value.current;
    value.current.n = 2;
    value.current = { n: 0 };
  });
  expect(value.backup).toEqual({ n: 1 });
});
