import { Model, field } from "mobx-settle";

class Placed extends Model({
  name: "",
  // From the origin of its group.
  at: { x: 0, y: 0 },
}) {}

export class Circle extends Placed.extend({
  radius: 20,
}) {}

export class Square extends Placed.extend({
  side: 40,
}) {}

export class Group extends Placed.extend({
  // A union, which includes this very class.
  items: field.list({
    circle: Circle,
    square: Square,
    group: () => Group,
  }),
}) {
  get count(): number {
    return this.items.reduce(
      (sum, item) =>
        sum +
        (item instanceof Group ? item.count : 1),
      0,
    );
  }
}

export type Shape = Circle | Square | Group;
