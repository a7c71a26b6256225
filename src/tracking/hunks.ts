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
  const before: unknown[] = [];
  for (const hunk of [...hunks, { at: end, length: 0, before: [] }]) {
    while (start < hunk.at) before.push(items[start++]);
    for (const item of hunk.before) before.push(item);
    start += hunk.length;
  }
  return before;
}

export function hunkAt(hunks: readonly Hunk[], index: number): Hunk | undefined {
  const hunk = hunks[firstIndex(hunks, ({ at, length }) => at + length > index)];
  return hunk && hunk.at <= index ? hunk : undefined;
}

export function isResized({ before, length }: Hunk): boolean {
  return before.length !== length;
}

export function totalGrowth(hunks: readonly Hunk[]): number {
  return hunks.reduce((sum, { before, length }) => sum + length - before.length, 0);
}
