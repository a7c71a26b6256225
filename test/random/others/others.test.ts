// RANDOM_STEPS=1000000 gives a long run, and RANDOM_SEED another sequence.
import { setImmediate } from "node:timers/promises";
import { expect, test } from "vitest";
import { randomFrom } from "../together/programs";
import { Session, shorten } from "./session";

const STEPS = Number(process.env.RANDOM_STEPS ?? 3000);
const SEED = Number(process.env.RANDOM_SEED ?? 1);

test(
  "undo, optimistic edits and dirty state spare another writer's changes",
  { timeout: 60_000 + STEPS },
  async () => {
    const random = randomFrom(SEED);
    for (let steps = 0; steps < STEPS; steps += 40) {
      await setImmediate();
      // Few kinds of collection at a time, so that the writers often meet.
      const kinds = [random(7), random(2) * random(7)];
      const seeds = Array.from({ length: 40 }, () => random(2 ** 31));
      const fault = await new Session(kinds).play(seeds);
      if (fault) expect.fail(await shorten(kinds, seeds, fault.rule));
    }
  },
);
