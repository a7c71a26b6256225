import { untracked } from "mobx";
import { bareMode, checkWritable, setEntry } from "../collections/edit.js";
import { apply, put, restate } from "../core/change.js";
import { current } from "../core/context.js";
import { currentDerivation } from "../core/mobx-internals.js";
import { checkShadowing } from "../core/model-node.js";
import type { ModelNode } from "../core/node.js";
import { probe, type EntryPoint } from "../core/probe.js";
import type { FieldSpec } from "../core/spec.js";
import { runTransaction } from "../core/transaction.js";

/** A user's assignment to a field. */
export function assign(node: ModelNode, field: FieldSpec, input: unknown, entry: EntryPoint): void {
  if (node.shape.shadowChecks) checkShadowing(node);
  const { readOnly } = current;
  if (readOnly || field.readonly) checkWritable(node, field, input);
  const before = node.values[field.index];
  if (Object.is(before, input)) return restate(node, field);
  // A write that cannot fail needs no transaction of its own inside another.
  const isSafe = typeof input === field.freeType && !probe;
  if (isSafe && current.depth && current.reader === (currentDerivation() ?? readOnly))
    apply({ type: "put", node, field, key: field, before, after: input, rank: undefined });
  else assignInTransaction(node, field, input, entry);
}

function assignInTransaction(
  node: ModelNode,
  field: FieldSpec,
  input: unknown,
  entry: EntryPoint,
): void {
  runTransaction(`${node.shape.name}.${field.key}`, bareMode(node), entry, () => {
    if (typeof input === field.freeType) return put(node, field, input);
    field.learn();
    const value = field.admit(node, input);
    const { equals } = field;
    if (!equals || !untracked(() => equals(node.get(field), value))) setEntry(node, field, value);
    if (field.checksModels) field.validate(node);
  });
}
