import { autorun } from "mobx";
import type { ModelBase } from "mobx-settle";
import { inspect } from "mobx-settle/inspect";
import { format } from "../runner/format";
import { nextTurn } from "../runner/nextTurn";

export interface Check<Program = never> {
  name: string;
  /** Gets the exports of a fresh run. It throws to fail, and may return what it measured. */
  run(program: Program): Promise<string | void> | string | void;
}

/** In the texts, backticks mark code. */
export interface Exercise<Program = never> {
  task: string;
  hint: string;
  /** Why the solution works. */
  explanation: string;
  checks: Check<Program>[];
}

/** A check's own objection, as opposed to an error in the learner's code. */
export class Unmet extends Error {}

export function demand(holds: boolean, otherwise: string): void {
  if (!holds) throw new Unmet(otherwise);
}

export function same(what: string, actual: unknown, wanted: unknown): void {
  const [is, shouldBe] = [format(actual), format(wanted)];
  demand(is === shouldBe, `${what} is ${is}, and should be ${shouldBe}.`);
}

export const times = (count: number): string => (count === 1 ? "once" : `${count} times`);

export function throws(act: () => unknown): boolean {
  try {
    act();
    return false;
  } catch {
    return true;
  }
}

/** How often a getter runs because of `act`, while something observes it. */
export async function runsOf<Owner extends ModelBase>(
  model: Owner,
  key: keyof Owner & string,
  act: () => unknown,
): Promise<number> {
  const inspection = inspect(model);
  const stop = autorun(() => model[key]);
  const before = inspection.getter(model, key).runs;
  await act();
  await nextTurn();
  const runs = inspection.getter(model, key).runs - before;
  stop();
  inspection.dispose();
  return runs;
}

export interface HeldRequest {
  /** Give this to the learner's code. */
  send(data: unknown): Promise<void>;
  sent: unknown[];
  accept(): Promise<void>;
  refuse(): Promise<void>;
}

/** A request that the check answers when it chooses to. */
export function heldRequest(): HeldRequest {
  const sent: unknown[] = [];
  const waiting: { resolve(): void; reject(error: Error): void }[] = [];
  async function answer(accepted: boolean): Promise<void> {
    await nextTurn();
    demand(sent.length === 1, `The server was asked ${times(sent.length)}. Ask it once.`);
    if (accepted) waiting[0]!.resolve();
    else waiting[0]!.reject(new Error("Refused by the server."));
    await nextTurn();
  }
  return {
    sent,
    send(data) {
      sent.push(data);
      return new Promise((resolve, reject) => waiting.push({ resolve, reject }));
    },
    accept: () => answer(true),
    refuse: () => answer(false),
  };
}

/** Starts async work that may fail, and does not wait for it. */
export function start(work: unknown): void {
  Promise.resolve(work).catch(() => {});
}
