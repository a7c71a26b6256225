// A transaction is a MobX batch plus a mark in the journal. A failure undoes the journal back to
// the mark before the batch ends, which is why no reaction can see an abandoned state.
import { untracked } from "mobx";
import { batch, closeBooks, delayReactions, isHolding } from "./batch.js";
import { revert } from "./change.js";
import {
  current,
  isChange,
  journal,
  scoped,
  START,
  USER,
  type Author,
  type JournalEntry,
} from "./context.js";
import { shielded } from "./errors.js";
import { checkInvariants } from "./invariants.js";
import {
  currentDerivation,
  endAction,
  isBatching,
  isReacting,
  queuedReactions,
  startAction,
} from "./mobx-internals.js";
import { nextNodeId } from "./node.js";
import { checkOwnership, promoteWaiting, waiting } from "./ownership.js";
import { probe, type EntryPoint } from "./probe.js";
import { DEEP, needStack } from "./stack-room.js";

/**
 * - `"action"`: reads are untracked, as in a MobX action.
 * - `"tracked"`: a render or a getter that calls it still depends on what it reads.
 * - `"coalesced"`: an action whose reactions may wait for a microtask.
 */
export type Mode = "action" | "tracked" | "coalesced";

export const RESPONSE: Author = { isResponse: true };

export function runTransaction<Result>(
  name: string,
  mode: Mode,
  entry: EntryPoint | undefined,
  body: (...args: never[]) => Result,
  self?: unknown,
  args?: unknown[],
): Result {
  const { depth, firstNodeId, reader, author } = current;
  if (depth > DEEP) needStack();
  const caller = currentDerivation() ?? current.readOnly;
  const action = startAction(name, mode === "tracked", self, args as never);
  const mark = journal.length;
  const outermost = !depth;
  current.depth = depth + 1;
  current.firstNodeId = nextNodeId;
  current.reader = caller && (currentDerivation() ?? current.readOnly);
  if (outermost) {
    current.id++;
    current.name = name;
    current.delayable = mode === "coalesced" ? queuedReactions() : undefined;
    if (current.isAnswering && author === USER && isReacting()) current.author = RESPONSE;
  }
  const probing = probe;
  try {
    probing?.begin(name, entry);
    const result = body.apply(self, args as never[]);
    if (outermost) {
      judgeSince(START);
      // Asked for in so many words, and so a way to end a delay.
      if (mode === "action" && journal.length === START) batch.held = undefined;
    } else if (caller && caller !== reader) keepChangesToNewNodes(mark, firstNodeId);
    return result;
  } catch (error) {
    probing?.rollingBack(error);
    rollBack(mark, error);
    throw error;
  } finally {
    if (outermost) while (journal.length > START) journal.pop()!.keep?.();
    current.depth = depth;
    current.firstNodeId = firstNodeId;
    current.reader = reader;
    current.author = author;
    probing?.end();
    if (!outermost) endAction(action);
    else if (!current.afterwards.length) endOutermost(action);
    else {
      const afterwards = current.afterwards.splice(0);
      endOutermost(action);
      untracked(() => afterwards.forEach(shielded));
    }
  }
}

/** Judges what has changed since the journal had `mark` entries. */
export function judgeSince(mark: number): void {
  for (let index = mark; index < journal.length; index++) journal[index]!.check?.();
  if (waiting.size) checkOwnership(mark);
  checkInvariants(journal, mark);
}

function rollBack(mark: number, error: unknown): void {
  const afterwards: (() => void)[] = [];
  scoped("afterRollback", afterwards, () => {
    while (journal.length > mark) {
      const entry = journal.pop()!;
      if (isChange(entry)) revert(entry);
      else entry.undo?.(error);
    }
  });
  promoteWaiting();
  if (current.depth === 1) waiting.clear();
  for (const run of afterwards) run();
}

function endOutermost(action: ReturnType<typeof startAction>): void {
  const { delayable } = current;
  if (delayable !== undefined || batch.held) {
    current.delayable = undefined;
    // A setter may also write other models or other MobX state, which keep their timing.
    if (delayable === undefined ? isHolding() : delayable === queuedReactions())
      return delayReactions(() => endAction(action));
    batch.held = undefined;
  }
  endAction(action);
  // An app's own scheduler may put off the reactions, but it does not join two transactions.
  if (batch.due.length && !batch.held && !isBatching()) closeBooks();
}

/**
 * A getter or a computed value that is read in a transaction may build a model and change it. Its
 * cached result outlives a rollback, so those changes are final at once.
 */
function keepChangesToNewNodes(mark: number, firstNodeId: number): void {
  const isFinal = ({ node }: JournalEntry): boolean => !!node && node.owner.id >= firstNodeId;
  checkInvariants(journal.slice(mark).filter(isFinal), 0);
  for (const entry of journal.splice(mark)) if (!isFinal(entry)) journal.push(entry);
}
