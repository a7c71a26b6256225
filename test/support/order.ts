import { field, Model } from "mobx-settle";

export class Line extends Model({ id: "", quantity: field(1, { min: 0 }), tags: [] as string[] }) {}

export class Address extends Model({ city: "", zip: "" }) {}

export class Order extends Model({
  title: "",
  due: field.date(null),
  address: field.child(Address),
  lines: field.list(Line, { key: "id" }),
  archive: field.list(Line, { key: "id" }),
  byName: field.map(Line),
  settings: { theme: "light", sizes: [1, 2] } as Record<string, any>,
  labels: new Set<string>(),
  selected: field("", { transient: true }),
}) {}

export function orderOf(...ids: string[]): Order {
  return new Order({ lines: ids.map((id) => ({ id })) });
}

export function idsOf(lines: readonly Line[]): string {
  return lines.map((line) => line.id).join("");
}

export class Circle extends Model({ radius: 1 }) {}

export class Group extends Model({
  shapes: field.list(() => ({ circle: Circle, group: Group })),
}) {}
