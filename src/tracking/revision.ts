import { createAtom } from "mobx";
import { observeContents } from "../core/ancestry.js";
import { provisionally } from "../core/context.js";
import { Derived } from "../core/derived.js";
import type { Node } from "../core/node.js";
import { invalidate } from "../core/probe.js";

/** Makes a tracker's answers observable: they depend on a subtree, and on the tracker itself. */
export class Revision {
  readonly #atom = createAtom("tracker");
  readonly #answers = new WeakMap<Node, Map<string, Derived<never>>>();

  /** Says that the tracker has changed, and again if a rollback takes that back. */
  advance(): void {
    invalidate(this.#atom);
    provisionally({ undo: () => invalidate(this.#atom) });
  }

  observe(): void {
    this.#atom.reportObserved();
  }

  /** Answers a question about `node`. Readers hear only when that comes out differently. */
  ask<Value>(
    node: Node,
    question: string,
    compute: () => Value,
    equals: (a: Value, b: Value) => boolean = Object.is,
  ): Value {
    const answers = this.#answers.get(node) ?? new Map();
    if (!answers.has(question)) {
      const observing = (): Value => {
        this.observe();
        observeContents(node);
        return compute();
      };
      this.#answers.set(node, answers.set(question, new Derived(observing, equals)));
    }
    return answers.get(question).get();
  }
}
