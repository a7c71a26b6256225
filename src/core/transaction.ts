// A transaction is a MobX batch plus a mark in the journal. A failure undoes the journal back to
// the mark before the batch ends, which is why no reaction can see an abandoned state.
import { DelayPermit, delayReactions } from "./coalescing.js";
import { fail, show } from "./errors.js";
import { checkInvariants, readOnlyScope } from "./invariants.js";
import { currentDerivation, endAction, startAction } from "./mobx-internals.js";
import { nextNodeId, type Node } from "./node.js";
import { checkOwnership, forgetWaiting, promoteWaiting } from "./ownership.js";
import { probe, type EntryPoint } from "./probe.js";

export interface JournalEntry {
  /** What changed, so that its invariants are checked. */
  readonly node?: Node;
  undo?(): void;
  /** Throws if a state that was allowed in passing is still there when the changes are judged. */
  check?(): void;
  /** Called when the outermost transaction has succeeded. */
  keep?(): void;
}

export const journal: JournalEntry[] = [];

/** Called as the outermost transaction ends, kept or not, while its batch is still open. */
export const lastCalls: (() => void)[] = [];

/** The open transaction. `id` and `name` are the outermost one's. */
export const current = {
  depth: 0,
  id: 0,
  name: "",
  /** Nodes numbered from here on were made inside the innermost transaction. */
  firstNodeId: 0,
  /** The derivation that the innermost transaction runs in. */
  reader: undefined as object | undefined,
  delay: undefined as DelayPermit | undefined,
};

/**
 * - `"action"`: reads are untracked, as in a MobX action.
 * - `"tracked"`: a render or a getter that calls it still depends on what it reads.
 * - `"coalesced"`: an action whose reactions may wait for a microtask.
 */
export type Mode = "action" | "tracked" | "coalesced";

/** The getter, computed value or reaction that is running. */
export function currentReader(): object | undefined {
  return currentDerivation() ?? readOnlyScope;
}

export function runTransaction<Result>(
  name: string,
  mode: Mode,
  entry: EntryPoint | undefined,
  body: (...args: never[]) => Result,
  self?: unknown,
  args?: unknown[],
): Result {
  const caller = currentReader();
  const action = startAction(name, mode === "tracked", self);
  const mark = journal.length;
  const { firstNodeId, reader } = current;
  const outermost = current.depth++ === 0;
  current.firstNodeId = nextNodeId;
  current.reader = caller && currentReader();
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
      for (const entry of journal) entry.check?.();
      checkOwnership();
      checkInvariants(journal);
      while (journal.length) journal.pop()!.keep?.();
    } else if (caller && caller !== reader) keepChangesToNewNodes(mark, firstNodeId);
    return result;
  } catch (error) {
    probing?.rollingBack(error);
    while (journal.length > mark) journal.pop()!.undo?.();
    promoteWaiting();
    if (outermost) forgetWaiting();
    throw error;
  } finally {
    current.depth--;
    current.firstNodeId = firstNodeId;
    current.reader = reader;
    probing?.end();
    const isDelayed = outermost && current.delay?.isValid();
    if (outermost) while (lastCalls.length) lastCalls.pop()!();
    if (isDelayed) endDelayed(action);
    else endAction(action);
  }
}

function endDelayed(action: ReturnType<typeof startAction>): void {
  delayReactions(() => endAction(action));
}

/**
 * A getter or a computed value that is read in a transaction may build a model and change it. Its
 * cached result outlives a rollback, so those changes are final at once.
 */
function keepChangesToNewNodes(mark: number, firstNodeId: number): void {
  const isFinal = ({ node }: JournalEntry): boolean => !!node && node.owner.id >= firstNodeId;
  checkInvariants(journal.slice(mark).filter(isFinal));
  for (const entry of journal.splice(mark)) if (!isFinal(entry)) journal.push(entry);
}

/** Ties a change outside the models to the open transaction. With none open, it is final. */
export function provisionally(entry: JournalEntry): void {
  if (current.depth) journal.push(entry);
  else entry.keep?.();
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
