import { computed, type IComputedValue } from "mobx";
import { delayReactions, isHolding } from "./batch.js";
import { isBatching } from "./mobx-internals.js";
import { parked, parkingAtom, weakComputed } from "./weak-computed.js";
import { weakly, type Weak } from "./weak.js";

/** An observable result that the library derives for itself. Like a getter, it pins no model. */
export class Derived<Value> {
  #value: Value | undefined;
  #failure: { thrown: unknown } | undefined;
  version = 0;
  readonly #computed: IComputedValue<number>;

  /** With a `name` it stays cached while nothing observes it. */
  constructor(
    private readonly compute: () => Value,
    private readonly equals: (a: Value, b: Value) => boolean,
    name?: string,
  ) {
    this.#computed = name
      ? weakComputed(this as Derived<unknown>, Derived.#run, name, true)
      : computed(Derived.#run, { context: weakly(this), requiresReaction: false });
  }

  static #run(this: Weak<Derived<unknown>>): number {
    const derived = this.deref();
    if (parkingAtom || !derived) return parked(derived);
    try {
      const value = derived.compute();
      if (derived.version && !derived.#failure && derived.equals(derived.#value, value))
        return derived.version;
      derived.#value = value;
      derived.#failure = undefined;
    } catch (thrown) {
      derived.#failure = { thrown };
    }
    return ++derived.version;
  }

  get(): Value {
    // MobX ends a batch after a read that nothing observes, and that must not end a delay.
    if (isHolding() && !isBatching()) delayReactions(() => this.#computed.get());
    else this.#computed.get();
    if (this.#failure) throw this.#failure.thrown;
    return this.#value!;
  }
}
