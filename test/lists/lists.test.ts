import { autorun, createAtom, observable, runInAction } from "mobx";
import { aggregate, field, groupBy, Model, query, transact } from "mobx-settle";
import { inspect } from "mobx-settle/inspect";
import { describe, expect, onTestFinished, test } from "vitest";
import { abandon, collectGarbage, seenBy } from "../support/helpers";

let calls = 0;
const counted = <F extends (...args: any[]) => any>(fn: F) =>
  ((...args) => (calls++, fn(...args))) as F;
const callsIn = (run: () => unknown) => ((calls = 0), run(), calls);

class Line extends Model({ net: 1, rate: 0 }) {}
const netOf = aggregate(
  counted((line: Line) => line.net),
  (a, b) => a + b,
  0,
);
const dearOf = query({
  where: counted((line: Line) => line.net % 2),
  orderBy: (line) => line.net,
  descending: true,
});
const sortedOf = query({ compare: counted((a: Line, b: Line) => a.net - b.net) });
const byRate = groupBy(counted((line: Line) => line.rate));

class Invoice extends Model({ lines: field.list(Line) }) {
  get net() {
    return netOf(this.lines);
  }
}
const invoiceOf = (length: number) =>
  new Invoice({ lines: Array.from({ length }, (_, net) => ({ net, rate: net % 3 })) });

describe.each<[string, (lines: Line[]) => unknown, number]>([
  ["aggregate", netOf, 130],
  ["query", dearOf, 130],
  ["groupBy", byRate, 130],
  ["query with compare", sortedOf, 3000],
])("%s, among 20,000", (_, run, most) => {
  test("reads few items after an edit, an insertion, a removal, a move or an assignment", () => {
    const invoice = invoiceOf(20_000);
    run(invoice.lines);
    const changes = [
      () => invoice.lines[9000].set({ net: 5, rate: 7 }),
      () => invoice.lines.splice(5000, 0, new Line()),
      () => invoice.lines.shift(),
      () => transact(() => invoice.lines.push(...invoice.lines.splice(77, 1))),
      () => (invoice.lines = invoice.lines.filter((_, index) => index !== 12_345)),
    ];
    for (const change of changes) {
      expect(callsIn(change)).toBe(0);
      expect(callsIn(() => run(invoice.lines))).toBeLessThan(most);
      expect(callsIn(() => run(invoice.lines))).toBe(0);
    }
  });
});

test("an aggregate need not commute, and uses `empty` once", () => {
  class Text extends Model({ words: [] as string[] }) {}
  const join = aggregate(
    (word: string) => word,
    (a, b) => `${a} ${b}`,
    ">",
  );
  const text = new Text();
  expect(join(text.words)).toBe(">");
  text.words.push(...Array.from({ length: 2000 }, (_, index) => `${index}`));
  expect(join(text.words)).toBe([">", ...text.words].join(" "));
  expect(join(["a", "b"])).toBe("> a b");
  expect(() => join(new Set() as never)).toThrow("Pass it an array");
});

test("a sum does not drift", () => {
  const { lines } = invoiceOf(100);
  const before = netOf(lines);
  for (const net of [1e20, 0.1, NaN, 50]) netOf((lines[50].setNet(net), lines));
  expect(netOf(lines)).toBe(before);
});

test("a result is frozen, and the same until it changes", () => {
  const { lines } = invoiceOf(100);
  const [seen, groups] = [seenBy(() => dearOf(lines)), byRate(lines)];
  expect(() => (seen[0] as Line[]).sort(() => -1)).toThrow(TypeError);
  expect(() => (groups as Map<number, Line[]>).clear()).toThrow("read-only");
  lines[99].net = 101;
  lines.splice(40, 0, new Line({ net: 2, rate: 0 }));
  expect(seen).toHaveLength(1);
  expect(seen[0][0]).toBe(lines[100]);
  expect([0, 1, 2].map((rate) => byRate(lines).get(rate) === groups.get(rate))).toEqual([
    false,
    true,
    true,
  ]);
});

test("missing keys come last, and ties keep the list's order, in either direction", () => {
  const rows = [null, 2, NaN, 1, 2, undefined].map((key, index) => ({ key, index }));
  const order = (descending: boolean) =>
    query({ orderBy: (row: (typeof rows)[0]) => row.key, descending })(rows).map(
      ({ index }) => index,
    );
  expect([order(false), order(true)]).toEqual([
    [3, 1, 4, 0, 2, 5],
    [1, 4, 3, 0, 2, 5],
  ]);
});

