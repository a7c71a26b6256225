import { inspect } from "node:util";
import _ from "lodash";
import { field, getSnapshot, Model, parentOf, trackHistory, transact } from "mobx-settle";
import { describe, expect, test } from "vitest";
import { abandon } from "../support/helpers";
import { idsOf, Line, orderOf } from "../support/order";

const hold = (value: unknown, options = {}): any => new (Model({ value: field(value, options) }))();

/** Whole numbers below a bound, the same for the same seed. */
function randomFrom(seed: number) {
  return (bound: number) => (seed = (seed * 48_271) % 2_147_483_647) % bound;
}
type Random = ReturnType<typeof randomFrom>;

const SEEDS = [11, 222, 3333];

describe.each<[string, () => any]>([
  ["an array", () => ["a", "b", "c"]],
  ["a Set", () => new Set("abc")],
  ["a Map", () => new Map(Object.entries({ a: 1, b: 2, c: 3 }))],
])("the iterators of %s", (_name, make) => {
  test.each(["keys", "values", "entries", Symbol.iterator])(
    "%s is like the native one",
    (method) => {
      const use = (collection: any) => {
        const iterator = collection[method]();
        const [first] = iterator;
        for (const second of iterator) if (second !== undefined) break;
        const inherited = Object.getPrototypeOf(make()[method]());
        return [
          first,
          [...iterator],
          iterator.next(),
          String(iterator),
          String(collection),
          Object.keys(iterator),
          Object.prototype.isPrototypeOf.call(inherited, iterator),
        ];
      };
      expect(use(hold(make()).value)).toEqual(use(make()));
    },
  );
});

describe.each(SEEDS)("random calls, from seed %i", (seed) => {
  test.each(["array", "set", "map"])("on a short %s, with iterators open", (kind) => {
    const random = randomFrom(seed);
    const native: any = kind === "array" ? [] : kind === "set" ? new Set() : new Map();
    const ours = hold(native).value;
    const writes = {
      array: ["push", "unshift", "pop", "shift", "splice", "reverse", "sort"],
      set: ["add", "add", "delete"],
      map: ["set", "set", "delete"],
    }[kind]!;
    const iterators: any[][] = [];
    for (let step = 0; step < 500; step++) {
      const method = kind !== "array" && !random(40) ? "clear" : writes[random(writes.length)];
      const args = method === "sort" ? [] : [random(6), random(6)];
      const call = (target: any) =>
        kind === "array" && step % 2
          ? transact(() => native[method].apply(target, args))
          : target[method](...args);
      expect([call(ours), [...ours]]).toEqual([call(native), [...native]]);
      const opener = ["keys", "values", "entries"][random(3)];
      if (step < 3 || !random(5))
        iterators[step < 3 ? step : random(3)] = [ours[opener](), native[opener]()];
      const [mine, theirs] = iterators[random(iterators.length)];
      expect(mine.next()).toEqual(theirs.next());
    }
  });

  test("on a long array, in runs that are kept or abandoned", () => {
    const random = randomFrom(seed);
    let native = _.range(3000);
    let fresh = 3000;
    const { value } = hold(native);
    const run = (next: number[]) => {
      for (let step = 0; step < 60; step++) {
        const size = () => (random(10) ? random(3) : random(700));
        const args = [random(next.length + 1), size(), ..._.times(size(), () => fresh++)] as [
          number,
          number,
        ];
        expect(value.splice(...args).join()).toBe(next.splice(...args).join());
        const at = random(next.length + 2);
        expect([value.length, value[at], at in value]).toEqual([next.length, next[at], at in next]);
      }
    };
    for (let round = 0; round < 12; round++) {
      const next = [...native];
      if (random(3)) transact(() => run((native = next)));
      else expect(() => transact(() => abandon(run(next)))).toThrow("abandoned");
      // Node prints what is behind the proxy.
      expect(inspect(value, { maxArrayLength: null })).toBe(
        inspect(native, { maxArrayLength: null }),
      );
    }
  });

  test("on a long Set, with rollbacks and undo", () => {
    const random = randomFrom(seed);
    const native = new Set(_.range(1500));
    const model = hold(native);
    const history = trackHistory(model);
    const run = (sets: Set<number>[]) => {
      const [start, method] = [random(2000), random(3) ? "delete" : "add"] as const;
      for (const member of _.range(start, start + random(600), 1 + random(2)))
        for (const set of sets) set[method](member);
    };
    for (let round = 0; round < 20; round++) {
      transact(() => run([model.value, native]));
      expect(() => transact(() => abandon(run([model.value])))).toThrow("abandoned");
      expect([[...model.value].join(), getSnapshot(model).value.join()]).toEqual(
        Array(2).fill([...native].join()),
      );
    }
    while (history.canUndo) history.undo();
    expect([...model.value]).toEqual(_.range(1500));
  });

  const GENERIC: ((list: any[], random: Random, make: () => unknown) => unknown)[] = [
    (list, random, make) =>
      Array.prototype.splice.call(list, random(6), random(3), ..._.times(random(4), make)),
    (list, _random, make) => Array.prototype.unshift.call(list, make(), make()),
    (list, _random, make) => Array.prototype.push.call(list, make()),
    (list) => Array.prototype.shift.call(list),
    (list) => Array.prototype.pop.call(list),
    (list) => Array.prototype.reverse.call(list),
    (list) => Array.prototype.sort.call(list, (a, b) => a.id.localeCompare(b.id)),
    (list, random) => _.remove(list, () => !random(4)),
    (list, random) => _.pull(list, list[random(6)], list[random(6)]),
    (list, random) => _.pullAt(list, random(6), random(6)),
  ];
  const check = (list: any[]) =>
    _.uniqBy(list, (item) => item.id).length === list.length || "repeats";

  test.each<[string, () => any[], (id: string) => unknown]>([
    ["models", () => orderOf().lines, (id) => new Line({ id })],
    [
      "models with a check",
      () => new (Model({ lines: field.list(Line, { check }) }))().lines,
      (id) => new Line({ id }),
    ],
    ["plain rows", () => hold([]).value, (id) => ({ id, tags: [id] })],
    ["plain rows with a check", () => hold([], { check }).value, (id) => ({ id })],
  ])("of Array.prototype and lodash, in a transaction, on %s", (_name, makeList, makeItem) => {
    const ours = makeList();
    const random = randomFrom(seed);
    for (let step = 0; step < 200; step++) {
      const change = GENERIC[random(GENERIC.length)];
      const before = [...ours];
      const use = (list: any[]) => {
        let made = 0;
        transact(() => change(list, randomFrom(seed + step), () => makeItem(`${step}.${made++}`)));
        return list.map((item) => [item.id, before.indexOf(item)]);
      };
      expect(use(ours)).toEqual(use([...before]));
    }
  });
});

