import {
  ancestorOf,
  clone,
  field,
  getSnapshot,
  linksTo,
  Model,
  modelById,
  modelContext,
} from "mobx-settle";
import { expectTypeOf, test } from "vitest";

class User extends Model({ id: field.id(), name: "", favourite: field.link(() => Card) }) {}
class Card extends Model({
  id: field.id(() => 1),
  assignee: field.link(User),
  owner: field.link(() => User, { required: true }),
  watchers: field.links(User),
  blocks: field.links(() => Card),
}) {}

const user = new User();
const card = new Card({ owner: user, assignee: "ann", watchers: [user, "bo"], blocks: [2] });

test("classes that link to each other need no cast", () => {
  expectTypeOf(card.assignee).toEqualTypeOf<User | null>();
  expectTypeOf(card.owner.favourite).toEqualTypeOf<Card | null>();
  expectTypeOf(card.blocks).toEqualTypeOf<Card[]>();
  expectTypeOf([card.id]).toEqualTypeOf<number[]>();
  expectTypeOf(getSnapshot(card).assignee).toEqualTypeOf<string | null>();
  expectTypeOf(getSnapshot(card).blocks).toEqualTypeOf<readonly number[]>();
});

test("a wrong link does not compile", () => {
  // @ts-expect-error -- another class
  card.assignee = card;
  // @ts-expect-error -- another class
  card.watchers.push(card);
  // @ts-expect-error -- required
  card.owner = null;
  // @ts-expect-error -- another type of id
  new Card({ owner: 1 });
  // @ts-expect-error -- readonly
  card.id = 2;
});

test("lookups, clones and contexts keep their types", () => {
  expectTypeOf(modelById(card, User, "ann")).toEqualTypeOf<User | undefined>();
  expectTypeOf(ancestorOf(card, User)).toEqualTypeOf<User | undefined>();
  expectTypeOf(linksTo(user, Card, "owner")).toEqualTypeOf<Card[]>();
  expectTypeOf([card].map(clone)).toEqualTypeOf<Card[]>();
  new Map([["a", card]]).forEach(clone);
  new Set([card]).forEach(clone);
  expectTypeOf(modelContext<number>("n").with(1, () => card)).toEqualTypeOf<Card>();
});
