// What happens when MobX's outermost batch ends: its reactions run, and then our trackers close
// their books. MobX asks its reaction scheduler at just that moment, so that is where we stand.
//
// Coalescing puts both off until a microtask. Staleness still spreads at once, so reads stay right.
import { configure, runInAction, transaction } from "mobx";
import { current } from "./context.js";
import { fail, shielded } from "./errors.js";
import { derivationRuns, isBatching, queuedReactions } from "./mobx-internals.js";
import { nextNodeId, type Node } from "./node.js";

export interface Collector {
  isDue: boolean;
  /** Closes the books on a batch. */
  collect(): void;
  /** Tells the user what was collected. */
  deliver?(): void;
}

const MAX_ROUNDS = 100;

let isInstalled = false;
let isDelivering = false;
let isFlushQueued = false;

export const batch = {
  due: [] as Collector[],
  /** A batch is ending whose reactions are to wait. */
  isDelaying: false,
  /** How things stood when reactions were last made to wait. */
  held: undefined as { queued: number; runs: number; nextNodeId: number } | undefined,
  /** A getter has run, which MobX does in a batch that it never ends. */
  hasGetterRun: false,
};

/** Runs the reactions and listeners that coalescing has delayed. */
export function flush(): void {
  batch.held = undefined;
  transaction(() => {});
}

export function watchBatches(): void {
  if (!isInstalled) configure({ reactionScheduler: endBatch });
  isInstalled = true;
}

function endBatch(runReactions: () => void): void {
  // A batch that ran a derivation and queued nothing has only read, so it has nothing to deliver.
  const hasOnlyRead = batch.held && isHolding() && batch.held.runs !== derivationRuns();
  if (batch.isDelaying || hasOnlyRead) return hold();
  batch.held = undefined;
  runReactions();
  closeBooks();
}

/** Whether reactions wait, and no others have joined them. */
export function isHolding(): boolean {
  return batch.held?.queued === queuedReactions();
}

function hold(): void {
  const newestModel = batch.held?.nextNodeId ?? nextNodeId;
  batch.held = { queued: queuedReactions(), runs: derivationRuns(), nextNodeId: newestModel };
  if (isFlushQueued) return;
  isFlushQueued = true;
  queueMicrotask(() => {
    isFlushQueued = false;
    flush();
  });
}

/** Ends a batch without running the reactions that it queued. */
export function delayReactions(end: () => void): void {
  watchBatches();
  const { isDelaying } = batch;
  batch.isDelaying = true;
  try {
    end();
  } finally {
    batch.isDelaying = isDelaying;
  }
}

/** Any write that does not coalesce ends the delay, unless nothing that waits can know its model. */
export function noteWrite({ owner }: Node): void {
  const { held } = batch;
  if (!held) return;
  if (current.delayable !== undefined) held.nextNodeId = nextNodeId;
  else if (owner.id < held.nextNodeId) batch.held = undefined;
}

/** Delivers what a getter wrote to other models, or to other MobX state. */
export function afterGetter(): void {
  if (isBatching()) return;
  batch.hasGetterRun = false;
  if (isHolding()) batch.held!.runs = derivationRuns();
  else if (queuedReactions() || batch.due.length) flush();
}

export function atBatchEnd(collector: Collector): void {
  if (current.delayable === undefined && !current.afterRollback) batch.held = undefined;
  if (collector.isDue) return;
  watchBatches();
  collector.isDue = true;
  batch.due.push(collector);
}

export function closeBooks(): void {
  current.isAnswering = false;
  if (isDelivering) return;
  isDelivering = true;
  for (let round = 0; batch.due.length; round++) {
    const collectors = batch.due;
    batch.due = [];
    // Everything is collected before any listener runs, so their writes make a later event.
    let hasListeners = false;
    for (let index = 0; index < collectors.length; index++) {
      const collector = collectors[index]!;
      collector.isDue = false;
      shielded(collector.collect);
      hasListeners ||= !!collector.deliver;
    }
    if (round === MAX_ROUNDS) shielded(refuseLoop);
    if (round < MAX_ROUNDS && hasListeners)
      runInAction(() => collectors.forEach(({ deliver }) => deliver && shielded(deliver)));
  }
  isDelivering = current.hasOtherAuthors = false;
}

function refuseLoop(): never {
  fail(
    `onChange listeners went on changing the model for ${MAX_ROUNDS} rounds. Make each write only what differs.`,
  );
}
