import { computed, createAtom, type IComputedValue } from "mobx";
import { observeContents } from "../core/ancestry.js";
import { delayReactions, isHolding } from "../core/batch.js";
import { provisionally } from "../core/context.js";
import { isBatching } from "../core/mobx-internals.js";
import type { Node } from "../core/node.js";
import { invalidate } from "../core/probe.js";
import { weakly, type Weak } from "../core/weak.js";

/**
 * One observable answer. As with a getter, its computed value must not lead back to the model, for
 * a getter that reads both it and a long-lived store is kept by that store.
 */
class Answer<Value> {
  private value: Value | undefined;
  private failure: { thrown: unknown } | undefined;
  private version = 0;
  private readonly computed: IComputedValue<number>;

  constructor(
    private readonly compute: () => Value,
    private readonly equals: (a: Value, b: Value) => boolean,
  ) {
    this.computed = computed(Answer.run, { context: weakly(this), requiresReaction: false });
  }

  private static run(this: Weak<Answer<unknown>>): number {
    const answer = this.deref();
    if (!answer) return -1;
    try {
      const value = answer.compute();
      if (answer.version && !answer.failure && answer.equals(answer.value, value))
        return answer.version;
      answer.value = value;
      answer.failure = undefined;
    } catch (thrown) {
      answer.failure = { thrown };
    }
    return ++answer.version;
  }

  get(): Value {
    // MobX ends a batch after a read that nothing observes, and that must not end a delay.
    if (isHolding() && !isBatching()) delayReactions(() => this.computed.get());
    else this.computed.get();
    if (this.failure) throw this.failure.thrown;
    return this.value!;
  }
}

/** Makes a tracker's answers observable: they depend on a subtree, and on the tracker itself. */
export class Revision {
  private readonly atom = createAtom("tracker");
  private readonly answers = new WeakMap<Node, Map<string, Answer<never>>>();

  /** Says that the tracker has changed, and again if a rollback takes that back. */
  advance(): void {
    invalidate(this.atom);
    provisionally({ undo: () => invalidate(this.atom) });
  }

  observe(): void {
    this.atom.reportObserved();
  }

  /** Answers a question about `node`. Readers hear only when that comes out differently. */
  ask<Value>(
    node: Node,
    question: string,
    compute: () => Value,
    equals: (a: Value, b: Value) => boolean = Object.is,
  ): Value {
    const answers = this.answers.get(node) ?? new Map();
    if (!answers.has(question)) {
      const observing = (): Value => {
        this.observe();
        observeContents(node);
        return compute();
      };
      this.answers.set(node, answers.set(question, new Answer(observing, equals)));
    }
    return answers.get(question).get();
  }
}
