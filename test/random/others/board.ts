// A board with every kind of collection, the facts that it shows, and random edits of it.
import { field, Model } from "mobx-settle";
import type { Facts } from "./oracle";

class Card extends Model({ id: 0, title: 0 }) {}
class Column extends Model({ cards: field.list(Card, { key: "id" }) }) {}
export class Board extends Model({
  columns: field.list(Column),
  rows: [] as { id: number; size: number }[],
  numbers: [] as number[],
  tags: new Set<number>(),
  map: new Map<string, number>(),
  object: {} as Record<string, number>,
  count: 1,
}) {}

export const newBoard = () =>
  new Board({
    columns: [[1, 2, 3], [4], [], []].map(
      (ids) => new Column({ cards: ids.map((id) => new Card({ id, title: id })) }),
    ),
    rows: [5, 6].map((id) => ({ id, size: id })),
    numbers: [7, 8],
    tags: new Set([9]),
    map: new Map([["a", 1]]),
    object: { a: 1 },
  });

export function factsOf(board: Board): Facts {
  const facts: Facts = new Map([["count", board.count]]);
  const found = (id: number, place: string, value?: number) => {
    if (facts.has(`${id} is in`)) throw new Error(`${id} is there twice`);
    facts.set(`${id} is in`, place).set(`${id} holds`, value);
  };
  board.columns.forEach(({ cards }, at) => cards.forEach((c) => found(c.id, `c${at}`, c.title)));
  for (const { id, size } of board.rows) found(id, "rows", size);
  for (const id of board.numbers) found(id, "numbers");
  for (const id of board.tags) found(id, "tags");
  for (const [key, value] of board.map) facts.set(`map.${key}`, value);
  for (const [key, value] of Object.entries(board.object)) facts.set(`object.${key}`, value);
  return facts;
}

export interface Change {
  text: string;
  fact: string;
  value?: unknown;
  /** What a new thing holds. */
  holds?: number;
  make(): unknown;
}

/** `fresh` is a number that has not been used, so that no two writes look alike. */
export function randomChange(
  board: Board,
  kind: number,
  random: (bound: number) => number,
  fresh: number,
): Change | undefined {
  const at = random(3);
  const column = board.columns[at];
  const assigns = !random(3);
  const verb = random(4);
  const how = assigns ? " by assignment" : "";
  const change = (fact: string, value: unknown, make: () => unknown, holds?: number) => ({
    text: `${fact} ${value ?? "nothing"}${how}`,
    ...{ fact, value, make, holds },
  });

  function inList(holder: any, key: string, place: string, item: any, valueKey?: string) {
    const splice = (index: number, count: number, ...items: unknown[]) =>
      assigns
        ? (holder[key] = holder[key].toSpliced(index, count, ...items))
        : holder[key].splice(index, count, ...items);
    const index = random(holder[key].length + +!verb);
    const old = holder[key][index];
    const id = old?.id ?? old;
    if (!verb)
      return change(`${fresh} is in`, place, () => splice(index, 0, item), valueKey ? fresh : 0);
    if (!old) return;
    if (verb === 1 || !valueKey) return change(`${id} is in`, undefined, () => splice(index, 1));
    if (verb === 2 || key !== "cards")
      return change(`${id} holds`, fresh, () => (old[valueKey] = fresh));
    // Only to the right, since facts cannot tell a card that is back in its column from one that stayed.
    const { cards } = board.columns[at + 1];
    const to = random(cards.length + 1);
    return change(`${id} is in`, `c${at + 1}`, () => (splice(index, 1), cards.splice(to, 0, old)));
  }

  function inCollection<Key extends "tags" | "map" | "object">(
    key: Key,
    copy: (old: Board[Key]) => Board[Key],
    edit: (collection: Board[Key]) => unknown,
  ) {
    return () => {
      const collection = assigns ? copy(board[key]) : board[key];
      edit(collection);
      if (assigns) board[key] = collection;
    };
  }
  const inTags = (edit: (tags: Set<number>) => unknown) =>
    inCollection("tags", (old) => new Set(old), edit);
  const key = "abc"[at];
  const value = verb ? fresh : undefined;

  switch (kind) {
    case 0:
      return inList(column, "cards", `c${at}`, new Card({ id: fresh, title: fresh }), "title");
    case 1:
      return inList(board, "rows", "rows", { id: fresh, size: fresh }, "size");
    case 2:
      return inList(board, "numbers", "numbers", fresh);
    case 3: {
      const tag = [...board.tags][at];
      const make = inTags((tags) => (tag ? tags.delete(tag) : tags.add(fresh)));
      return change(`${tag ?? fresh} is in`, tag ? undefined : "tags", make);
    }
    case 4: {
      if (!value && !board.map.has(key)) return;
      const edit = (map: Board["map"]) => (value ? map.set(key, value) : map.delete(key));
      const make = inCollection("map", (old) => new Map(old), edit);
      return change(`map.${key}`, value, make);
    }
    case 5: {
      if (!value && !(key in board.object)) return;
      const edit = (object: Board["object"]) =>
        value ? (object[key] = value) : delete object[key];
      const make = inCollection("object", (old) => ({ ...old }), edit);
      return change(`object.${key}`, value, make);
    }
    default:
      return change("count", fresh, () => (board.count = fresh));
  }
}
