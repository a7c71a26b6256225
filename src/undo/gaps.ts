// Finds the place in a list for items that come back.
import type { ListNode } from "../core/node.js";
import type { Item, Ledger, Spot } from "./ledger.js";

export type Arrival = { item: Item; spot: Spot };

export function neighboursOf(row: Arrival[]): (Item | undefined)[] {
  return [row[0]!.spot.neighbours[0], row.at(-1)!.spot.neighbours[1]];
}

/** Where a row goes: beside a neighbour that it had, or else beside one that those had. */
export function gapFor(ledger: Ledger, row: Arrival[]): number {
  const list = ledger.node as ListNode;
  const had = neighboursOf(row);
  /** For each side, the row's end and the items that are known to belong beyond it. */
  const beyond = [row[0]!, row.at(-1)!].map(({ item }) => new Set([item]));
  /** The gap beside an index, past those that left before this row and have come back since. */
  const gapFrom = (index: number, side: number): number => {
    const step = side ? -1 : 1;
    while ((index += step) >= 0 && index < list.length) {
      const next = ledger.itemAt(index, list.at(index));
      if (next === had[1 - side] || !leadsTo(beyond[side]!, next, 1 - side)) break;
    }
    return index + side;
  };
  for (let near = had; near[0] || near[1];) {
    for (const side of [0, 1]) {
      const index = near[side]?.indexIn(ledger) ?? -1;
      if (index >= 0) return gapFrom(index, side);
    }
    near = near.map((item, side) =>
      item && beyond[side]!.size < beyond[side]!.add(item).size
        ? item.leftFrom?.neighbours[side]
        : undefined,
    );
  }
  const usual = had[0] && !had[1] ? list.length : (row[0]!.spot.key as number);
  return Math.min(Math.max(usual, gapFrom(-1, 0)), gapFrom(list.length, 1));
}

/** Whether an item's neighbour when it left, or that one's when it did, and so on, is one of `items`. */
function leadsTo(items: Set<Item>, start: Item, side: number): boolean {
  const passed = new Set<Item>();
  let moment = 0;
  for (let item: Item | undefined = start; item && !passed.has(item);) {
    if (items.has(item)) {
      for (const each of passed) items.add(each);
      return true;
    }
    passed.add(item);
    const { leftFrom, cameBack }: Item = item;
    const left = (leftFrom ?? cameBack)?.moment ?? -1;
    if (left < moment) break;
    moment = left;
    item = leftFrom ? leftFrom.neighbours[side] : cameBack!.neighbours[side]?.deref();
  }
  return false;
}
