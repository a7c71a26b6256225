// Prints the tables of docs/performance.md, and the targets. Arguments pick from `SECTIONS`.
// BENCH_PROCESSES sets how many processes each figure is the median of, and BENCH_SIZE the smaller
// of the two sizes in costs.
import { execFileSync, spawnSync } from "node:child_process";
import { cpus } from "node:os";
import { BUNDLES, bundleSize } from "./bundle.js";
import { byLibrary, env, figuresOf, measure, median, script } from "./processes.js";
import { factor, format, row, table, verdict } from "./tables.js";

const NAMES = {
  settle: "mobx-settle",
  mobx: "MobX class",
  keystone: "mobx-keystone",
  "state-tree": "mobx-state-tree",
  signals: "Preact signals",
};
const ALL = Object.keys(NAMES);
const TREES = ["keystone", "state-tree"];

function deepestChain(library, mode) {
  let [works, fails] = [1, 20_000];
  while (fails - works > 1) {
    const length = (works + fails) >> 1;
    const { status } = spawnSync(
      process.execPath,
      [script("deepest-chain.js"), library, mode, length],
      { env },
    );
    [works, fails] = status === 0 ? [length, fails] : [works, length];
  }
  return works;
}

/** Title, work, size, the libraries that can do it, who the targets are against, and the cold and the warm one. */
const COMPARISONS = [
  ["Create a model", "create", 10_000, ALL, ["mobx"], 5],
  ["Create, and read the getter", "createAndRead", 10_000, ALL, ["mobx"], 1.3, 1.3],
  ["Read an unobserved getter again", "reread", 100, ALL, ["mobx"], undefined, 5],
  ["Call the method under `autorun`", "method", 10_000, ALL, ["mobx"], 1, 1],
  ["Heap per model, never read", "heapUnread", 10_000, ALL, ["mobx"], undefined, 5],
  ["Heap per model, getter observed", "heapObserved", 10_000, ALL, ["mobx"], undefined, 1],
  ["Load from a snapshot, per model", "load", 10_000, ["settle", ...TREES], TREES, 6, 8],
  [
    "Load linked models and resolve their links",
    "loadLinked",
    10_000,
    ["settle", ...TREES],
    TREES,
    5,
    5,
  ],
  ["Edit, with patches and history", "edit", 10_000, ["settle", ...TREES], TREES, 1, 3],
  ["Update a chain of 1,000 getters", "chain", 1000, ["settle", "mobx", "signals"]],
  ["Update a diamond 1,000 wide", "diamond", 1000, ["settle", "mobx", "signals"]],
];

function compare(mode) {
  table(`Work, ${mode}`, ...Object.values(NAMES));
  for (const [title, work, size, libraries] of COMPARISONS) {
    if (mode === "cold" && work.startsWith("heap")) continue;
    const costs = byLibrary(libraries, work, size, mode);
    row(title, ...ALL.map((name) => (name in costs ? format(work, costs[name]) : "")));
  }
}

const atLeast = (title, peer, target, ratio) =>
  row(title, peer, `at least ${target}× better`, factor(ratio), verdict(ratio >= target));
const atMost = (title, peer, target, ratio) =>
  row(title, peer, `at most ${target}× the cost`, factor(ratio), verdict(ratio <= target));
const targetTable = () => table("Work", "Against", "Target", "Measured", "");

