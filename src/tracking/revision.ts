import { computed, createAtom, type IEqualsComparer } from "mobx";
import { observeContents } from "../core/ancestry.js";
import type { Node } from "../core/node.js";
import { invalidate } from "../core/probe.js";

/** Makes a tracker's answers observable: they depend on a subtree, and on the tracker itself. */
export class Revision {
  private readonly atom = createAtom("tracker");

  advance(): void {
    invalidate(this.atom);
  }

  /** An answer about `node`, whose readers hear only when it comes out differently. */
  derive<Answer>(node: Node, answer: () => Answer, equals?: IEqualsComparer<Answer>): () => Answer {
    const value = computed(
      () => {
        this.atom.reportObserved();
        observeContents(node);
        return answer();
      },
      { requiresReaction: false, equals },
    );
    return () => value.get();
  }
}
