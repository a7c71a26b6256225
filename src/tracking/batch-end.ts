// MobX has no hook for the end of the outermost batch, but a reaction runs just then. That also
// makes listeners wait with the other reactions of a coalescing model.
import { autorun, runInAction } from "mobx";
import { fail, shielded } from "../core/errors.js";
import { queuedReactions } from "../core/mobx-internals.js";
import { lastCalls } from "../core/transaction.js";

export interface Collector {
  isDue: boolean;
  /** Closes the books on a batch. */
  collect(): void;
  /** Tells the user what was collected. */
  deliver?(): void;
}

const MAX_ROUNDS = 100;
/** Well short of the 100 turns after which MobX gives up on its queue. */
const MAX_TURNS = 20;
const REACTION = { name: "onChange", requiresObservable: false };

let due: Collector[] = [];
let latestTicket = 0;
let delivering = false;

export function atBatchEnd(collector: Collector): void {
  if (!collector.isDue) due.push(collector);
  collector.isDue = true;
  // For each transaction, not once until it runs: MobX drops its queue when reactions loop.
  if (!delivering && !lastCalls.length) lastCalls.push(enqueue);
}

/** Goes after the other reactions, so that what they derive belongs to the same change. */
function enqueue(turn = 0): void {
  const ticket = ++latestTicket;
  autorun(() => {
    if (ticket !== latestTicket) return;
    if (queuedReactions() && turn < MAX_TURNS) enqueue(turn + 1);
    else runInAction(deliver);
  }, REACTION);
}

function deliver(): void {
  delivering = true;
  for (let round = 0; due.length; round++) {
    const collectors = due;
    due = [];
    // Everything is collected before any listener runs, so their writes make a later event.
    for (const collector of collectors) {
      collector.isDue = false;
      shielded(collector.collect);
    }
    if (round < MAX_ROUNDS) for (const each of collectors) if (each.deliver) shielded(each.deliver);
    if (round === MAX_ROUNDS) shielded(refuseLoop);
  }
  delivering = false;
}

function refuseLoop(): never {
  fail(
    `onChange listeners went on changing the model for ${MAX_ROUNDS} rounds. Make each write only what differs.`,
  );
}
