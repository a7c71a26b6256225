// A transaction is a MobX batch plus a mark in the journal. A failure undoes the journal back to
// the mark before the batch ends, which is why no reaction can see an abandoned state.
import { DelayPermit, delayReactions } from "./coalescing.js";
import { fail, show } from "./errors.js";
import { checkInvariants } from "./invariants.js";
import { endAction, startAction } from "./mobx-internals.js";
import { nextNodeId, type Node } from "./node.js";
import { checkOwnership, forgetWaiting, promoteWaiting } from "./ownership.js";
import { probe, type EntryPoint } from "./probe.js";

export interface JournalEntry {
  /** What changed, so that its invariants are checked. */
  readonly node?: Node;
  undo?(): void;
  /** Called when the outermost transaction has succeeded. */
  keep?(): void;
}

export const journal: JournalEntry[] = [];

/** The open transaction. `id` and `name` are the outermost one's. */
export const current = {
  depth: 0,
  id: 0,
  name: "",
  /** Nodes numbered from here on were made inside the innermost transaction. */
  firstNodeId: 0,
  delay: undefined as DelayPermit | undefined,
};

/**
 * - `"action"`: reads are untracked, as in a MobX action.
 * - `"tracked"`: a render or a getter that calls it still depends on what it reads.
 * - `"coalesced"`: an action whose reactions may wait for a microtask.
 */
export type Mode = "action" | "tracked" | "coalesced";

export function runTransaction<Result>(
  name: string,
  mode: Mode,
  entry: EntryPoint | undefined,
  body: (...args: never[]) => Result,
  self?: unknown,
  args?: unknown[],
): Result {
  const action = startAction(name, mode === "tracked", self);
  const mark = journal.length;
  const outerFirstNodeId = current.firstNodeId;
  const outermost = current.depth++ === 0;
  current.firstNodeId = nextNodeId;
  if (outermost) {
    current.id++;
    current.name = name;
    current.delay = mode === "coalesced" ? new DelayPermit() : undefined;
  }
  const probing = probe;
  try {
    probing?.begin(name, entry);
    const result = body.apply(self, args as never[]);
    if (outermost) {
      checkOwnership();
      checkInvariants(journal);
      while (journal.length) journal.pop()!.keep?.();
    }
    return result;
  } catch (error) {
    probing?.rollingBack(error);
    while (journal.length > mark) journal.pop()!.undo?.();
    promoteWaiting();
    if (outermost) forgetWaiting();
    throw error;
  } finally {
    current.depth--;
    current.firstNodeId = outerFirstNodeId;
    probing?.end();
    if (outermost && current.delay?.isValid()) endDelayed(action);
    else endAction(action);
  }
}

function endDelayed(action: ReturnType<typeof startAction>): void {
  delayReactions(() => endAction(action));
}

/**
 * A getter's cached result outlives a rollback, so the changes that it made to models of its own
 * making must outlive it too.
 */
export function keepChangesToNewNodes(mark: number, firstNodeId: number): void {
  const kept: JournalEntry[] = [];
  for (const entry of journal.splice(mark)) {
    (entry.node && entry.node.owner.id >= firstNodeId ? kept : journal).push(entry);
  }
  checkInvariants(kept);
}

export function isAsync(fn: object): boolean {
  return Reflect.get(fn, Symbol.toStringTag) === "AsyncFunction";
}

/**
 * Runs `body` as one change. If it throws or a rule fails, every model is as it was before, and
 * no reaction has seen anything else.
 */
export function transact<Result>(body: () => Result): Result;
export function transact<Result>(name: string, body: () => Result): Result;
export function transact(first: unknown, second?: unknown): unknown {
  const named = typeof first === "string";
  const body = named ? second : first;
  if (typeof body !== "function") fail(`transact() got ${show(body)}. Pass it a function.`);
  if (isAsync(body)) {
    fail(
      "transact() cannot take an async function, because a transaction ends at the first await. " +
        "Await first, then make the changes in transact().",
    );
  }
  return runTransaction(named ? first : "transact", "action", undefined, body as () => unknown);
}
