import { rootOf } from "../core/ancestry.js";
import { put, splice } from "../core/change.js";
import {
  ABSENT,
  fieldAt,
  isList,
  ownedNode,
  type KeyedNode,
  type ModelNode,
  type Node,
} from "../core/node.js";
import type { FieldSpec } from "../core/spec.js";
import { copyNode } from "../snapshot/clone.js";
import type { Baseline } from "./baseline.js";
import { copyShared, hasEmigrated, leaveCopy, refuseCycles } from "../snapshot/claims.js";

/** Stores an old value. With a rank, its key goes back to where it stood. */
export function putBack(node: KeyedNode, key: unknown, value: unknown, rank?: number): void {
  if (rank !== undefined) put(node, key, ABSENT);
  put(node, key, value, rank);
}

/**
 * Puts back what was in one model, or in one field of it, with the same instances. A model that
 * now lives in another tree is replaced by a copy. Call it inside a replay.
 */
export function restore(baseline: Baseline, top: ModelNode, only?: FieldSpec): void {
  const { records, root, listener } = baseline;

  /** Whether an entry of `holder` is one to restore, going by where things were. */
  const isCovered = (holder: Node | undefined, key: unknown): boolean => {
    for (; holder; { parent: holder, key } = baseline.homeOf(holder)) {
      if (holder === top) return !only || key === only;
    }
    return false;
  };
  const isOurs = (node: Node): boolean =>
    node === rootOf(top) || baseline.includes(node) || !!listener.visitors?.has(node);
  const isAbroad = ({ owner }: Node): boolean => hasEmigrated(owner, root, isOurs);

  // All is planned first, because the baseline goes on hearing of what happens next.
  const departed = baseline.departed().filter((node) => isCovered(node, undefined));
  const held = departed.filter((node) => {
    if (node.kind !== "model" || node === top || !node.parent || isAbroad(node)) return false;
    const { owner } = node.parent;
    const field = fieldAt(node.parent, node.key);
    return field.transient || !baseline.includes(owner) || !isCovered(owner, field);
  });
  const copies = new Map<unknown, object>();
  const atHome = (node: Node): object | undefined =>
    node.kind === "model" && !isAbroad(node) ? node.value : undefined;
  const writes: (() => void)[] = [];
  const nodes = new Set([top, ...departed]);
  for (const node of nodes) {
    const { slots, ranks, hunks, below } = records.get(node) ?? {};
    for (const child of below ?? []) nodes.add(child);
    if (isAbroad(node) || (node !== top && !(baseline.includes(node) && isCovered(node, 0))))
      continue;
    for (const { at, length, before } of hunks ? [...hunks].reverse() : []) {
      const items = before.slice();
      if (isList(node)) writes.push(() => splice(node, at, length, items));
    }
    for (const [key, value] of slots ?? []) {
      const rank = ranks?.get(key);
      if (isCovered(node, key)) writes.push(() => putBack(node as KeyedNode, key, value, rank));
    }
  }
  const emigrants = departed.filter(
    (node) => node.kind === "model" && isAbroad(node) && !isAbroad(baseline.homeOf(node).parent!),
  );
  const keepsHolder = (node: Node): boolean => {
    while (node.parent && !(node.parent.kind === "model" && baseline.includes(node.parent)))
      node = node.parent;
    return (
      !!node.parent &&
      (fieldAt(node.parent, node.key).transient || !isCovered(node.parent, node.key))
    );
  };
  for (const node of held) if (node.parent) leaveCopy(node, keepsHolder(node));
  for (const node of emigrants) copies.set(node.value, copyNode(node, baseline, { reuse: atHome }));
  const homes = new Set(emigrants.map((node) => baseline.homeOf(node).parent!));
  for (const write of writes) write();
  for (const home of homes) useCopies(home, copies);
  copyShared();
  refuseCycles(root, "reset() would put a model inside itself. Reset a model that holds both.");
}

function useCopies(home: Node, copies: Map<unknown, object>): void {
  if (isList(home)) {
    splice(
      home,
      0,
      home.length,
      home.items.map((item) => copies.get(item) ?? item),
    );
    return;
  }
  for (const key of home.keys()) {
    const copy = ownedNode(fieldAt(home, key), home.get(key)) && copies.get(home.get(key));
    if (copy) put(home, key, copy);
  }
}
