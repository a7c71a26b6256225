import { generateNKeysBetween } from "fractional-indexing";

/** Things in an order that their positions give. */
export interface Sequence {
  readonly length: number;
  /** The key that is to be at an index. */
  keyAt(index: number): string;
  positionOf(key: string): string | undefined;
  /** The lowest position above this one, or with `null` the lowest of all. */
  above(position: string | null): string | null;
  place(index: number, position: string): void;
}

/** Ends each new position, so that two people who insert at one spot seldom get the same. */
export function randomSalt(): string {
  return Math.random().toString(36).slice(2, 6).replaceAll("0", "z");
}

function between(low: string | null, high: string | null, count: number, salt: string): string[] {
  const keys = generateNKeysBetween(low, high, count);
  return keys.map((key, index) => {
    const next = keys[index + 1] ?? high;
    return next === null || key + salt < next ? key + salt : key;
  });
}

/** Gives positions to the keys from `from` up to `to` that `isPlaced` picks. */
export function arrange(
  sequence: Sequence,
  from: number,
  to: number,
  isPlaced: (key: string) => boolean,
  salt: string,
): void {
  const positionAt = (index: number): string | null =>
    sequence.positionOf(sequence.keyAt(index)) ?? null;
  for (let start = from; start < to; start++) {
    let end = start;
    while (end < to && isPlaced(sequence.keyAt(end))) end++;
    if (end === start) continue;
    let low: string | null = null;
    for (let index = start - 1; index >= 0 && low === null; index--) low = positionAt(index);
    // Nothing fits between two equal positions, so the second moves up.
    while (low !== null && end < sequence.length && positionAt(end) === low) end++;
    let positions: string[];
    try {
      positions = between(low, sequence.above(low), end - start, salt);
    } catch {
      // A faulty client has written a position that is none.
      [start, end] = [0, sequence.length];
      positions = between(null, null, end, salt);
    }
    positions.forEach((position, offset) => sequence.place(start + offset, position));
    start = end - 1;
  }
}

export interface Positioned {
  readonly key: string;
  readonly position: string;
}

export function byPosition(a: Positioned, b: Positioned): number {
  const [left, right] = a.position === b.position ? [a.key, b.key] : [a.position, b.position];
  return left < right ? -1 : +(left > right);
}
