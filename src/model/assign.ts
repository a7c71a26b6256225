import { untracked } from "mobx";
import { bareMode, checkWritable, setEntry } from "../collections/edit.js";
import { put, restate } from "../core/change.js";
import { current } from "../core/context.js";
import { readOnlyScope } from "../core/invariants.js";
import { checkShadowing } from "../core/model-node.js";
import type { ModelNode } from "../core/node.js";
import { probe, type EntryPoint } from "../core/probe.js";
import type { FieldSpec } from "../core/spec.js";
import { currentReader, runTransaction } from "../core/transaction.js";

/** A user's assignment to a field. */
export function assign(node: ModelNode, field: FieldSpec, input: unknown, entry: EntryPoint): void {
  if (node.shape.shadowChecks) checkShadowing(node);
  if (readOnlyScope || field.readonly) checkWritable(node, field, input);
  if (Object.is(node.values[field.index], input)) return restate(node, field);
  // A write that cannot fail needs no transaction of its own inside another.
  const isSafe = typeof input === field.freeType && !probe;
  if (isSafe && current.depth && current.reader === currentReader()) put(node, field, input);
  else assignInTransaction(node, field, input, entry);
}

function assignInTransaction(
  node: ModelNode,
  field: FieldSpec,
  input: unknown,
  entry: EntryPoint,
): void {
  runTransaction(`${node.shape.name}.${field.key}`, bareMode(node), entry, () => {
    field.learn();
    const value = field.admit(node, input);
    const { equals } = field;
    if (!equals || !untracked(() => equals(node.get(field), value))) setEntry(node, field, value);
    if (field.checksModels) field.validate(node);
  });
}
