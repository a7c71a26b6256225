// Every change to state goes through here, and no rule is checked here. A rollback is applied as
// changes like any other, so readers need no notion of it: what was undone nets to nothing.
import { tellReaders } from "./ancestry.js";
import { batch, noteWrite, watchBatches } from "./batch.js";
import { current, journal, revise, USER } from "./context.js";
import { queuedReactions } from "./mobx-internals.js";
import { ABSENT, fieldAt, isLoose, type KeyedNode, type ListNode, type Node } from "./node.js";
import { claim, release } from "./ownership.js";
import { probe } from "./probe.js";
import type { Change, Put } from "./reader.js";

function aPut(node: KeyedNode, key: unknown, before: unknown, after: unknown): Put {
  const rank = after === ABSENT && node.kind !== "model" ? node.rankOf(key) : undefined;
  return { type: "put", node, field: fieldAt(node, key), key, before, after, rank };
}

/** Applies the inverse of a change that has been taken off the journal. */
export function revert(change: Change): void {
  if (change.type === "put")
    apply(aPut(change.node, change.key, change.after, change.before), change.rank, true);
  else apply({ ...change, removed: change.added, added: change.removed }, undefined, true);
}

/**
 * Makes a change, in an open transaction. `rank` puts a key back where it stood. It is one function
 * because each call on this path costs much until the engine has warmed up.
 */
export function apply(change: Change, rank?: number, isUndo?: true): void {
  const { field, node } = change;
  if (!isUndo) {
    if ((current.author !== USER || current.hasOtherAuthors) && !field.transient)
      introduceAuthor(node);
    if (batch.held) noteWrite(node);
    probe?.willChange(change);
    journal.push(change);
  }
  const queued = current.delayable === undefined ? -1 : queuedReactions();
  let mayRelink = true;
  if (change.type === "put") {
    const { before, after } = change;
    (node as KeyedNode).store(change.key, after, rank);
    mayRelink = typeof before === "object" || typeof after === "object";
  } else change.node.store(change.index, change.removed, change.added);
  field.changed?.(change);
  if ((node.parent || node.extras) && !field.transient) tellReaders(node, "changed", change);
  if (mayRelink && !isLoose(node)) relink(change);
  if (queued >= 0)
    current.delayable! += node.owner.shape.coalesce ? queuedReactions() - queued : NaN;
  if (!isUndo) probe?.didChange(change);
}

function relink(change: Change): void {
  const { node } = change;
  if (change.type === "put") {
    // In this order, so that what the two values share need not wait in line.
    release(node, change.key, change.before);
    return claim(node, change.key, change.after);
  }
  const { index, removed, added } = change;
  added.forEach((item, offset) => claim(node, index + offset, item));
  removed.forEach((item) => release(node, index, item));
}

/** Readers cut their records where the author changes, and need the state of just that moment. */
export function introduceAuthor(start: Node): void {
  const { author } = current;
  if (author === USER && !current.hasOtherAuthors) return;
  watchBatches();
  current.hasOtherAuthors = true;
  if (author.origin !== undefined) revise(current, "isAnswering", true);
  author.attempts?.forEach((attempt) => attempt.willChange(start));
  tellReaders(start, "willChange", start);
}

/** Writing the value that is there changes nothing, but a server or a request still vouches for it. */
export function restate(node: KeyedNode, key: unknown): void {
  const { attempts, origin } = current.author;
  attempts?.forEach((attempt) => attempt.restate(node, key));
  if (origin !== undefined) tellReaders(node, "restated", [node, key]);
}

/** Sets or, with `ABSENT`, deletes one entry. Needs an open transaction. */
export function put(node: KeyedNode, key: unknown, value: unknown, rank?: number): void {
  const before = node.get(key);
  if (!Object.is(before, value)) apply(aPut(node, key, before, value), rank);
}

/** Replaces `count` items, less those at either end that stay. Needs an open transaction. */
export function splice(
  node: ListNode,
  index: number,
  count: number,
  added: readonly unknown[],
): void {
  let start = 0;
  let end = added.length;
  for (; count && start < end && Object.is(node.at(index), added[start]); count--) {
    index++;
    start++;
  }
  for (; count && start < end && Object.is(node.at(index + count - 1), added[end - 1]); count--) {
    end--;
  }
  if (!count && start === end) return;
  const removed = node.slice(index, index + count);
  apply({
    type: "splice",
    node,
    field: node.field,
    index,
    removed,
    added: added.slice(start, end),
  });
}
