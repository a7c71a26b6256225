import {
  applyPatch,
  applySnapshot,
  clone,
  draft,
  field,
  fromSnapshot,
  Model,
  modelContext,
  transact,
} from "mobx-settle";
import { expect, test } from "vitest";
import { abandon, seenBy } from "../support/helpers";

const api = modelContext<string>("api");

class Card extends Model({ title: "" }) {
  readonly builtWith = api.get(this);
}
class Board extends Model({ cards: field.list(Card) }) {}

const load = (value: string) => api.with(value, () => fromSnapshot(Board, { cards: [{}] }));

test("a child is tested alone, and has the value in its constructor", () => {
  const card = api.with("fake", () => new Card());
  expect([card.builtWith, api.get(card)]).toEqual(["fake", "fake"]);
});

test("get is tracked, and takes the nearest value", () => {
  const [one, two] = [load("one"), load("two")];
  const [card] = one.cards;
  const seen = seenBy(() => api.get(card));
  api.set(one, "new");
  transact(() => two.cards.push(one.cards.pop()!));
  api.set(card, "own");
  expect(() => transact(() => abandon(api.set(card, "never")))).toThrow("abandoned");
  expect([...new Set(seen)]).toEqual(["one", "new", "two", "own"]);
});

test("whatever is built for a tree sees its values, in constructors too", () => {
  const board = load("real");
  applySnapshot(board, { cards: [{}, {}] });
  applyPatch(board, [{ op: "add", path: "/cards/-", value: {} }]);
  board.cards.push({} as Card);
  const cards = [
    ...board.cards,
    draft(board.cards[0]),
    clone(board.cards[0]),
    ...clone(board).cards,
    ...draft(board).cards,
  ];
  expect(new Set(cards.flatMap((card) => [card.builtWith, api.get(card)]))).toEqual(
    new Set(["real"]),
  );
});

test("a clone takes the values of the tree that it joins", () => {
  const other = load("other");
  other.cards.push(clone(load("first").cards[0]));
  expect(api.get(other.cards[1])).toBe("other");
});

test("with none, get throws with the path and the remedy, unless there is a default", () => {
  const board = new Board();
  expect(() => applySnapshot(board, { cards: [{}] })).toThrow(/no "api" context.*with\(\)/);
  expect(board.cards).toEqual([]);
  expect(() => modelContext("theme").get(load("x").cards[0])).toThrow('at "/cards/0"');
  expect(modelContext("theme", { default: undefined }).get(board)).toBeUndefined();
});

test("with does not reach a model that is older, nor last beyond a throw", () => {
  const board = new Board();
  expect(() => api.with("x", () => api.get(board))).toThrow('no "api" context');
  expect(() => new Card()).toThrow('no "api" context');
});

test("a draft follows a value that its original holds", () => {
  const board = load("old");
  const edited = draft(board);
  const seen = seenBy(() => api.get(edited.cards[0]));
  api.set(board, "new");
  expect(seen).toEqual(["old", "new"]);
});
