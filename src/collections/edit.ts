// The guard between a user's write and a change: permission, copying on entry, and the rules.
import { keyOf } from "../core/ancestry.js";
import { put, restate, splice } from "../core/change.js";
import { current } from "../core/context.js";
import { ValidationError } from "../core/errors.js";
import { refuseWriteInScope } from "../core/invariants.js";
import {
  ABSENT,
  fieldAt,
  isList,
  isLoose,
  type CollectionNode,
  type KeyedNode,
  type ListNode,
  type ModelNode,
  type Node,
} from "../core/node.js";
import type { EntryPoint } from "../core/probe.js";
import { isSameValue } from "../core/same-value.js";
import type { FieldSpec } from "../core/spec.js";
import { runTransaction, type Mode } from "../core/transaction.js";
import { finishMove, noteEdit, noteOverwrite } from "./stand-ins.js";

export function checkWritable(owner: ModelNode, field: FieldSpec, value: unknown): void {
  if (current.readOnly) refuseWriteInScope(owner, field.key, value);
  if (field.readonly && !current.owners.includes(owner)) {
    throw new ValidationError(
      owner.value,
      field.key,
      value,
      "is readonly",
      "Only the model itself may change it, inside this.asOwner(self => …).",
    );
  }
}

export function bareMode(owner: ModelNode): Mode {
  return owner.shape.coalesce ? "coalesced" : "action";
}

/** Runs one collection call as a transaction, under the rules of the field that holds it. */
export function edit<Result>(
  node: CollectionNode,
  entry: EntryPoint,
  input: unknown,
  body: () => Result,
  validate?: () => void,
): Result {
  const { owner, field } = node;
  return runTransaction(`${owner.shape.name}.${field.key}`, bareMode(owner), entry, () => {
    if (isLoose(node)) return body();
    checkWritable(owner, field, input);
    const result = body();
    if (validate) validate();
    else field.validate(owner);
    return result;
  });
}

/** Stores an input under a key, or deletes the key for `ABSENT`. No rule is checked. */
export function setEntry(node: KeyedNode, key: unknown, input: unknown): void {
  const before = node.get(key);
  const field = fieldAt(node, key);
  if (field.owns ? isSameValue(before, input) : Object.is(before, input)) return restate(node, key);
  if (field.owns === "models" && node.kind === "map" && typeof key !== "string") {
    throw new ValidationError(node.owner.value, field.key, key, "must have strings as keys");
  }
  const value = input === ABSENT ? input : field.adopt(node, [input], [before])[0];
  noteEdit(node);
  put(node, key, value);
  finishMoves(field, [before], [value]);
}

/** Puts inputs in place of `count` items, and returns those. `ABSENT` is a hole. No rule is checked. */
export function setItems(
  node: ListNode,
  index: number,
  count: number,
  inputs: readonly unknown[],
): unknown[] {
  const removed = node.slice(index, index + count);
  if (count === 1 && inputs.length === 1 && isSameValue(removed[0], inputs[0])) return removed;
  const added = node.field.adopt(node, inputs, removed);
  noteEdit(node);
  splice(node, index, count, added);
  finishMoves(node.field, removed, added);
  return removed;
}

/** Stores an input where a linked node is now. `ABSENT` removes the entry. */
export function replaceNode(node: Node, input: unknown): void {
  const holder = node.parent!;
  if (isList(holder)) setItems(holder, keyOf(node) as number, 1, input === ABSENT ? [] : [input]);
  else setEntry(holder, node.key, input);
}

function finishMoves(field: FieldSpec, removed: unknown[], added: unknown[]): void {
  if (field.owns !== "data") return;
  if (removed.length === 1 && added.length === 1) noteOverwrite(removed[0], added[0]);
  for (const value of removed) finishMove(value, added[0], replaceNode);
}
