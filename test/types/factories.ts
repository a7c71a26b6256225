// This must compile with `declaration: true`, from the source and from the packed package.
import { Model, type ModelBase, type ModelClass } from "mobx-settle";

export function counterFrom(
  start: number,
): ModelClass<{ count: number }, ModelBase & { advance(): void }> {
  return class extends Model({ count: start }) {
    advance() {
      this.count++;
    }
  };
}

export function tagged<Base extends ModelClass<object>>(Base: Base) {
  return Base.extend({ tag: "" });
}
