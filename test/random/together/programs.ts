// Makes random programs, and makes failing ones smaller. A program is plain data.
import { DRAFTS } from "./drafts";
import { EDITS } from "./edits";
import type { Operation } from "./operation";
import { OTHERS } from "./others";
import { TRACKING } from "./tracking";
import type { Setting } from "./world";

/** To cover a new feature, add its operations here, and what must always hold to the checks. */
export const OPERATIONS: Record<string, Operation> = {
  ...EDITS,
  ...DRAFTS,
  ...TRACKING,
  ...OTHERS,
};

export type Step =
  | { operation: string; seed: number }
  /** A "run" is no transaction: its steps follow each other with no flush between them. */
  | { group: "transact" | "run"; steps: Step[]; throws: boolean; catches: boolean };

export interface Program {
  setting: Setting;
  steps: Step[];
}

/** Gives whole numbers below a bound, from the high bits of a linear congruential sequence. */
export function randomFrom(seed: number): (bound: number) => number {
  let state = Math.imul(seed, 0x9e3779b1);
  return (bound) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * bound);
  };
}

export function randomProgram(random: (bound: number) => number, without: string[]): Program {
  const kinds = Object.keys(OPERATIONS).filter((kind) => !without.includes(kind));
  // Each program uses some of the kinds, so that rare combinations come close together.
  const share = 1 + random(4);
  const chosen = kinds.filter(() => random(4) < share);
  const used = chosen.length ? chosen : kinds;

  function step(depth: number): Step {
    if (depth > 2 || random(6))
      return { operation: used[random(used.length)], seed: random(2 ** 31) };
    const group = depth || random(4) ? "transact" : "run";
    const steps = Array.from({ length: 1 + random(5) }, () => step(depth + 1));
    const throws = group === "transact" && !random(3);
    return { group, steps, throws, catches: group === "run" || !random(2) };
  }

  const [merges, reacts, coalesces, observed] = ["merges", "reacts", "coalesces", "observed"].map(
    (name) => !random(2) && !without.includes(name),
  );
  const steps = Array.from({ length: 10 + random(30) }, () => step(0));
  return { setting: { merges, reacts, coalesces, observed }, steps };
}

function* simplerSteps(steps: Step[]): Generator<Step[]> {
  for (let at = steps.length - 1; at >= 0; at--) {
    const step = steps[at];
    yield steps.toSpliced(at, 1);
    if (!("group" in step)) continue;
    yield steps.toSpliced(at, 1, ...step.steps);
    if (step.throws) yield steps.with(at, { ...step, throws: false });
    for (const inner of simplerSteps(step.steps)) yield steps.with(at, { ...step, steps: inner });
  }
}

function* simpler({ setting, steps }: Program): Generator<Program> {
  for (const [key, isOn] of Object.entries(setting))
    if (isOn) yield { setting: { ...setting, [key]: false }, steps };
  for (const fewer of simplerSteps(steps)) yield { setting, steps: fewer };
}

export async function shrink(
  program: Program,
  stillFails: (program: Program) => Promise<boolean>,
): Promise<Program> {
  for (const candidate of simpler(program))
    if (await stillFails(candidate)) return shrink(candidate, stillFails);
  return program;
}
