// Every feature at once. RANDOM_STEPS=1000000 gives a long run, RANDOM_SEED another sequence, and
// RANDOM_WITHOUT=undo,reacts leaves out kinds of operation, or settings.
import { setImmediate } from "node:timers/promises";
import { expect, test } from "vitest";
import { spyOnConsole } from "../../support/helpers";
import { OPERATIONS, randomFrom, randomProgram, shrink, type Program } from "./programs";
import { Run } from "./run";

const STEPS = Number(process.env.RANDOM_STEPS ?? 6000);
const SEED = Number(process.env.RANDOM_SEED ?? 1);
const WITHOUT = process.env.RANDOM_WITHOUT?.split(",") ?? [];
const MAX_FAILURES = 100;

const CASES = [
  ...["kids", "named", "spare", "scratch"].map((field) => `a move to ${field}`),
  "a move within a tree",
  "a move between trees",
  "a group moved between trees",
  "a move in a draft",
  "a move out of a draft",
  "an edit in a draft",
  "a commit to an untouched original",
  "a commit to a changed original",
  "a conflict",
  "a broken rule",
  "a checked undo",
  "a checked redo",
  "a checked undo with mergeWithin",
  "a reaction wrote",
  "a delayed event",
  "an injected throw",
  "a caught inner failure",
  "trackers from a failed transaction",
];

function report(program: Program, { lines, fault }: Run): string {
  const setting = Object.entries(program.setting).flatMap(([key, isOn]) => (isOn ? [key] : []));
  const start = `// A holds m2 (with m1) and m3; B holds m5. Setting: ${setting.join(", ") || "plain"}`;
  return [`Not true: ${fault!.message}`, start, ...lines].join("\n");
}

test(
  "trees, drafts, reactions and all trackers work together",
  { timeout: 60_000 + STEPS * 5 },
  async () => {
    const logged: string[] = [];
    for (const method of ["error", "warn", "log"] as const)
      spyOnConsole(method).mockImplementation((...parts) => void logged.push(parts.join(" ")));
    const kinds = Object.keys(OPERATIONS).filter((kind) => !WITHOUT.includes(kind));
    const random = randomFrom(SEED);
    const happened = new Set<string>();
    const reports = new Map<string, string>();
    let [steps, failures] = [0, 0];

    while (steps < STEPS && failures < MAX_FAILURES) {
      // What a WeakRef points to is kept until the task ends, which would fill the heap in a long run.
      await setImmediate();
      const program = randomProgram(random, WITHOUT);
      const { fault, stepsDone } = await new Run(logged, (what) => happened.add(what)).play(
        program,
      );
      steps += stepsDone;
      if (fault) failures++;
      if (!fault || reports.has(fault.rule)) continue;
      const small = await shrink(
        { ...program, steps: program.steps.slice(0, stepsDone) },
        async (candidate) => (await new Run(logged).play(candidate)).fault?.rule === fault.rule,
      );
      const again = await new Run(logged).play(small);
      reports.set(fault.rule, again.fault ? report(small, again) : `Only once: ${fault.message}`);
    }

    if (failures)
      expect.fail(
        [
          `${failures} programs failed in ${steps} steps of seed ${SEED}.`,
          ...reports.values(),
        ].join("\n\n"),
      );
    const wanted = WITHOUT.length ? kinds : [...kinds, ...CASES];
    expect(wanted.filter((what) => !happened.has(what))).toEqual([]);
  },
);
