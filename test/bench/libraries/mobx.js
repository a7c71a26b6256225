import { action, autorun, computed, makeObservable, observable } from "mobx";

export { autorun };

const annotations = {
  a: observable,
  b: observable,
  c: observable,
  name: observable,
  done: observable,
  sum: computed,
  write: action,
};

class Item {
  constructor(a) {
    this.a = a;
    this.b = 2;
    this.c = 3;
    this.name = "";
    this.done = false;
    makeObservable(this, annotations);
  }
  get sum() {
    return this.a + this.b + this.c;
  }
  write(n) {
    this.a = n;
    this.b = n + 1;
    this.c = n + 2;
  }
}

class Next {
  get sum() {
    return this.input.sum + 1;
  }
}

class Total {
  get sum() {
    return this.inputs.reduce((sum, input) => sum + input.sum, 0);
  }
}

const derived = (object, inputs) =>
  Object.assign(makeObservable(object, { sum: computed }), inputs);

export const create = (a) => new Item(a);
export const next = (input) => derived(new Next(), { input });
export const total = (inputs) => derived(new Total(), { inputs });
