// Prints the tables of docs/performance.md. Arguments pick sections: compare, targets, scaling,
// limits, links, others, costs. BENCH_PROCESSES sets how many processes each figure is the median of, and
// BENCH_SIZE the smaller of the two sizes in costs.
import { execFileSync, spawnSync } from "node:child_process";
import { cpus } from "node:os";
import { fileURLToPath } from "node:url";
import { bundleSize } from "./bundle.js";

const PROCESSES = Number(process.env.BENCH_PROCESSES ?? 5);
const NAMES = {
  settle: "mobx-settle",
  mobx: "MobX class",
  keystone: "mobx-keystone",
  "state-tree": "mobx-state-tree",
  signals: "Preact signals",
};
const ALL = Object.keys(NAMES);
const TREES = ["keystone", "state-tree"];
const env = { ...process.env, NODE_ENV: "production" };
const script = (name) => fileURLToPath(new URL(name, import.meta.url));
const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

const figures = new Map();
const results = new Map();

function measureOnce(library, work, size) {
  const args = ["--expose-gc", script("measure.js"), library, work, size];
  const { samples, result } = JSON.parse(execFileSync(process.execPath, args, { env }));
  const expected = results.get(`${work} ${size}`) ?? result;
  if (result !== expected)
    throw new Error(`${library} gave ${result} for ${work}, but another run gave ${expected}.`);
  results.set(`${work} ${size}`, result);
  return median(samples);
}

/**
 * Nanoseconds per operation, or bytes per model, for each `[library, work, size]`. The cases take
 * turns, so that a slow spell of the machine falls on all of them.
 */
function measure(...cases) {
  const key = JSON.stringify(cases);
  if (!figures.has(key)) {
    const rounds = Array.from({ length: PROCESSES }, () =>
      cases.map((each) => measureOnce(...each)),
    );
    figures.set(
      key,
      cases.map((_, index) => median(rounds.map((round) => round[index]))),
    );
  }
  return figures.get(key);
}

function byLibrary(libraries, work, size) {
  const values = measure(...libraries.map((library) => [library, work, size]));
  return Object.fromEntries(libraries.map((library, index) => [library, values[index]]));
}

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

function format(work, value) {
  if (work.startsWith("heap")) return `${Math.round(value).toLocaleString("en")} B`;
  return value < 999.5
    ? `${Number(value.toPrecision(3))} ns`
    : `${Number((value / 1000).toPrecision(3)).toLocaleString("en")} µs`;
}

const factor = (ratio) => `${ratio.toFixed(ratio < 10 ? 2 : 1)}×`;
const verdict = (isMet) => (isMet ? "met" : "**missed**");
const row = (...cells) => console.log(`| ${cells.join(" | ")} |`);

function table(...heads) {
  console.log();
  row(...heads);
  row(...heads.map(() => "---"));
}

/** Title, work, size, the libraries that can do it, who the target is against, and by how much. */
const COMPARISONS = [
  ["Create a model", "create", 10_000, ALL, ["mobx"], 10],
  ["Create, and read the getter", "createAndRead", 10_000, ALL, ["mobx"], 1.3],
  ["Read an unobserved getter again", "reread", 100, ALL, ["mobx"], 5],
  ["Call the method under `autorun`", "method", 50_000, ALL, ["mobx"], 1],
  ["Heap per model, never read", "heapUnread", 10_000, ALL, ["mobx"], 5],
  ["Heap per model, getter observed", "heapObserved", 10_000, ALL, ["mobx"], 1],
  ["Load from a snapshot, per model", "load", 10_000, ["settle", ...TREES], TREES, 8],
  [
    "Load linked models and resolve their links",
    "loadLinked",
    10_000,
    ["settle", ...TREES],
    TREES,
    5,
  ],
  ["Edit, with patches and history", "edit", 10_000, ["settle", ...TREES], TREES, 3],
  ["Update a chain of 1,000 getters", "chain", 1000, ["settle", "mobx", "signals"]],
  ["Update a diamond 1,000 wide", "diamond", 1000, ["settle", "mobx", "signals"]],
];

const SECTIONS = {
  compare() {
    table("Work", ...Object.values(NAMES));
    for (const [title, work, size, libraries] of COMPARISONS) {
      const costs = byLibrary(libraries, work, size);
      row(title, ...ALL.map((name) => (name in costs ? format(work, costs[name]) : "")));
    }
  },

  async targets() {
    table("Work", "Against", "Target", "Measured", "");
    for (const [title, work, size, libraries, peers, target] of COMPARISONS) {
      if (!peers) continue;
      const costs = byLibrary(libraries, work, size);
      const [best] = peers.toSorted((a, b) => costs[a] - costs[b]);
      const ratio = costs[best] / costs.settle;
      const better = work.startsWith("heap") ? "smaller" : "faster";
      const goal = target === 1 ? "no worse" : `${target}× ${better}`;
      row(title, NAMES[best], goal, `${factor(ratio)} ${better}`, verdict(ratio >= target));
    }
    const [few, many] = measure(["settle", "dirtyEdit", 1000], ["settle", "dirtyEdit", 100_000]);
    row(
      "That edit with a dirty tracker, in 100,000 models",
      "1,000 models",
      "at most 2× slower",
      `${factor(many / few)} slower`,
      verdict(many <= 2 * few),
    );
    for (const [title, names, target] of [
      ["Bundle: `Model`, `field`, `transact`", "{ Model, field, transact }", 8],
      ["Bundle: the main entry", "*", 14],
    ]) {
      const size = (await bundleSize(`export ${names} from "mobx-settle";`)) / 1000;
      row(title, "", `${target} kB`, `${size.toFixed(1)} kB`, verdict(size <= target));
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
      row(title, ...cells, factor(ratio), verdict(ratio <= 3));
    }
  },
};

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}`);
for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SECTIONS))
  await SECTIONS[name]();
