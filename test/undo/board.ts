import { field, Model, optimistic, trackDirty, trackHistory, transact } from "mobx-settle";

export class Card extends Model({ title: "", votes: 0 }) {}
export class Column extends Model({ cards: field.list(Card) }) {}
export class Board extends Model({
  name: "first",
  selected: 0,
  low: 0,
  high: 10,
  cards: field.list(Card),
  columns: field.list(Column),
  pinned: field.child(Card, { nullable: true }),
  numbers: [1, 2, 1, 3],
  rows: [{ size: 1 }, { size: 2 }],
  tags: new Set(["a", "b"]),
  map: new Map([["a", 1]]),
  object: { a: 1 } as Record<string, number>,
}) {
  invariant() {
    return this.low <= this.high || "low must not exceed high";
  }

  run(body: () => unknown) {
    body();
  }
}

export const card = (title: string) => new Card({ title });
export const titles = ({ cards }: Board | Column) => cards.map(({ title }) => title).join("");
export const server = (body: () => unknown) => void transact({ origin: "server" }, body);

export function setUp() {
  const board = new Board({ cards: [..."abcd"].map(card), columns: [new Column(), new Column()] });
  return { board, history: trackHistory(board), dirty: trackDirty(board) };
}

/** An optimistic change whose request the test ends. Both ways give what the promise settled with. */
export function pending(change: () => unknown) {
  let [resolve, reject] = [(_: unknown) => {}, (_: unknown) => {}];
  const request = new Promise((...ends) => ([resolve, reject] = ends));
  const outcome = optimistic(change, () => request).catch((error) => error);
  return {
    succeed: () => (resolve("done"), outcome),
    fail: () => (reject(new Error("refused")), outcome),
  };
}
