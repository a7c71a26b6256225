import { field, Model } from "mobx-settle";

export class User extends Model({ id: field.id(), name: "" }) {}
export class Admin extends User {}
export class Card extends Model({
  id: field.id(),
  title: "",
  assignee: field.link(User),
  watchers: field.links(User),
  next: field.link(() => Card),
}) {}
export class Review extends Model({ id: field.id(), by: field.link(User, { required: true }) }) {}
export class Board extends Model({
  cards: field.list(Card),
  done: field.list(Card),
  pinned: field.child(Card, { nullable: true }),
  reviews: field.list(Review),
  users: field.list(User),
}) {}

export function setUp() {
  const board = new Board({
    users: ["ann", "bob", "cy"].map((id) => ({ id, name: id.toUpperCase() })),
    cards: [
      { id: "a", assignee: "ann", watchers: ["ann", "bob"], next: "b" },
      { id: "b", assignee: "ann" },
    ],
  });
  const [[ann, bob, cy], [a, b]] = [board.users, board.cards];
  return { board, ann, bob, cy, a, b };
}

export const idsOf = (models: readonly { id: string }[]) => models.map(({ id }) => id);
