import { transaction, untracked } from "mobx";
import { delayReactions } from "../../core/batch.js";
import { queuedReactions } from "../../core/mobx-internals.js";

/**
 * Touches MobX from a render. The end of any batch runs the reactions that a coalescing model has
 * delayed, and those would update other components in the middle of this one's render.
 */
export function quietly<Result>(run: () => Result): Result {
  const batched = (): Result => transaction(() => untracked(run));
  if (!queuedReactions()) return batched();
  let result!: Result;
  delayReactions(() => void (result = batched()));
  return result;
}
