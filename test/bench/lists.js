// One way to keep one result over a long list, in a process of its own. Prints JSON.
import { setTimeout } from "node:timers/promises";
import { autorun } from "mobx";
import { aggregate, field, Model, query } from "mobx-settle";
import { median } from "./processes.js";

const [wayName, kind, sizeText] = process.argv.slice(2);
const size = Number(sizeText);
const rowOf = (id) => ({ id, net: id % 100, due: (id * 7919) % 1_000_003, paid: id % 2 === 1 });
const rows = Array.from({ length: size }, (_, id) => rowOf(id));
/** The field that an edit changes. */
const edited = kind === "sum" ? "net" : "due";

function withModels(results) {
  class Line extends Model(rowOf(0)) {}
  class Invoice extends Model({ lines: field.list(Line) }) {
    get result() {
      return results[kind](this.lines);
    }
  }
  const invoice = new Invoice({ lines: rows });
  const lines = invoice.lines.slice();
  return {
    start: () => autorun(() => invoice.result),
    read: () => invoice.result,
    edit: (id, value) => (lines[id][edited] = value),
    insert: (row) => invoice.lines.splice(size / 2, 0, new Line(row)),
    remove: () => invoice.lines.splice(size / 2, 1),
  };
}

const WAYS = {
  settle: () =>
    withModels({
      sum: aggregate(
        (line) => line.net,
        (a, b) => a + b,
        0,
      ),
      sorted: query({ where: (line) => !line.paid, orderBy: (line) => line.due }),
    }),
  getter: () =>
    withModels({
      sum: (lines) => lines.reduce((sum, line) => sum + line.net, 0),
      sorted: (lines) => lines.filter((line) => !line.paid).sort((a, b) => a.due - b.due),
    }),
  async tinybase() {
    const { createIndexes, createMetrics, createStore } = await import("tinybase");
    const store = createStore().setTable(
      "lines",
      Object.fromEntries(rows.map((row) => [row.id, row])),
    );
    const [metrics, indexes] = [createMetrics(store), createIndexes(store)];
    const sliceOf = (cell) => (cell("paid") ? "paid" : "open");
    return {
      start: () =>
        kind === "sum"
          ? metrics.setMetricDefinition("sum", "lines", "sum", "net")
          : indexes.setIndexDefinition("open", "lines", sliceOf, "due", undefined, (a, b) => a - b),
      read: () =>
        kind === "sum" ? metrics.getMetric("sum") : indexes.getSliceRowIds("open", "open"),
      edit: (id, value) => store.setCell("lines", `${id}`, edited, value),
      insert: (row) => store.setRow("lines", `${row.id}`, row),
      remove: (id) => store.delRow("lines", `${id}`),
    };
  },
  async tanstack() {
    const { createCollection, createLiveQueryCollection, eq, localOnlyCollectionOptions } =
      await import("@tanstack/db");
    const lines = createCollection(
      localOnlyCollectionOptions({ getKey: (row) => row.id, initialData: rows }),
    );
    await lines.preload();
    // With no subscriber, it would drop its rows.
    lines.subscribeChanges(() => {});
    let live;
    const open = (q) =>
      q
        .from({ line: lines })
        .where(({ line }) => eq(line.paid, false))
        .orderBy(({ line }) => line.due);
    return {
      start: () => (live = createLiveQueryCollection({ query: open, gcTime: 0 })).preload(),
      read: () => live.toArray,
      edit: (id, value) => lines.update(id, (row) => void (row[edited] = value)),
      insert: (row) => lines.insert(row),
      remove: (id) => lines.delete(id),
    };
  },
};

async function settledHeap() {
  for (let round = 0; round < 3; round++) {
    await setTimeout();
    globalThis.gc();
  }
  return process.memoryUsage().heapUsed;
}

const way = await WAYS[wayName]();
const results = [];

/** In nanoseconds, of a change and a read. */
async function timeOf(change, n) {
  const start = performance.now();
  await change(n);
  way.read();
  return (performance.now() - start) * 1e6;
}

/** The median, with no warm-up, and a pause after each change. */
async function timed(count, change) {
  const samples = [];
  for (let n = 0; n < count; n++) {
    samples.push(await timeOf(change, n));
    await setTimeout();
  }
  const result = way.read();
  results.push(kind === "sum" ? result : [result.length, +(result[77].id ?? result[77])]);
  return median(samples);
}

const before = await settledHeap();
const first = await timed(1, way.start);
const heap = ((await settledHeap()) - before) / size;
const nthEdit = (n) => way.edit((n * 2 * 4999) % size, 1000.5 + (n % 101) * 9001);
const edit = await timed(101, nthEdit);
const insert = await timed(21, (n) => way.insert(rowOf(size + 2 * n)));
const remove = await timed(21, (n) => way.remove(size + 2 * (20 - n)));
// Warm, edits follow each other with no pause, as in a drag, for a second or 10,000 of them.
const samples = [];
for (let n = 101, spent = 0; n < 10_101 && spent < 1e9; spent += samples.at(-1))
  samples.push(await timeOf(nthEdit, n++));
const warmEdit = median(samples);
console.log(
  JSON.stringify({ first, heap, edit, warmEdit, insert, remove, result: JSON.stringify(results) }),
);
