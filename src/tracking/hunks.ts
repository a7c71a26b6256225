import { spliceInPlace } from "../collections/collection.js";
import type { Splice } from "../core/node.js";

/** A stretch of a list that was changed: where it is now, and what it held. */
export interface Hunk {
  at: number;
  length: number;
  before: unknown[];
}

/** The first of the sorted `items` that passes a test which all later ones pass too. */
export function firstIndex<Item>(items: readonly Item[], passes: (item: Item) => boolean): number {
  let low = 0;
  for (let high = items.length; low < high;) {
    const middle = (low + high) >> 1;
    if (passes(items[middle]!)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** Grows the longer of the two, so that a long run of small edits does not copy it each time. */
function join(head: unknown[], tail: unknown[]): unknown[] {
  if (head.length < tail.length) {
    spliceInPlace(tail, 0, 0, head);
    return tail;
  }
  spliceInPlace(head, head.length, 0, tail);
  return head;
}

/** Folds a splice that has just been applied into sorted hunks, of which no two touch. */
export function addSplice(hunks: Hunk[], { node, index, removed, added }: Splice): void {
  const end = index + removed.length;
  const growth = added.length - removed.length;
  const first = firstIndex(hunks, (hunk) => hunk.at + hunk.length >= index);
  const at = Math.min(index, hunks[first]?.at ?? index);
  let next = first;
  let cursor = index;
  let before: unknown[] = [];
  for (let hunk; (hunk = hunks[next]) && hunk.at <= end; next++) {
    if (hunk.at > cursor) before = join(before, removed.slice(cursor - index, hunk.at - index));
    before = join(before, hunk.before);
    cursor = hunk.at + hunk.length;
  }
  if (cursor < end) before = join(before, removed.slice(cursor - index));
  const length = Math.max(cursor, end) - at + growth;
  if (growth) for (let later = next; later < hunks.length; later++) hunks[later]!.at += growth;
  const isUndone =
    before.length === length &&
    before.every((item, offset) => Object.is(item, node.items[at + offset]));
  hunks.splice(first, next - first, ...(isUndone ? [] : [{ at, length, before }]));
}

/** What the list held, between two of its present indexes that enclose all the hunks. */
export function itemsBefore(
  items: readonly unknown[],
  hunks: readonly Hunk[],
  start = 0,
  end = items.length,
): unknown[] {
  const parts: unknown[][] = [];
  for (const hunk of hunks) {
    parts.push(items.slice(start, hunk.at), hunk.before);
    start = hunk.at + hunk.length;
  }
  return [...parts, items.slice(start, end)].flat();
}

export function isInHunk(hunks: readonly Hunk[], index: number): boolean {
  return (
    index >= (hunks[firstIndex(hunks, (hunk) => hunk.at + hunk.length > index)]?.at ?? Infinity)
  );
}
