import { aggregate, detach, field, fromSnapshot, Model, type Snapshot } from "mobx-settle";

export class Person extends Model({ id: field.id(), name: "" }) {}
export class Label extends Model({ id: field.id(), name: "" }) {}

export class Card extends Model({
  id: field.id(),
  title: field.required("string"),
  points: field(1, { integer: true, min: 0, max: 99 }),
  assignee: field.link(Person),
  labels: field.links(Label),
  notes: "",
}) {
  get searchText(): string {
    const names = [this.assignee, ...this.labels].map((linked) => linked?.name);
    return [this.title, this.notes, ...names].join(" ").toLowerCase();
  }

  moveTo(column: Column, index: number): void {
    detach(this);
    column.cards.splice(index, 0, this);
  }
}

const pointsOf = aggregate(
  (card: Card) => card.points,
  (a, b) => a + b,
  0,
);

export class Column extends Model({
  id: field.id(),
  name: "",
  limit: field(1, { integer: true, min: 1 }),
  cards: field.list(Card),
}) {
  get points(): number {
    return pointsOf(this.cards);
  }

  override invariant(): true | string {
    return this.cards.length <= this.limit || `${this.name} has a limit of ${this.limit}.`;
  }
}

export class Board extends Model({
  people: field.list(Person),
  labels: field.list(Label),
  columns: field.list(Column),
}) {}

/** Two people may each take a column's last place. The extra cards go where there is room. */
export function repair(board: Snapshot<Board>): Snapshot<Board> {
  const extra = board.columns.flatMap(({ cards, limit }) => cards.slice(limit));
  const columns = board.columns.map((column) => {
    const cards = column.cards.slice(0, column.limit);
    return { ...column, cards: [...cards, ...extra.splice(0, column.limit - cards.length)] };
  });
  // With no room anywhere, a limit gives way, so that no card is lost.
  const [first] = columns;
  if (first && extra.length) first.limit = first.cards.push(...extra);
  return { ...board, columns };
}

/** Everyone seeds this same state, so it has fixed ids. A new sample needs a new room. */
export const ROOM = "mobx-settle.board-1";

export function sampleBoard(): Board {
  const named = (...names: string[]): object[] => names.map((name) => ({ id: name, name }));
  return fromSnapshot(Board, {
    people: named("Design", "Engineering", "Support"),
    labels: named("bug", "docs", "urgent"),
    columns: [
      {
        id: "todo",
        name: "To do",
        limit: 8,
        cards: [
          { id: "guide", title: "Write the guide", points: 3, labels: ["docs"] },
          { id: "login", title: "Fix the login", assignee: "Support", labels: ["bug", "urgent"] },
          { id: "icons", title: "Draw the icons", points: 2, assignee: "Design" },
        ],
      },
      {
        id: "doing",
        name: "Doing",
        limit: 2,
        cards: [
          {
            id: "search",
            title: "Add search",
            points: 5,
            assignee: "Engineering",
            notes: "By title",
          },
        ],
      },
      { id: "done", name: "Done", limit: 8 },
    ],
  });
}
