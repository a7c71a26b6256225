import { fail, show } from "../core/errors.js";
import { modelNodeOf } from "../core/model-node.js";
import { current } from "../core/transaction.js";
import type { ModelBase } from "../model/model.js";
import type { Patch } from "../snapshot/patch.js";
import { Baseline } from "./baseline.js";
import { atBatchEnd, type Collector } from "./batch-end.js";
import { differencesFrom, forwardPatches, inversePatches } from "./differences.js";

export interface ChangeEvent {
  /** The name of the batch's first transaction. */
  name: string;
  patches: Patch[];
  inversePatches: Patch[];
}

/** Reports the net change of a model's subtree, once per outermost batch. Returns a disposer. */
export function onChange(model: ModelBase, listener: (event: ChangeEvent) => void): () => void {
  const node = modelNodeOf(model, "onChange");
  if (typeof listener !== "function") fail(`onChange() got ${show(listener)}. Pass it a function.`);
  let name = "";
  let disposed = false;
  const collect: Collector = () => {
    try {
      const differences = differencesFrom(baseline, "identity");
      if (!differences.length) return undefined;
      const event = {
        name,
        patches: forwardPatches(differences),
        inversePatches: inversePatches(differences, baseline),
      };
      return () => disposed || listener(event);
    } finally {
      baseline.restart();
    }
  };
  const baseline: Baseline = new Baseline(node, {
    onChange() {
      if (!baseline.records.size) name = current.name;
      atBatchEnd(collect);
    },
  });
  return () => {
    disposed = true;
    baseline.dispose();
  };
}