test("an array that has been replaced is still itself", () => {
  const invoice = invoiceOf(3);
  const old = invoice.lines;
  const seen = seenBy(() => netOf(old));
  invoice.lines = [new Line({ net: 3 })];
  old.pop();
  expect([seen.at(-1), invoice.net]).toEqual([1, 3]);
});

test("no reader sees an abandoned sum", () => {
  const invoice = invoiceOf(100);
  const seen = seenBy(() => invoice.net);
  expect(() => transact(() => abandon(invoice.lines.splice(3, 50), invoice.net))).toThrow();
  expect(new Set(seen)).toEqual(new Set([4950]));
});

test("a field that is no longer read, or that only others read, reruns nothing", () => {
  const { lines } = invoiceOf(200);
  const taxed = aggregate(
    counted((line: Line) => line.rate && line.net),
    (a, b) => a + b,
    0,
  );
  const [line, neighbour] = lines.slice(100);
  const sums = seenBy(() => taxed(lines));
  const nets = seenBy(() => line.net);
  neighbour.net++;
  line.net++;
  line.rate = neighbour.rate = 0;
  expect(callsIn(() => [line.net++, neighbour.net++])).toBe(0);
  expect(nets).toEqual([100, 101, 102]);
  expect(sums.map((sum) => sum - sums[0])).toEqual([0, 1, 2, -100, -201]);
});

test("what only a removed item read is let go", () => {
  let isObserved = false;
  const atom = createAtom(
    "feed",
    () => (isObserved = true),
    () => (isObserved = false),
  );
  const { lines } = invoiceOf(5000);
  const sum = aggregate(
    (line: Line) => (line.net === 2500 && atom.reportObserved(), 1),
    (a, b) => a + b,
    0,
  );
  onTestFinished(autorun(() => sum(lines)));
  expect(isObserved).toBe(true);
  lines.splice(2500, 1);
  expect(isObserved).toBe(false);
});

test("caches go with their lists, or with their functions, though a store that they read lives on", async () => {
  const store = observable({ factor: 1 });
  const scaled = query({
    orderBy: (line: Line) => line.net * store.factor,
    compare: (a, b) => (a - b) * store.factor,
  });
  const kept = invoiceOf(100);
  const references = [0].flatMap(() => {
    const invoice = invoiceOf(2000);
    const held = { factor: 2 };
    [invoice.net, scaled(invoice.lines), byRate(invoice.lines), scaled(kept.lines)];
    query({ where: (line: Line) => line.net * held.factor })(kept.lines);
    const removed = kept.lines.pop()!;
    scaled(kept.lines);
    return [invoice, invoice.lines[5], held, removed].map((each) => new WeakRef(each));
  });
  await collectGarbage();
  expect(references.map((reference) => reference.deref())).toEqual([
    undefined,
    undefined,
    undefined,
    undefined,
  ]);
  runInAction(() => (store.factor = 3));
  expect(scaled(kept.lines)).toHaveLength(99);
});

test.each([true, false])(
  "inspection names the items, and counts those read (attached first: %s)",
  (isFirst) => {
    const invoice = invoiceOf(3200);
    if (!isFirst) invoice.net;
    const inspection = inspect(invoice);
    onTestFinished(inspection.dispose);
    invoice.net;
    const info = () => inspection.getter(invoice, "net");
    if (isFirst)
      expect([info().items, info().dependsOn.length]).toEqual([{ read: 3200, of: 3200 }, 3201]);
    const line = invoice.lines[1000];
    line.net = 0;
    if (isFirst) expect(info().state).toBe("stale");
    invoice.net;
    expect(info()).toMatchObject({ state: "fresh", items: { read: 32, of: 3200 } });
    expect(info().causes.map(({ model, key }) => [model === line, key])).toEqual([[true, "net"]]);
    expect(
      inspection.events
        .filter(({ type }) => type === "recompute")
        .every((event: any) => event.key === "net"),
    ).toBe(true);
    invoice.lines.pop();
    invoice.net;
    expect(info()).toMatchObject({ causes: [{ key: "lines" }], items: { read: 31, of: 3199 } });
  },
);

test("a cycle through an item ends with its cause", () => {
  const invoice = invoiceOf(2000);
  const sum: (lines: Line[]) => number = aggregate(
    (line: Line) => (line.rate < 0 ? sum(invoice.lines) : 1),
    (a, b) => a + b,
    0,
  );
  expect(sum(invoice.lines)).toBe(2000);
  invoice.lines[9].rate = -1;
  expect(() => sum(invoice.lines)).toThrow("depends on itself");
  invoice.lines[9].rate = 0;
  expect(sum(invoice.lines)).toBe(2000);
});
