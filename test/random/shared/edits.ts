import { detach, transact } from "mobx-settle";
import { Item, itemsUnder, type Board, type Style } from "./models";

export const START = {
  items: [{ id: "a", items: [{ id: "b" }, { id: "c" }] }, { id: "d" }, { id: "e" }],
  labels: [{ id: "x" }, { id: "y" }, { id: "z" }],
};

export type Pick = <T>(options: readonly T[]) => T;
let lastId = 0;

export const GENTLE: ((item: Item, board: Board, pick: Pick) => unknown)[] = [
  (item, _, pick) => (item.low = pick([0, 2, 4])),
  (item, _, pick) => (item.high = pick([1, 3, 5])),
  // Each is valid alone, and they often meet.
  ...[{ low: 4 }, { high: 1 }].map(
    (values) => (_: Item, board: Board) => itemsUnder(board)[0].set(values),
  ),
  (item, _, pick) => (item.notes = pick([`${item.notes}a`, `b${item.notes}`, item.notes.slice(1)])),
  (item, _, pick) => item.list.push(pick([1, 2])),
  (item, _, pick) => item.tags[pick(["add", "add", "delete"] as const)](pick(["p", "q/", "r"])),
  (item, _, pick) => (item.meta[pick(["p", "q/"])] = pick([1, {}, { r: 1 }, { s: { t: [1] } }])),
  (item, _, pick) => delete item.meta[pick(["p", "q/"])],
  (item, board, pick) =>
    pick([
      () => item.labels.push(pick(board.labels)),
      () => item.labels.reverse(),
      () => item.labels.pop(),
    ])(),
  (item, _, pick) =>
    pick([() => item.style.width++, () => (item.style = { colour: "blue" } as Style)])(),
  (item, _, pick) =>
    (item.extra = pick([null, { $type: "style" }, { $type: "note", text: "n" }]) as never),
  (item, board, pick) =>
    pick([item, board]).items.splice(pick([0, 1, 9]), 0, new Item({ id: `n${++lastId}` })),
  (item, board, pick) => pick([item, board]).items.reverse(),
  ...Array(3).fill((item: Item, board: Board, pick: Pick) => {
    const holder = pick([board, ...itemsUnder(board)]);
    transact(() => (detach(item), holder.items.splice(pick([0, 1, 9]), 0, item)));
  }),
  (item, board, pick) => {
    const holder = pick([board, ...itemsUnder(board)]);
    transact(() => (detach(item), holder.named.set(item.id, item)));
  },
];
export const LOSSY: typeof GENTLE = [
  (item) => detach(item),
  (item, _, pick) => (item.items = item.items.filter(() => pick([true, false]))),
  (item, _, pick) => item.named.set(pick(["k", "l"]), new Item({ id: `n${++lastId}` })),
];

/** Each program starts its new ids, and each step its choices, afresh. */
export const resetIds = () => (lastId = 0);
export function picker(seed: number): Pick {
  return (options) => options[(seed = (seed * 48271) % 2147483647) % options.length];
}
