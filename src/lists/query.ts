import { checkOptions } from "../core/errors.js";
import { ABSENT } from "../core/node.js";
import { overLists } from "./cached.js";
import { batching, inListOrder, Turnover, type Entry } from "./entries.js";
import { Fold, type Owner } from "./fold.js";
import { Ordered } from "./ordered.js";

/** Which items a `query` keeps, and in what order. */
export interface QueryOptions<Item, Key = Item> {
  where?(item: Item): unknown;
  /** What to sort by. Without `compare`, a number, string, boolean or date; missing ones come last. */
  orderBy?(item: Item): Key;
  /** As for `Array.prototype.sort`. It gets what `orderBy` gives, or else the items. */
  compare?(a: NoInfer<Key>, b: NoInfer<Key>): number;
  descending?: boolean;
}

type Compare = (a: Entry, b: Entry) => number;

/** A stretch of sorted entries, and those in it that are out of order with a neighbour. */
interface Stretch {
  first: Entry;
  last: Entry;
  misplaced: readonly Entry[];
}

/**
 * A user's `compare` may read observables, so an order can go wrong with no key changing. It is right
 * if each entry is in order with the next, and a fold over the sorted entries keeps track of that.
 */
function orderKeeper(owner: Owner, ordered: Ordered, compare: Compare): () => void {
  const combine = (left: Stretch, right: Stretch): Stretch => {
    const pair = compare(left.last, right.first) > 0 ? [left.last, right.first] : [];
    return {
      first: left.first,
      last: right.last,
      misplaced: left.misplaced.concat(pair, right.misplaced),
    };
  };
  const fold = new Fold<Entry, Stretch>(owner, {
    combine,
    ofItems: (entries) =>
      entries
        .map((entry): Stretch => ({ first: entry, last: entry, misplaced: [] }))
        .reduce(combine),
  });
  const findMisplaced = (): Entry[] => {
    fold.setItems(ordered.entries);
    return [...new Set(fold.read()?.value.misplaced)];
  };
  return () => {
    const misplaced = findMisplaced();
    if (!misplaced.length) return;
    ordered.replace(misplaced, misplaced);
    if (!findMisplaced().length) return;
    const { entries } = ordered;
    ordered.clear();
    ordered.replace([], entries);
    findMisplaced();
  };
}

/** Missing keys are `undefined` by now, and come last in either direction. */
function naturally(sign: number): (a: never, b: never) => number {
  return (a, b) =>
    a === b ? 0 : a === undefined ? 1 : b === undefined ? -1 : a < b ? -sign : a > b ? sign : 0;
}

/**
 * Makes a function that filters and sorts a model's array, and after an edit reads only the items
 * near it. The result is frozen, and the same array until it changes. Ties keep the list's order.
 *
 * @example const openOf = query({ where: (line: Line) => !line.paid, orderBy: (line) => line.due });
 */
export function query<Item, Key = Item>(
  options: QueryOptions<Item, Key> = {},
): <Listed extends Item>(items: readonly Listed[]) => readonly Listed[] {
  checkOptions("query()", options, {
    where: "function",
    orderBy: "function",
    compare: "function",
    descending: "boolean",
  });
  const { where, orderBy, compare } = options;
  const sign = options.descending ? -1 : 1;
  const byKey = compare ? (a: Key, b: Key): number => sign * compare(a, b) : naturally(sign);
  const inOrder: Compare = (a, b) => byKey(a.key as never, b.key as never) || inListOrder(a, b);

  function keyOf(item: Item): unknown {
    if (where && !where(item)) return ABSENT;
    if (compare) return orderBy ? orderBy(item) : item;
    const key = orderBy?.(item)?.valueOf();
    return Number.isNaN(key) ? undefined : key;
  }

  return overLists("query", {
    ...batching(keyOf),
    finisher(owner) {
      const turnover = new Turnover();
      const ordered = new Ordered(inOrder);
      const keepOrder = compare && owner && orderKeeper(owner, ordered, inOrder);
      return (fold) => {
        const { gone, come } = turnover.take(fold?.value ?? []);
        try {
          ordered.replace(gone, come);
          keepOrder?.();
        } catch (error) {
          // Half sorted, so the next run starts over. That is after a change to what this one read.
          turnover.forget();
          ordered.clear();
          throw error;
        }
        return ordered.result;
      };
    },
  }) as never;
}
