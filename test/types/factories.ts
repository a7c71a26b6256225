// These must compile with `declaration: true`, from the source and from the packed package.
import { field, Model, type ModelBase, type ModelClass } from "mobx-settle";

export function counterFrom(start: number) {
  return class extends Model({ count: field(start, { readonly: true }), step: 1 }) {
    advance() {
      this.asOwner((self) => (self.count += self.step));
    }
  };
}

export function boxOf<Value>(initial: Value) {
  return class extends Model({ value: field<Value>(initial) }) {};
}

export function stamped<Base extends ModelClass<object>>(Base: Base) {
  return class extends Base.extend({ stamp: 0 }) {
    touch() {
      this.stamp++;
    }
  };
}

export function named<Fields extends object>(Base: ModelClass<Fields>) {
  return Base.extend({ name: "" });
}

export function tagged<Base extends ModelClass<object>>(Base: Base) {
  return Base.extend({ tag: "" });
}

export function described<Base extends new (...args: any[]) => ModelBase>(Base: Base) {
  return class extends Base {
    describe() {
      return JSON.stringify(this);
    }
  };
}

export function ranked<Base extends typeof Note>(Base: Base) {
  return class extends Base.extend({ rank: 0 }).extend({ votes: 0 }) {
    get score() {
      return this.rank + this.votes + this.length;
    }
  };
}

export class Note extends Model({ text: "" }) {
  get length() {
    return this.text.length;
  }
}
