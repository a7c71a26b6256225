// What `query` and `groupBy` share: an entry for each item that they take, and which came or went.
import { ABSENT } from "../core/node.js";
import { isSameValue } from "../core/same-value.js";
import type { Folding } from "./fold.js";

/** Where a part of the list stands, and what was last taken from it. */
interface Place {
  rank: number;
  taken: Batch | undefined;
  round: number;
}

export interface Entry {
  readonly item: unknown;
  readonly key: unknown;
  readonly place: Place;
  readonly offset: number;
}

/** One part's entries, with gaps for the items that are left out. */
export interface Batch {
  readonly place: Place;
  readonly entries: readonly (Entry | undefined)[];
}

export function inListOrder(a: Entry, b: Entry): number {
  return a.place.rank - b.place.rank || a.offset - b.offset;
}

/** `keyOf` gives `ABSENT` to leave an item out. An entry lasts as long as its key does. */
export function batching<Item>(
  keyOf: (item: Item) => unknown,
  isSameKey = isSameValue,
): Folding<Item, readonly Batch[]> {
  return {
    combine: (left, right) => left.concat(right),
    ofItems(items, previous) {
      const old = previous?.[0];
      const place = old?.place ?? { rank: 0, taken: undefined, round: 0 };
      const entries = items.map((item, offset) => {
        const key = keyOf(item);
        const entry = old?.entries[offset];
        if (key === ABSENT) return undefined;
        return entry && isSameKey(entry.key, key) ? entry : { item, key, place, offset };
      });
      return old?.entries.every((entry, at) => entry === entries[at])
        ? previous!
        : [{ place, entries }];
    },
  };
}

/** Tells which entries have gone and come since it was last asked. */
export class Turnover {
  #batches: readonly Batch[] = [];
  #round = 0;

  take(batches: readonly Batch[]): { gone: Entry[]; come: Entry[] } {
    const [gone, come]: [Entry[], Entry[]] = [[], []];
    const round = ++this.#round;
    let lastRank = -1;
    batches.forEach((batch, rank) => {
      const { place } = batch;
      const { taken } = place;
      // The entries of a part that has passed another go and come, since their ties have changed.
      const isInOrder = !!taken && place.rank > lastRank;
      if (isInOrder) lastRank = place.rank;
      place.rank = rank;
      place.round = round;
      if (isInOrder && taken === batch) return;
      place.taken = batch;
      batch.entries.forEach((entry, at) => {
        const old = taken?.entries[at];
        if (isInOrder && old === entry) return;
        if (old) gone.push(old);
        if (entry) come.push(entry);
      });
    });
    for (const { place, entries } of this.#batches) {
      if (place.round !== round) for (const entry of entries) if (entry) gone.push(entry);
    }
    this.#batches = batches;
    return { gone, come };
  }

  /** After this, all entries come again. */
  forget(): void {
    for (const { place } of this.#batches) place.taken = undefined;
    this.#batches = [];
  }
}
