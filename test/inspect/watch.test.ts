import { applyPatch, transact } from "mobx-settle";
import { watch, type WatchEvent } from "mobx-settle/inspect";
import { expect, onTestFinished, test } from "vitest";
import { abandon } from "../support/helpers";
import { Line, orderOf } from "../support/order";

class Crate extends Line {
  get dozens() {
    return this.quantity / 12;
  }
  set dozens(next) {
    this.quantity = next * 12;
  }
  empty() {
    this.quantity = 0;
  }
}

function watching(target: any, key: string, options = {}): WatchEvent[] {
  const events: WatchEvent[] = [];
  onTestFinished(watch(target, key as never, (event) => events.push(event), options));
  return events;
}

test("a class is watched on all its instances, existing ones and subclasses too, on a condition", () => {
  const [line, crate] = [new Line(), new Crate()];
  const events = watching(Line, "quantity", { when: ({ newValue }: WatchEvent) => newValue !== 2 });
  const own = watching(line, "quantity");
  line.quantity = 2;
  transact("restock", () => crate.setQuantity(3).setId("x"));
  expect(events).toMatchObject([
    { key: "quantity", oldValue: 1, newValue: 3, transaction: "restock" },
  ]);
  expect([events[0].model === crate, own.length]).toEqual([true, 1]);
});

test.each<[string, (crate: Crate) => unknown, string]>([
  [
    "quantity",
    function culprit(crate) {
      crate.quantity = 2;
    },
    "culprit",
  ],
  [
    "quantity",
    function culprit(crate) {
      crate.setQuantity(2);
    },
    "culprit",
  ],
  [
    "quantity",
    function culprit(crate) {
      crate.set({ quantity: 2 });
    },
    "culprit",
  ],
  [
    "quantity",
    function culprit(crate) {
      applyPatch(crate, [{ op: "replace", path: "/quantity", value: 2 }]);
    },
    "culprit",
  ],
  ["quantity", (crate) => crate.empty(), "empty"],
  ["quantity", (crate) => crate.set({ dozens: 2 }), "dozens"],
  [
    "dozens",
    function culprit(crate) {
      crate.dozens = 2;
    },
    "culprit",
  ],
  [
    "tags",
    function culprit(crate) {
      crate.tags.push("a");
    },
    "culprit",
  ],
  [
    "tags",
    function culprit(crate) {
      crate.tags[0] = "a";
    },
    "culprit",
  ],
])("the stack of a write to %s starts at the writer (%#)", (key, write, writer) => {
  const crate = new Crate();
  const events = watching(crate, key);
  write(crate);
  expect(events.map(({ stack }) => stack.split("\n")[0])).toEqual([
    expect.stringContaining(writer),
  ]);
});

test("a write is reported at its moment, and a rollback is not a write", () => {
  const line = new Line();
  const events = watching(line, "tags");
  const run = () => {
    line.tags.push("a");
    expect(events).toMatchObject([{ oldValue: [], newValue: ["a"] }]);
    abandon();
  };
  expect(() => transact(run)).toThrow("abandoned");
  expect(events.length).toBe(1);
});

test("reads are reported on request, but not the listener's own", () => {
  const line = new Line();
  const frames: unknown[] = [];
  const stop = watch(
    line,
    "quantity",
    ({ stack, read }) => frames.push([stack.split("\n")[0], read, line.quantity]),
    { reads: true },
  );
  (function reader() {
    return line.quantity;
  })();
  stop();
  line.quantity;
  expect(frames).toEqual([[expect.stringContaining("reader"), true, 1]]);
  expect(() => watch(Line, "cost" as never, () => {})).toThrow('no field or getter "cost"');
});

test("the values of a change in place are kept as they were", () => {
  const order = orderOf();
  const events = watching(order, "settings");
  order.settings.sizes.shift();
  delete order.settings.theme;
  expect(events.map(({ oldValue, newValue }) => [oldValue, newValue])).toEqual([
    [
      { theme: "light", sizes: [1, 2] },
      { theme: "light", sizes: [2] },
    ],
    [{ theme: "light", sizes: [2] }, { sizes: [2] }],
  ]);
});
