import { observable, Reaction } from "mobx";
import { field, flush, Model, runInAction, transact } from "mobx-settle";
import { describe, expect, test } from "vitest";
import { eventsOf, seenBy } from "../support/helpers";

function create(coalesce: boolean) {
  const counter = { runs: 0 };
  const outside = observable.box(0);
  class Sum extends Model(
    { a: 0, b: 0, c: field(0, { min: 0 }), list: [] as number[] },
    { coalesce },
  ) {
    get sum() {
      counter.runs++;
      return this.a + this.b + this.c + this.list.length;
    }
    set half(value: number) {
      this.a = value * 2;
    }
    set shared(value: number) {
      this.a = value;
      outside.set(value);
    }
    write() {
      this.a = 1;
      this.b = 2;
      this.c = 3;
    }
  }
  return { model: new Sum(), counter, outside };
}

type Sum = ReturnType<typeof create>["model"];

function bare(model: Sum) {
  model.a = 1;
  model.b = 2;
  model.c = 3;
}

const batched: Record<string, (model: Sum) => unknown> = {
  runInAction: (model) => runInAction(() => bare(model)),
  transact: (model) => transact(() => bare(model)),
  "a method": (model) => model.write(),
  set: (model) => model.set({ a: 1, b: 2, c: 3 }),
};
const unbatched: Record<string, (model: Sum) => unknown> = {
  "bare writes": bare,
  "a setter chain": (model) => model.setA(1).setB(2).setC(3),
};

describe.each([false, true])("with coalesce: %s", (coalesce) => {
  test.each(Object.entries(batched))("%s recomputes once, at once", (_, write) => {
    const { model, counter } = create(coalesce);
    const seen = seenBy(() => model.sum);
    write(model);
    expect([counter.runs - 1, seen]).toEqual([1, [0, 6]]);
  });

  test.each(Object.entries({ ...batched, ...unbatched }))(
    "%s with no observer recomputes once, at the next read",
    async (_, write) => {
      const { model, counter } = create(coalesce);
      model.sum;
      write(model);
      await Promise.resolve();
      expect(counter.runs).toBe(1);
      expect([model.sum, model.sum, counter.runs]).toEqual([6, 6, 2]);
    },
  );
});

describe.each(Object.entries(unbatched))("%s", (_, write) => {
  test("are each heard at once", () => {
    const { model, counter } = create(false);
    const seen = seenBy(() => model.sum);
    write(model);
    expect([counter.runs - 1, seen]).toEqual([3, [0, 1, 3, 6]]);
  });

  test.each([
    ["a microtask", () => Promise.resolve()],
    ["flush()", flush],
  ])("coalesce into one recompute at %s", async (_, wait) => {
    const { model, counter } = create(true);
    const seen = seenBy(() => model.sum);
    write(model);
    expect([counter.runs, seen]).toEqual([1, [0]]);
    const waiting = wait();
    if (waiting) await waiting;
    expect([counter.runs - 1, seen]).toEqual([1, [0, 6]]);
  });
});

test("reads are current while reactions wait, and cause no second run", async () => {
  const { model, counter } = create(true);
  const seen = seenBy(() => model.sum);
  bare(model);
  expect([model.sum, seen]).toEqual([6, [0]]);
  await Promise.resolve();
  expect([counter.runs, seen]).toEqual([2, [0, 6]]);
});

test("setters, collection calls, equal writes and refused writes do not end the delay", () => {
  const { model } = create(true);
  const seen = seenBy(() => model.sum);
  const events = eventsOf(model);
  model.half = 1;
  model.list.push(1);
  model.b = 0;
  expect(() => (model.c = -1)).toThrow();
  model.b = 1;
  expect([seen, events]).toEqual([[0], []]);
  flush();
  expect([seen, events.length]).toEqual([[0, 4], 1]);
});

test("other models and other MobX state keep their timing", () => {
  const { model, outside } = create(true);
  const other = create(false).model;
  const seen = seenBy(() => [other.a, outside.get()].join());
  model.b = 1;
  other.a = 1;
  expect(seen.at(-1)).toBe("1,0");
  model.shared = 5;
  expect(seen.at(-1)).toBe("1,5");
});

test("a subclass inherits coalescing, and may turn it off", () => {
  const Base = Model({ a: 0 }, { coalesce: true });
  const [inherits, optsOut] = [
    new (Base.extend({ b: 0 }))(),
    new (Base.extend({}, { coalesce: false }))(),
  ];
  const seen = seenBy(() => inherits.b + optsOut.a);
  inherits.b = 1;
  expect(seen).toEqual([0]);
  optsOut.a = 1;
  expect(seen).toEqual([0, 2]);
});

test("a render does not end the delay, but a write that a waiting reaction depends on does", () => {
  const { model, outside } = create(true);
  const seen = seenBy(() => [model.a, outside.get()].join());
  const render = new Reaction("render", () => {});
  model.a = 1;
  render.track(() => model.b);
  expect([model.sum, seen]).toEqual([1, ["0,0"]]);
  runInAction(() => outside.set(1));
  expect(seen).toEqual(["0,0", "1,1"]);
  render.dispose();
});
