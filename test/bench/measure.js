// Measures one piece of work for one library, in a process of its own, and prints JSON.
import { setTimeout } from "node:timers/promises";
import { WORK } from "./work.js";

const [libraryName, workName, sizeText, mode] = process.argv.slice(2);
const library = await import(`./libraries/${libraryName}.js`);
const work = WORK[workName];
const size = Number(sizeText);

const isCold = mode === "cold";
const WARM_UPS = isCold ? 0 : 15;
const SAMPLES = isCold ? 5 : 9;

async function settledHeap() {
  for (let round = 0; round < 3; round++) {
    await setTimeout();
    globalThis.gc();
  }
  return process.memoryUsage().heapUsed;
}

async function weigh() {
  const kept = [work.heap(library, 100)];
  const before = await settledHeap();
  kept.push(work.heap(library, size));
  const bytes = (await settledHeap()) - before;
  return { samples: [bytes / size], result: kept[1].at(-1).sum };
}

// Warm, no collection is forced, so each library pays for its own garbage. Cold, every round counts.
async function time() {
  const run = work.prepare(library, size, isCold);
  const samples = [];
  let result;
  for (let sample = 0; sample < WARM_UPS + SAMPLES; sample++) {
    if (isCold) globalThis.gc();
    const start = performance.now();
    result = run();
    // Work that a library leaves to a microtask counts too.
    await null;
    samples.push(((performance.now() - start) * 1e6) / work.per(size, isCold));
    await setTimeout();
  }
  const mean = samples.reduce((sum, sample) => sum + sample) / SAMPLES;
  return { samples: isCold ? [mean] : samples.slice(WARM_UPS), result };
}

console.log(JSON.stringify(await (work.heap ? weigh() : time())));
