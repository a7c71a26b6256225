import { field, Model, onMount } from "mobx-settle";

/** How many more times each model's hook has started than stopped. */
export const running = new Map<object, number>();

let lastId = 0;
export const restartIds = () => void (lastId = 0);

class Hooked extends Model({}) {
  constructor(values?: object) {
    super(values);
    const count = (change: number) => void running.set(this, (running.get(this) ?? 0) + change);
    onMount(this, () => (count(1), () => count(-1)));
  }
}

export class User extends Hooked.extend({ id: field.id(() => `u${++lastId}`) }) {}

export class Card extends Hooked.extend({
  id: field.id(() => `c${++lastId}`),
  points: field(0, { min: 0 }),
  assignee: field.link(User),
  author: field.link(User, { required: true }),
  related: field.links(() => Card),
  cards: field.list(() => Card),
}) {}

export class Board extends Hooked.extend({ cards: field.list(Card), users: field.list(User) }) {}

export const cardsUnder = (holder: Board | Card): Card[] =>
  holder.cards.flatMap((card: Card) => [card, ...cardsUnder(card)]);
