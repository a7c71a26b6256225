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
  let event: ChangeEvent | undefined;
  const collector: Collector = {
    isDue: false,
    collect() {
      event = undefined;
      try {
        const differences = differencesFrom(baseline, "identity");
        if (!differences.length) return;
        const patches = forwardPatches(differences);
        event = { name, patches, inversePatches: inversePatches(differences, baseline) };
      } finally {
        baseline.restart();
      }
    },
    deliver() {
      const collected = event;
      event = undefined;
      if (collected) listener(collected);
    },
  };
  const baseline: Baseline = new Baseline(node, {
    onChange() {
      if (!baseline.records.size) name = current.name;
      atBatchEnd(collector);
    },
  });
  return () => {
    event = undefined;
    baseline.dispose();
  };
}
