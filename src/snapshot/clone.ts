import { setOwn } from "../collections/object.js";
import { copyData, emptyLike } from "../collections/plain-data.js";
import { scoped } from "../core/context.js";
import { anyNodeOf, readField } from "../core/model-node.js";
import { extrasOf, isList, nodeOf, ownedNode, type Node } from "../core/node.js";
import type { FieldSpec, ModelConstructor } from "../core/spec.js";
import { runTransaction } from "../core/transaction.js";
import { instantiate } from "../model/construct.js";
import type { View } from "../model/encode.js";

/** The present, read so that a getter which makes a copy depends on all that it copied. */
export const TRACKED: View = {
  get: (node, key) => (node.kind === "model" ? readField(node, key as FieldSpec) : node.get(key)),
  keys(node) {
    if (node.kind !== "model") node.observe();
    return node.keys();
  },
  items(node) {
    node.observe();
    return node.items;
  },
};

/** Copies a field's value into new models and unguarded data, except what `reuse` supplies. */
export function copyValue(
  field: FieldSpec,
  value: unknown,
  view: View,
  reuse?: (node: Node) => object | undefined,
): unknown {
  const node = ownedNode(field, value);
  if (!node?.extras?.isDraft) return node ? copyNode(node, view, reuse) : value;
  // A draft that a model holds may break invariants, and so may its copy.
  const copy = scoped("isDrafting", true, () => copyNode(node, view, reuse));
  extrasOf(nodeOf(copy)!).isDraft = true;
  return copy;
}

export function copyNode(
  node: Node,
  view: View,
  reuse?: (node: Node) => object | undefined,
): object {
  const reused = reuse?.(node);
  if (reused) return reused;
  if (isList(node)) {
    const items = view.items(node).map((item) => copyValue(node.field, item, view, reuse));
    return node.kind === "set" ? new Set(items) : items;
  }
  if (node.kind !== "model") {
    const data = node.kind === "map" ? new Map() : emptyLike(node.value);
    for (const key of view.keys(node)) {
      const value = copyValue(node.field, view.get(node, key), view, reuse);
      if (data instanceof Map) data.set(key, value);
      else setOwn(data, key as string, value);
    }
    return data;
  }
  const { fields } = node.shape;
  const data = {};
  for (const field of fields)
    setOwn(data, field.key, copyValue(field, view.get(node, field), view, reuse));
  const model = instantiate(node.value.constructor as ModelConstructor, data, "copy");
  // A constructor takes `undefined` to mean the default.
  const { values } = nodeOf(model)!.owner;
  for (const field of fields)
    if (view.get(node, field) === undefined) values[field.index] = undefined;
  return model;
}

// One signature: with overloads, `cards.map(clone)` would lose the type of its items.
/**
 * A copy of a model that shares no owned state, caches or listeners with it. A model's array,
 * object, Map or Set gives ordinary, changeable data, with its models cloned. Tracked.
 */
export function clone<Original extends object>(original: Original): Original {
  const node = anyNodeOf(original, "clone");
  // `copyData` makes a collection's dates changeable too, and leaves a model as it is.
  const copy = (): unknown => copyData(copyNode(node, TRACKED));
  return runTransaction("clone", "tracked", undefined, copy) as Original;
}