const SECTIONS = {
  cold: () => compare("cold"),
  warm: () => compare("warm"),

  targets() {
    targetTable();
    for (const [index, mode] of ["cold", "warm"].entries()) {
      for (const [title, work, size, libraries, peers, ...targets] of COMPARISONS) {
        if (!targets[index]) continue;
        const costs = byLibrary(libraries, work, size, mode);
        const [best] = peers.toSorted((a, b) => costs[a] - costs[b]);
        atLeast(`${title}, ${mode}`, NAMES[best], targets[index], costs[best] / costs.settle);
      }
    }
    const [few, many] = measure(["settle", "dirtyEdit", 1000], ["settle", "dirtyEdit", 100_000]);
    atMost("That edit with a dirty tracker, in 100,000 models", "1,000 models", 2, many / few);
  },

  async sizes() {
    table("Bundle", "Size", "Target", "");
    for (const { title, names, target } of BUNDLES) {
      const size = (await bundleSize(`export ${names} from "mobx-settle";`)) / 1000;
      row(title, `${size.toFixed(1)} kB`, `${target} kB`, verdict(size <= target));
    }
  },

  lists() {
    const ways = {
      settle: NAMES.settle,
      getter: "a plain getter",
      tinybase: "TinyBase",
      tanstack: "TanStack DB",
    };
    const measured = (kind, count) =>
      figuresOf(
        "lists.js",
        ...Object.keys(ways)
          .slice(0, count)
          .map((way) => [way, kind, 100_000]),
      );
    const kinds = { "A sum": measured("sum", 3), "A sorted filter": measured("sorted", 4) };
    table(
      "Among 100,000",
      "First",
      "Edit, cold",
      "Edit, warm",
      "Insert",
      "Remove",
      "Heap per item",
    );
    for (const [title, all] of Object.entries(kinds)) {
      all.forEach(({ first, edit, warmEdit, insert, remove, heap }, index) => {
        const times = [first, edit, warmEdit, insert, remove].map((time) => format("", time));
        row(`${title}, ${Object.values(ways)[index]}`, ...times, format("heap", heap));
      });
    }
    const [sum, sorted] = Object.values(kinds);
    targetTable();
    for (const [mode, edit] of Object.entries({ cold: "edit", warm: "warmEdit" })) {
      const [sums, sorts] = [sum, sorted].map((all) => all.map((figures) => figures[edit]));
      atLeast(`A sum, one edit, ${mode}`, ways.getter, 100, sums[1] / sums[0]);
      atMost(`A sum, one edit, ${mode}`, ways.tinybase, 2, sums[0] / sums[2]);
      Object.values(ways).forEach((peer, index) => {
        const title = `A sorted filter, one edit, ${mode}`;
        if (index) atLeast(title, peer, index === 1 ? 30 : 10, sorts[index] / sorts[0]);
      });
    }
    for (const [title, [ours, plain]] of Object.entries(kinds)) {
      atMost(`${title}, first computation`, ways.getter, 1.5, ours.first / plain.first);
      atMost(`${title}, memory`, ways.getter, 1.5, ours.heap / plain.heap);
    }
  },

  scaling() {
    table("Work, per model or per edit", "Size", "Cost", "At ten times the size", "Ratio");
    const sized = COMPARISONS.filter(([, work]) => /^(create|heap|load|edit|diamond)/.test(work));
    for (const [title, work, size] of [["Create a model", "create", 100_000], ...sized]) {
      const sizes = [size, size * 10];
      const [small, large] = measure(...sizes.map((count) => ["settle", work, count])).map(
        (cost, index) => cost / (work === "diamond" ? sizes[index] : 1),
      );
      row(
        title.replace(" 1,000 wide", ", per getter"),
        size.toLocaleString("en"),
        format(work, small),
        format(work, large),
        factor(large / small),
      );
    }
  },

  limits() {
    table("Measure", "Result");
    const [plain, inspected] = measure(
      ["settle", "method", 50_000],
      ["settle", "inspectedMethod", 50_000],
    );
    row(
      "The method under `autorun`, with `inspect` attached",
      `${format("", inspected)} (${factor(inspected / plain)})`,
    );
    for (const [mode, title] of [
      ["cold", "first read at its end"],
      ["warm", "first read from its start"],
    ]) {
      const [ours, theirs] = ["settle", "mobx"].map((library) =>
        deepestChain(library, mode).toLocaleString("en"),
      );
      row(`Deepest chain of getters, ${title}`, `${ours} (MobX class: ${theirs})`);
    }
  },

  links() {
    table("Lookup", "Among 1,000 models", "Among 100,000");
    for (const work of ["readLink", "modelById", "linksTo"]) {
      const costs = measure(["settle", work, 1000], ["settle", work, 100_000]);
      row(
        work === "readLink" ? "Reading a link" : `\`${work}\``,
        ...costs.map((cost) => format("", cost)),
      );
    }
  },

  others() {
    table("Models", "Undo, past 1,000 changes with an origin", "Heap kept for each such change");
    for (const size of [1000, 100_000]) {
      const args = ["--expose-gc", script("others.js"), size];
      const { undo, growth } = JSON.parse(execFileSync(process.execPath, args, { env }));
      row(size.toLocaleString("en"), format("", undo), format("heap", growth));
    }
  },

  yjs() {
    table(
      "Cards",
      "Send an edit",
      "Receive it",
      "Its size",
      "Send a move",
      "Receive it",
      "Its size",
      "Join",
      "The document",
    );
    for (const size of [100, 10_000]) {
      figuresOf("yjs.js", ["settle", size], ["bare", size]).forEach(
        ({ result: _, join, joinBytes, ...changes }, index) => {
          const cells = Object.entries({ ...changes, join, joinBytes }).map(([name, figure]) =>
            format(name.endsWith("Bytes") ? "heap" : "", figure),
          );
          row(`${size.toLocaleString("en")}, ${index ? "bare Yjs" : NAMES.settle}`, ...cells);
        },
      );
    }
  },

  async costs() {
    const { COSTS } = await import("./costs.js");
    const size = Number(process.env.BENCH_SIZE ?? 10_000);
    const sizes = [size, size * 10];
    const length = Number(process.env.BENCH_PROCESSES ?? 1);
    const heads = sizes.map((count) => `Among ${count.toLocaleString("en")}`);
    table("Work, per item", ...heads, "Ratio", "At most 3×");
    for (const [index, { title, isHeap }] of COSTS.entries()) {
      const costs = sizes.map((count) => {
        const args = ["--expose-gc", script("costs.js"), index, size, count];
        return median(Array.from({ length }, () => +execFileSync(process.execPath, args, { env })));
      });
      const ratio = costs[1] / costs[0];
      const cells = costs.map((cost) => format(isHeap ? "heap" : "", cost));
      row(title, ...cells, factor(ratio), verdict(ratio > 0 && ratio <= 3));
    }
  },
};

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}`);
for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SECTIONS))
  await SECTIONS[name]();