test.each<[string, (list: number[]) => unknown]>([
  [
    "for…of",
    (list) => {
      for (const item of list) if (item % 100 === 0) _.times(20, () => list.splice(1, 1));
    },
  ],
  ["forEach", (list) => list.forEach((item) => item % 100 || _.times(20, () => list.splice(1, 1)))],
])("%s sees a run of splices that its body makes", (_name, run) => {
  const [native, { value }] = [_.range(2000), hold(_.range(2000))];
  for (const list of [native, value]) transact(() => run(list));
  expect(value.join()).toBe(native.join());
});

test("a hole in a list of models may pass, but not stay", () => {
  const order = orderOf("a", "b", "c");
  const [first] = order.lines;
  for (const id of "abc") expect(() => _.remove(order.lines, { id })).toThrow("transact()");
  expect(() => transact(() => delete order.lines[0])).toThrow("must hold only models");
  expect(() => (order.lines.length = 5)).toThrow("must hold only models");
  expect([idsOf(order.lines), parentOf(first) === order]).toEqual(["abc", true]);
});

test("a rule waits for a passing state, and for no other", () => {
  const check = (tags: string[]) =>
    (_.uniq(tags).length === tags.length && !tags.includes("!")) || "bad";
  const { value } = hold(["a", "b", "c"], { check });
  expect(() => _.pull(value, "a")).toThrow(/bad.*transact\(\)/);
  transact(() => expect(() => (value[0] = "!")).toThrow("bad"));
  transact(() => _.pull(value, "a"));
  expect(() => transact(() => (value[0] = "c"))).toThrow("bad");
  expect(value).toEqual(["b", "c"]);
});
