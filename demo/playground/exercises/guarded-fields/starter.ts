import { Model, field } from "mobx-settle";

class Oven extends Model({
  degrees: field(180),
  minutes: field(30),
  bakes: field(0),
}) {
  bake(): void {
    this.bakes++;
  }
}

export const oven = new Oven();

export function bake(): void {
  oven.bake();
}
