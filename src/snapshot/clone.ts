import { setOwn } from "../collections/object.js";
import { copyData, emptyLike, isPlainObject } from "../collections/plain-data.js";
import { buildingFor } from "../core/drafting.js";
import { checkOptions } from "../core/errors.js";
import { anyNodeOf, readField } from "../core/model-node.js";
import {
  extrasOf,
  fieldAt,
  forEachEntry,
  isList,
  nodeOf,
  ownedNode,
  type ModelNode,
  type Node,
} from "../core/node.js";
import type { FieldSpec, ModelConstructor } from "../core/spec.js";
import { runTransaction } from "../core/transaction.js";
import { instantiate } from "../model/construct.js";
import type { ModelBase } from "../model/model.js";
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

export interface Copying {
  /** Supplies something to use in place of a node's copy. */
  reuse?(node: Node): object | undefined;
  newIds?: Map<ModelNode, unknown>;
}

/** Copies a field's value into new models and unguarded data. */
export function copyValue(field: FieldSpec, value: unknown, view: View, how?: Copying): unknown {
  const node = ownedNode(field, value);
  const original = node?.extras?.original;
  if (!original) return node ? copyNode(node, view, how) : value;
  // A draft that a model holds may break invariants and repeat ids, and so may its copy.
  const copy = buildingFor(node, () => copyNode(node, view, how));
  const { isLenient, isNew } = node.extras!;
  Object.assign(extrasOf(nodeOf(copy)!), { original, isLenient, isNew });
  return copy;
}

export function copyNode(node: Node, view: View, how?: Copying): object {
  const reused = how?.reuse?.(node);
  if (reused) return reused;
  if (isList(node)) {
    const items = view.items(node).map((item) => copyValue(node.field, item, view, how));
    return node.kind === "set" ? new Set(items) : items;
  }
  if (node.kind !== "model") {
    const data = node.kind === "map" ? new Map() : emptyLike(node.value);
    for (const key of view.keys(node)) {
      const value = copyValue(node.field, view.get(node, key), view, how);
      if (data instanceof Map) data.set(key, value);
      else setOwn(data, key as string, value);
    }
    return data;
  }
  const { fields } = node.shape;
  const data = {};
  for (const field of fields) {
    const value = copyValue(field, view.get(node, field), view, how);
    setOwn(data, field.key, field.copy ? field.copy(node, value, how?.newIds) : value);
  }
  const Class = node.value.constructor as ModelConstructor;
  const model = buildingFor(node, () => instantiate(Class, data, "copy"), false);
  if (node.extras?.provided) {
    const extras = extrasOf(nodeOf(model)!);
    extras.provided = new Map([...node.extras.provided, ...(extras.provided ?? [])]);
  }
  // A constructor takes `undefined` to mean the default.
  const { values } = nodeOf(model)!.owner;
  for (const field of fields)
    if (view.get(node, field) === undefined) values[field.index] = undefined;
  return model;
}

/** The options of `clone`. */
export interface CloneOptions {
  /** Gives the copies new ids. Links within the copy follow, and links out of it stay. */
  newIds?: boolean;
}

// One signature: with overloads, `cards.map(clone)` would lose the type of its items.
/**
 * A copy of a model that shares no owned state, caches or listeners with it. A model's array,
 * object, Map or Set gives ordinary, changeable data, with its models cloned. Tracked.
 */
export function clone<Original extends object>(
  original: Original,
  options?: CloneOptions | number | string | ModelBase,
): Original {
  const node = anyNodeOf(original, "clone");
  // `map` passes an index, and a Map's or a Set's `forEach` a key.
  const { newIds } = isPlainObject(options)
    ? (checkOptions("clone()", options, { newIds: "boolean" }), options)
    : ({} as CloneOptions);
  return runTransaction("clone", "tracked", undefined, () => {
    const copy = copyNode(node, TRACKED, { newIds: newIds ? idsFor(node, new Map()) : undefined });
    if (node.parent || node.extras?.cutOff || node.extras?.carried || node.extras?.original) {
      const carried = new Map(providedAbove(node));
      const isModels = node.kind !== "model" && node.field.owns === "models";
      for (const top of isModels ? (copy as object[]).values() : [copy]) {
        const model = nodeOf(top)?.owner;
        if (model?.isMarked) extrasOf(model).cutOff = "copied";
        if (model && carried.size) extrasOf(model).carried = carried;
      }
    }
    // `copyData` makes a collection's dates changeable too, and leaves a model as it is.
    return copyData(copy);
  }) as Original;
}

/** From the farthest to the nearest. */
function providedAbove({ parent, extras }: Node): [object, { value: unknown }][] {
  const above = extras?.original ?? parent;
  return above
    ? [...providedAbove(above), ...(above.extras?.provided ?? [])]
    : [...(extras?.carried ?? [])];
}

function idsFor(node: Node, ids: Map<ModelNode, unknown>): Map<ModelNode, unknown> {
  if (node.kind === "model" && node.shape.idField) ids.set(node, node.shape.idField.makeDefault());
  forEachEntry(node, (value, key) => {
    const child = fieldAt(node, key).owns === "models" && nodeOf(value);
    if (child) idsFor(child, ids);
  });
  return ids;
}
