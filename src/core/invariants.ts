import { untracked } from "mobx";
import { current, revise, type JournalEntry } from "./context.js";
import { draftAround, isLenient } from "./drafting.js";
import { fail, InvariantError, show } from "./errors.js";
import { fieldAt, forEachEntry, nodeOf, type ModelNode, type Node } from "./node.js";
import type { Change, Put } from "./reader.js";
import { type FieldSpec, type Shape } from "./spec.js";

export function refuseWriteInScope(node: ModelNode, key: string, value: unknown): void {
  for (let scope = current.readOnly; scope; scope = scope.outer) {
    if (scope.node === node) {
      fail(
        `${scope.getter.name} wrote ${show(value)} to ${node.shape.name}.${key}, but it may only read its own model. Move the write to a method.`,
      );
    }
  }
}

export function checkInvariantsOf(node: ModelNode): void {
  if (current.isDrafting || draftAround(node)) return;
  for (const invariant of node.shape.invariants) {
    const error = untracked(() => breachOf(node, invariant));
    if (error) throw error;
  }
}

/** Runs one invariant, which may throw by itself. */
export function breachOf(
  node: ModelNode,
  invariant: Shape["invariants"][0],
): InvariantError | undefined {
  const { name, fields } = node.shape;
  const outer = current.readOnly;
  current.readOnly = { node, getter: { name: `${name}.invariant` }, outer };
  try {
    const verdict = invariant.call(node.value);
    if (verdict === true) return undefined;
    const values = fields.map(({ key, index }) => `${key}: ${show(node.values[index], true)}`);
    return new InvariantError(node.value, reasonFrom(verdict, "invariant"), values.join(", "));
  } finally {
    current.readOnly = outer;
  }
}

export function reasonFrom(verdict: unknown, rule: string): string {
  return typeof verdict === "string" && verdict
    ? verdict
    : `${rule} returned ${show(verdict)}, not true or a reason`;
}

/** Checks each changed model and its ancestors, and the fields that own them, once each. */
export function checkInvariants(changes: readonly JournalEntry[], from: number): void {
  let checked: Set<Node> | undefined;
  let previous: Node | undefined;
  for (let index = from; index < changes.length; index++) {
    const change = changes[index] as JournalEntry & Partial<Change>;
    const changed: Node | undefined = change.node;
    if (change.field?.owns === "models") {
      const added = change.type === "splice" ? change.added! : [(change as Put).after];
      for (const value of added) checkAdopted(nodeOf(value), false);
    }
    if (changed === previous) continue;
    previous = changed;
    for (let node = changed, parent; node; node = parent) {
      parent = node.parent;
      const hasInvariants = node.kind === "model" && node.shape.invariants.length > 0;
      const isChecked = parent?.kind === "model" && (node.key as FieldSpec).checksModels;
      if (!hasInvariants && !isChecked) continue;
      if (checked?.has(node)) break;
      (checked ??= new Set()).add(node);
      if (hasInvariants) checkInvariantsOf(node.owner);
      if (isChecked) (node.key as FieldSpec).validate(parent as ModelNode);
    }
  }
}

/** Models that have moved from a draft to a real tree stop waiting. */
function checkAdopted(node: Node | undefined, isFromDraft: boolean): void {
  if (!node?.parent) return;
  if (node.kind === "model") {
    isFromDraft ||= node.extras?.leftDraftIn !== undefined;
    if (!isFromDraft || isLenient(node)) return;
    for (const field of node.shape.fields) field.validate(node);
    checkInvariantsOf(node);
    if (node.extras && !draftAround(node)) revise(node.extras, "leftDraftIn", undefined);
  }
  forEachEntry(node, (part, key) => {
    if (fieldAt(node, key).owns === "models") checkAdopted(nodeOf(part), isFromDraft);
  });
}
