import { batch, computed, signal } from "@preact/signals-core";

export { effect as autorun } from "@preact/signals-core";

class Item {
  constructor(a) {
    this.a = signal(a);
    this.b = signal(2);
    this.c = signal(3);
    this.name = signal("");
    this.done = signal(false);
    this.total = computed(() => this.a.value + this.b.value + this.c.value);
  }
  get sum() {
    return this.total.value;
  }
  write(n) {
    batch(() => {
      this.a.value = n;
      this.b.value = n + 1;
      this.c.value = n + 2;
    });
  }
}

class Derived {
  constructor(compute) {
    this.total = computed(compute);
  }
  get sum() {
    return this.total.value;
  }
}

export const create = (a) => new Item(a);
export const next = (input) => new Derived(() => input.sum + 1);
export const total = (inputs) =>
  new Derived(() => inputs.reduce((sum, input) => sum + input.sum, 0));
