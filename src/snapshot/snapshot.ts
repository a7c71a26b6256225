import { checkOptions, fail, show } from "../core/errors.js";
import { anyNodeOf, modelNodeOf } from "../core/model-node.js";
import { runTransaction } from "../core/transaction.js";
import { isModelClass } from "../model/declared-field.js";
import { snapshotOf } from "../model/encode.js";
import type { ModelBase } from "../model/model.js";
import type { Snapshot } from "../model/types.js";
import { Decoder, type SnapshotOptions } from "./decode.js";
import { Identities } from "./identities.js";
import { Reconciler } from "./reconcile.js";
import { replay } from "./replay.js";

/**
 * A model, or one of its arrays, objects, Maps or Sets, as frozen JSON data. Tracked, and unchanged
 * subtrees are shared between calls.
 */
export function getSnapshot<Source extends object>(source: Source): Snapshot<Source> {
  return snapshotOf(anyNodeOf(source, "getSnapshot")) as Snapshot<Source>;
}

/** A new model from a snapshot. Missing keys take their defaults. */
export function fromSnapshot<Instance extends ModelBase>(
  Class: new (values: never) => Instance,
  data: unknown,
  options: SnapshotOptions = {},
): Instance {
  if (!isModelClass(Class))
    fail(`fromSnapshot() got ${show(Class)}. Pass it a class that extends Model().`);
  checkOptions("fromSnapshot()", options, { unknown: "string" });
  // The root may have been cut out of a union, so a `$type` on it is let through.
  const decode = (): object => new Decoder(Class.name, options).model(Class, data, true);
  return runTransaction("fromSnapshot", "tracked", undefined, decode) as Instance;
}

/** Makes a model equal to a snapshot in one transaction, and keeps the instances that match. */
export function applySnapshot(
  model: ModelBase,
  data: unknown,
  options: SnapshotOptions = {},
): void {
  const node = modelNodeOf(model, "applySnapshot");
  checkOptions("applySnapshot()", options, { unknown: "string" });
  replay(node, "applySnapshot", applySnapshot, () => {
    const identities = new Identities(node);
    new Reconciler(identities.reading(data), options).apply(node, data, true);
    identities.refuseDuplicates();
  });
}
