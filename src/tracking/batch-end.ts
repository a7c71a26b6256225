// MobX has no hook for the end of the outermost batch, but a reaction runs just then. That also
// makes listeners wait with the other reactions of a coalescing model.
import { autorun, runInAction } from "mobx";
import { fail, shielded } from "../core/errors.js";
import { queuedReactions } from "../core/mobx-internals.js";
import { current } from "../core/transaction.js";

/** Closes the books on a batch, and returns what to tell the user, if anything. */
export type Collector = () => (() => void) | void;

const MAX_ROUNDS = 100;
/** Well short of the 100 turns after which MobX gives up on its queue. */
const MAX_TURNS = 20;

const due = new Set<Collector>();
let scheduledIn = 0;
let delivering = false;

export function atBatchEnd(collector: Collector): void {
  due.add(collector);
  // Once per transaction, not once until it runs: MobX drops its queue when reactions loop.
  if (delivering || scheduledIn === current.id) return;
  scheduledIn = current.id;
  enqueue(0);
}

/** Lets the other reactions go first, so that what they derive belongs to the same change. */
function enqueue(turn: number): void {
  const id = scheduledIn;
  const isLast = (): boolean => turn > 0 && (turn === MAX_TURNS || queuedReactions() === 0);
  const takeTurn = (): void => {
    // A later transaction has queued a turn of its own.
    if (scheduledIn !== id) return;
    if (isLast()) deliver();
    else enqueue(turn + 1);
  };
  autorun(takeTurn, { name: "onChange", requiresObservable: false });
}

function deliver(): void {
  if (!due.size) return;
  delivering = true;
  try {
    runInAction(deliverRounds);
  } finally {
    delivering = false;
  }
}

function deliverRounds(): void {
  for (let round = 0; due.size; round++) {
    // Everything is collected before any listener runs, so their writes make a later event.
    const notices: ReturnType<Collector>[] = [];
    for (const collector of due) shielded(() => notices.push(collector()));
    due.clear();
    if (round === MAX_ROUNDS) {
      fail(
        `onChange listeners went on changing the model for ${MAX_ROUNDS} rounds. Make each write only what differs.`,
      );
    }
    for (const notice of notices) if (notice) shielded(notice);
  }
}
