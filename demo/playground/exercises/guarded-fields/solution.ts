import { Model, field } from "mobx-settle";

class Oven extends Model({
  degrees: field(180, { min: 50, max: 250 }),
  minutes: field(30, { min: 0, max: 120, clamp: true }),
  bakes: field(0, { readonly: true }),
}) {
  bake(): void {
    this.asOwner((self) => self.bakes++);
  }
}

export const oven = new Oven();

export function bake(): void {
  oven.bake();
}
