import { replaceNode, setEntry, setItems } from "../collections/edit.js";
import { rootOf } from "../core/ancestry.js";
import { put, splice } from "../core/change.js";
import {
  ABSENT,
  fieldAt,
  isList,
  type FieldSpec,
  type ModelNode,
  type Node,
} from "../core/node.js";
import { promoteWaiting } from "../core/ownership.js";
import { PRESENT } from "../model/encode.js";
import { copyNode } from "../snapshot/clone.js";
import type { Baseline, NodeRecord } from "./baseline.js";

export interface RestoreOptions {
  /** Restores only what was in this model, or in one field of it. */
  only?: { model: ModelNode; field: FieldSpec | undefined };
  /** A model that now lives in another tree is replaced by a copy, and is not an error. */
  copyEmigrants?: boolean;
}

/** Puts the old values back, with the same instances. Call it inside a replay. */
export function restore(baseline: Baseline, { only, copyEmigrants }: RestoreOptions = {}): void {
  const { records, root } = baseline;
  const emigrants = new Set<Node>();
  const placeOf = (node: Node): { parent: Node | undefined; key: unknown } =>
    baseline.departed?.get(node) ?? node;

  /** Whether an entry of `holder` is one to restore, going by where things were. */
  const isCovered = (holder: Node | undefined, key: unknown): boolean => {
    if (!only && !emigrants.size) return true;
    for (; holder && !emigrants.has(holder); { parent: holder, key } = placeOf(holder)) {
      if (holder === (only?.model ?? root)) return !only?.field || key === only.field;
    }
    return false;
  };

  // A model that comes back may be held by something that this does not restore, such as the
  // new group that it was moved into. That holder keeps a copy.
  const held: Node[] = [];
  for (const [node, { parent, key }] of baseline.departed ?? []) {
    const holder = node.parent;
    if (node.kind !== "model" || !holder || !isCovered(parent, key)) continue;
    const top = rootOf(holder);
    const field = fieldAt(holder, node.key);
    if (holder === parent && (isList(holder) || node.key === key)) continue;
    if (records.has(holder.owner) && !field.transient && isCovered(holder.owner, field)) continue;
    if (top === rootOf(root) || baseline.options.visitors?.has(top)) held.push(node);
    else if (copyEmigrants) emigrants.add(node);
  }
  // Planned first, because the baseline goes on hearing of what happens next.
  const changed = new Set(
    only ? [only.model, ...(baseline.departed?.keys() ?? [])] : records.keys(),
  );
  const steps: (() => void)[] = [];
  for (const node of changed) {
    const record = records.get(node);
    if (!record) continue;
    for (const child of record.below ?? []) changed.add(child);
    for (const step of plan(node, record, isCovered)) steps.push(step);
  }
  for (const node of emigrants) {
    const { parent, key } = placeOf(node);
    if (!isCovered(parent, key)) continue;
    const copy = copyNode(node, baseline);
    steps.push(() => {
      if (isList(parent!)) setItems(parent, parent.items.indexOf(node.value), 1, [copy]);
      else setEntry(parent!, key, copy);
    });
  }
  for (const node of held) if (node.parent) replaceNode(node, copyNode(node, PRESENT));
  for (const step of steps) step();
  promoteWaiting();
}

function plan(
  node: Node,
  { slots = new Map(), ranks, hunks = [] }: NodeRecord,
  isCovered: (holder: Node, key: unknown) => boolean,
): (() => void)[] {
  if (isList(node)) {
    return (isCovered(node, 0) ? hunks.toReversed() : []).map(({ at, length, before }) => {
      const items = before.slice();
      return () => splice(node, at, length, items);
    });
  }
  return [...slots]
    .filter(([key]) => isCovered(node, key))
    .map(([key, value]) => {
      const rank = ranks?.get(key);
      return () => {
        if (rank !== undefined) put(node, key, ABSENT);
        put(node, key, value, rank);
      };
    });
}
