// Measures one piece of work for one library, in a process of its own, and prints JSON.
import { setTimeout } from "node:timers/promises";
import { WORK } from "./work.js";

const [libraryName, workName, sizeText] = process.argv.slice(2);
const library = await import(`./libraries/${libraryName}.js`);
const work = WORK[workName];
const size = Number(sizeText);

const WARM_UPS = 15;
const SAMPLES = 9;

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

// No collection is forced between samples, so each library pays for its own garbage.
async function time() {
  const run = work.prepare(library, size);
  const samples = [];
  let result;
  for (let sample = 0; sample < WARM_UPS + SAMPLES; sample++) {
    const start = performance.now();
    result = run();
    // Work that a library leaves to a microtask counts too.
    await null;
    samples.push(((performance.now() - start) * 1e6) / work.per(size));
    await setTimeout();
  }
  return { samples: samples.slice(WARM_UPS), result };
}

console.log(JSON.stringify(await (work.heap ? weigh() : time())));
