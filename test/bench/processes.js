// Takes each figure from processes of its own.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const PROCESSES = Number(process.env.BENCH_PROCESSES ?? 5);
export const env = { ...process.env, NODE_ENV: "production" };
export const script = (name) => fileURLToPath(new URL(name, import.meta.url));
export const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

const figures = new Map();
const results = new Map();

function measureOnce(library, work, size, mode = "warm") {
  const args = ["--expose-gc", script("measure.js"), library, work, size, mode];
  const { samples, result } = JSON.parse(execFileSync(process.execPath, args, { env }));
  const expected = results.get(`${work} ${size} ${mode}`) ?? result;
  if (result !== expected)
    throw new Error(`${library} gave ${result} for ${work}, but another run gave ${expected}.`);
  results.set(`${work} ${size} ${mode}`, result);
  return median(samples);
}

/**
 * Nanoseconds per operation, or bytes per model, for each `[library, work, size, mode]`. The cases take
 * turns, so that a slow spell of the machine falls on all of them.
 */
export function measure(...cases) {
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

export function byLibrary(libraries, work, size, mode) {
  const values = measure(...libraries.map((library) => [library, work, size, mode]));
  return Object.fromEntries(libraries.map((library, index) => [library, values[index]]));
}

/** For scripts that print several figures: the median of each, for each list of arguments. */
export function figuresOf(name, ...cases) {
  const run = (args) =>
    JSON.parse(execFileSync(process.execPath, ["--expose-gc", script(name), ...args], { env }));
  const rounds = Array.from({ length: PROCESSES }, () => cases.map(run));
  if (new Set(rounds.flat().map(({ result }) => result)).size > 1)
    throw new Error(`The runs of ${name} disagree.`);
  return cases.map((_, index) =>
    Object.fromEntries(
      Object.keys(rounds[0][index]).map((key) => [
        key,
        median(rounds.map((round) => round[index][key])),
      ]),
    ),
  );
}
