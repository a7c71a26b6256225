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
    let count = 0;
    for (const item of this.items) {
      const isGroup = item instanceof Group;
      count += isGroup ? item.count : 1;
    }
    return count;
  }
}

export type Shape = Circle | Square | Group;
