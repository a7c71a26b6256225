import { revise, scoped } from "../core/context.js";
import { checkOptions, ConflictError, fail } from "../core/errors.js";
import { modelNodeOf } from "../core/model-node.js";
import { extrasOf, nodeOf, type ModelNode } from "../core/node.js";
import { runTransaction } from "../core/transaction.js";

import type { ModelBase } from "../model/model.js";
import { copyNode, TRACKED } from "../snapshot/clone.js";
import { replay } from "../snapshot/replay.js";
import { Baseline, startBaseline } from "./baseline.js";
import { Merge, pairUp, type Twins } from "./merge.js";

/** Only the draft is tracked. The original pays nothing, and a draft needs no disposing. */
const drafts = new WeakMap<ModelNode, { original: ModelNode; baseline: Baseline; twins: Twins }>();

/** An isolated copy to edit. Field rules hold in it, but invariants wait for `commit`. */
export function draft<Instance extends ModelBase>(model: Instance): Instance {
  const original = modelNodeOf(model, "draft");
  return runTransaction("draft", "tracked", undefined, () => {
    const copy = nodeOf(scoped("isDrafting", true, () => copyNode(original, TRACKED)))!.owner;
    const twins: Twins = new WeakMap();
    pairUp(copy, original, (mine, theirs) => !!twins.set(mine, theirs));
    extrasOf(copy).original = original;
    drafts.set(copy, { original, twins, baseline: new Baseline(copy) });
    return copy.value as Instance;
  });
}

export interface CommitOptions {
  /** Lets the draft win where the original changed the same place. */
  force?: boolean;
}

/** Applies what a draft changed to its original, in one transaction. The draft stays usable. */
export function commit(theDraft: ModelBase, options: CommitOptions = {}): void {
  const node = modelNodeOf(theDraft, "commit");
  checkOptions("commit()", options, { force: "boolean" });
  const state = drafts.get(node);
  if (!state)
    fail(`commit() got a ${node.shape.name} that is not a draft. Pass it what draft() returned.`);
  const { original, baseline, twins } = state;
  replay(original, "commit", commit, (postponing) => {
    const merge = new Merge(baseline, original, twins);
    if (merge.conflicts.length && !options.force)
      throw new ConflictError(node.shape.name, merge.conflicts);
    postponing(() => merge.apply());
    baseline.stop();
    revise(state, "baseline", startBaseline(node));
  });
}
