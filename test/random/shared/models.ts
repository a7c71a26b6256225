import { field, Model } from "mobx-settle";

export class Style extends Model({ colour: "red", width: 1 }) {}
export class Note extends Model({ text: "" }) {}
export class Label extends Model({ id: field.id() }) {}
export class Item extends Model({
  id: field.id(),
  low: 0,
  high: 5,
  notes: "",
  list: [] as number[],
  tags: new Set<string>(),
  meta: {} as Record<string, any>,
  labels: field.links(Label),
  style: field.child(Style),
  extra: field.child({ style: Style, note: Note }, { nullable: true }),
  items: field.list(() => Item),
  named: field.map(() => Item),
}) {
  override invariant() {
    return this.low <= this.high || "low must not exceed high";
  }
}
export class Board extends Model({
  items: field.list(Item),
  named: field.map(Item),
  labels: field.list(Label),
}) {}

export const itemsUnder = (holder: Board | Item): Item[] =>
  [...holder.items, ...holder.named.values()].flatMap((item) => [item, ...itemsUnder(item)]);

export function repair(data: any): any {
  if (data.low > data.high) data.low = data.high;
  for (const item of [...data.items, ...Object.values(data.named)]) repair(item);
  return data;
}
