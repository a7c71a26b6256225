// Staleness always spreads at once, so reads stay right. All that coalescing does is to skip the
// run of MobX's reaction queue that would follow a bare write, and ask for one in a microtask.
import { configure, transaction } from "mobx";
import { derivationRuns, queuedReactions } from "./mobx-internals.js";

let installed = false;
let holding = false;
let flushQueued = false;
let getterRuns = 0;
/** How things stood when the queue was last held back. */
let held: { queued: number; otherRuns: number } | undefined;

/** Runs the reactions and listeners that coalescing has delayed. */
export function flush(): void {
  held = undefined;
  transaction(() => {});
}

export function countGetterRun(): void {
  getterRuns++;
}

function schedule(runReactions: () => void): void {
  if (!holding && !held) return runReactions();
  const now = { queued: queuedReactions(), otherRuns: derivationRuns() - getterRuns };
  // An `observer` render ends a batch too, and React forbids updating other components then.
  const isRender = held?.queued === now.queued && held.otherRuns !== now.otherRuns;
  held = holding || isRender ? now : undefined;
  if (!held) return runReactions();
  if (flushQueued) return;
  flushQueued = true;
  queueMicrotask(() => {
    flushQueued = false;
    flush();
  });
}

/** Ends a batch without running the reactions that it queued. */
export function delayReactions(endBatch: () => void): void {
  if (!installed) configure({ reactionScheduler: schedule });
  installed = true;
  holding = true;
  try {
    endBatch();
  } finally {
    holding = false;
  }
}

/**
 * A setter may also write other models or other MobX state, which keep their timing. So a delay
 * is allowed only while coalescing models account for every reaction in the queue.
 */
export class DelayPermit {
  private accountedFor = queuedReactions();

  write(coalesces: boolean, notify: () => void): void {
    const before = queuedReactions();
    notify();
    this.accountedFor += coalesces ? queuedReactions() - before : NaN;
  }

  isValid(): boolean {
    return this.accountedFor === queuedReactions();
  }
}
