// Staleness always spreads at once, so reads stay right. All that coalescing does is to skip the
// run of MobX's reaction queue that would follow a bare write, and ask for one in a microtask.
import { configure, transaction } from "mobx";
import { queuedReactions } from "./mobx-internals.js";

let installed = false;
let holding = false;
let flushQueued = false;

/** Runs the reactions and listeners that coalescing has delayed. */
export function flush(): void {
  transaction(() => {});
}

function install(): void {
  installed = true;
  configure({
    reactionScheduler(runReactions) {
      if (!holding) return runReactions();
      if (flushQueued) return;
      flushQueued = true;
      queueMicrotask(() => {
        flushQueued = false;
        flush();
      });
    },
  });
}

/** Ends a batch without running the reactions that it queued. */
export function delayReactions(endBatch: () => void): void {
  if (!installed) install();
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
