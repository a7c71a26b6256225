// Works out which items of one list are which items of another.
import { firstIndex } from "../core/first-index.js";

/** An index before and an index after. -1 on one side makes it an addition or a removal. */
export type Pair = readonly [before: number, after: number];

/**
 * Every index of both lists, from left to right. As many items as possible stay, and between two
 * that do, those that went are paired with those that came.
 */
export function align(
  before: readonly unknown[],
  after: readonly unknown[],
  alike: (old: unknown, now: unknown) => boolean = Object.is,
): Pair[] {
  let [start, oldEnd, newEnd] = [0, before.length, after.length];
  const isOpen = (): boolean => start < oldEnd && start < newEnd;
  while (isOpen() && alike(before[start], after[start])) start++;
  for (; isOpen() && alike(before[oldEnd - 1], after[newEnd - 1]); newEnd--) oldEnd--;
  // Equal values are matched in order. `stays[n]` ends the best ascending run of n + 1 matches.
  const oldIndexes = new Map<unknown, number[]>();
  for (let index = isOpen() ? oldEnd - 1 : -1; index >= start; index--) {
    if (!oldIndexes.get(before[index])?.push(index)) oldIndexes.set(before[index], [index]);
  }
  interface Match {
    pair: Pair;
    previous: Match | undefined;
  }
  const stays: Match[] = [];
  for (let index = start; index < newEnd; index++) {
    const oldIndex = oldIndexes.get(after[index])?.pop();
    if (oldIndex === undefined) continue;
    const length = firstIndex(stays, ({ pair }) => pair[0] >= oldIndex);
    stays[length] = { pair: [oldIndex, index], previous: stays[length - 1] };
  }
  const anchors: Pair[] = [[oldEnd, newEnd]];
  for (let match = stays.at(-1); match; match = match.previous) anchors.push(match.pair);

  const pairs: Pair[] = [];
  let [from, to] = [0, 0];
  for (const [oldIndex, newIndex] of anchors.reverse()) {
    while (from < oldIndex && to < newIndex) pairs.push([from++, to++]);
    while (from < oldIndex) pairs.push([from++, -1]);
    while (to < newIndex) pairs.push([-1, to++]);
  }
  while (to < after.length) pairs.push([from++, to++]);
  return pairs;
}

/** Of two lists that have no item twice, the items that have not moved. */
export function staying<Item>(before: readonly Item[], after: readonly Item[]): Set<Item> {
  const pairs = align(before, after).filter(([from, to]) => to >= 0 && before[from] === after[to]);
  return new Set(pairs.map(([, to]) => after[to]!));
}

/** What became of each item, for code that follows things and not positions. */
export interface Matching {
  /** For each item after, its index before, or -1 if it is new. */
  sources: number[];
  /** The items after that are not where they were. */
  placed: Set<number>;
}

/**
 * An item that went in one place and came in another has moved. With `overwrites`, one that took
 * the place of another is that one, with a new value.
 */
export function match(
  before: readonly unknown[],
  after: readonly unknown[],
  pairs: readonly Pair[],
  overwrites: boolean,
): Matching {
  const sources = after.map(() => -1);
  const placed = new Set<number>();
  const gone = new Map<unknown, number[]>();
  const changed = pairs.filter(([from, to]) => {
    if (from < 0 || to < 0 || !Object.is(before[from], after[to])) return true;
    sources[to] = from;
    return false;
  });
  for (const [from] of changed.toReversed()) {
    if (from >= 0 && !gone.get(before[from])?.push(from)) gone.set(before[from], [from]);
  }
  for (const [, to] of changed) {
    if (to < 0) continue;
    sources[to] = gone.get(after[to])?.pop() ?? -1;
    placed.add(to);
  }
  const taken = new Set(sources);
  for (const [from, to] of overwrites ? changed : []) {
    if (from < 0 || sources[to] !== -1 || taken.has(from)) continue;
    sources[to] = from;
    placed.delete(to);
  }
  return { sources, placed };
}
