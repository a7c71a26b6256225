import type { ModelNode } from "../core/node.js";
import type { FieldSpec } from "../core/spec.js";

type ResetListener = (node: ModelNode, field: FieldSpec | undefined) => void;

const listeners = new Set<ResetListener>();

/** Tells of each `reset`, also of one that changed no value: a form may hold refused text. */
export function onReset(listener: ResetListener): () => void {
  listeners.add(listener);
  return () => void listeners.delete(listener);
}

export function announceReset(node: ModelNode, field: FieldSpec | undefined): void {
  for (const listener of listeners) listener(node, field);
}
