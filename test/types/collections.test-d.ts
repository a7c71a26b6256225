import { clone, field, getSnapshot, Model, type ModelBase, type Snapshot } from "mobx-settle";
import { expectTypeOf, test } from "vitest";

class Card extends Model({ title: "" }) {}
class Board extends Model({
  cards: field.list(Card),
  tags: field(new Set<string>(), { readonly: true }),
  sizes: new Map([["a", { width: 1 }]]),
}) {}
const board = new Board();

test("clone and getSnapshot take a collection", () => {
  expectTypeOf(clone(board.cards)).toEqualTypeOf<Card[]>();
  expectTypeOf(clone(board.tags)).toEqualTypeOf<typeof board.tags>();
  expectTypeOf(getSnapshot(board.cards)[0]!.title).toEqualTypeOf<string>();
  expectTypeOf(getSnapshot(board.tags)).toEqualTypeOf<readonly string[]>();
  expectTypeOf(getSnapshot(board.sizes).a!.width).toEqualTypeOf<number>();
});

test("and remain usable as callbacks, and on a generic model", () => {
  const cards: Card[] = board.cards.map(clone);
  const snapshots: Snapshot<Card>[] = board.cards.map(getSnapshot);
  expectTypeOf([cards, snapshots]).not.toBeAny();
  const copies = board.cards.map(clone);
  expectTypeOf(copies).toEqualTypeOf<Card[]>();
  const twice = <Each extends ModelBase>(model: Each): Each => clone(clone(model));
  expectTypeOf(twice(board)).toEqualTypeOf<Board>();
});
