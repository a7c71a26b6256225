// Names for the fields and getters of a tree. Everything here works on nodes, not on models, so
// it runs no getter, counts no hit and trips no watchpoint.
import { isWithin, pointerTo } from "../core/ancestry.js";
import { nodeOf, type ModelNode } from "../core/node.js";
import type { Member } from "../inspect/getter-info.js";
import type { ModelBase } from "../model/model.js";

export function modelNodeFor(model: ModelBase): ModelNode {
  return nodeOf(model) as ModelNode;
}

export function modelOf(node: ModelNode): ModelBase {
  return node.value as ModelBase;
}

export function idOf({ model, key }: Member): string {
  return `${modelNodeFor(model).id}.${key}`;
}

/** What the same member of every instance of a class has in common, such as "Line.amount". */
export function kindOf({ model, key }: Member): string {
  return `${modelNodeFor(model).shape.name}.${key}`;
}

export function isInTree(model: ModelBase, root: ModelBase): boolean {
  return isWithin(modelNodeFor(model), modelNodeFor(root));
}

/** The models from `root` down to `model`. One outside the tree has only itself. */
export function trailTo(model: ModelBase, root: ModelBase): ModelBase[] {
  if (!isInTree(model, root)) return [model];
  const trail = [model];
  while (model !== root) trail.push((model = modelOf(modelNodeFor(model).parent!.owner)));
  return trail.reverse();
}

/** A model's path below `root`, or its class where it has no such path. */
export function nameOfModel(model: ModelBase, root: ModelBase): string {
  const node = modelNodeFor(model);
  return (isInTree(model, root) && pointerTo(node, modelNodeFor(root))) || node.shape.name;
}

/** "price" on the model `here`, "/lines/2/price" elsewhere in the tree, and "Rates.tax" outside. */
export function nameOfMember({ model, key }: Member, root: ModelBase, here = root): string {
  if (model === here) return key;
  if (model === root) return `/${key}`;
  return `${nameOfModel(model, root)}${isInTree(model, root) ? "/" : "."}${key}`;
}

export function gettersOf(model: ModelBase): Member[] {
  return Array.from(modelNodeFor(model).shape.getters.keys(), (key) => ({ model, key }));
}

export function fieldsOf(model: ModelBase): Member[] {
  return modelNodeFor(model).shape.fields.map(({ key }) => ({ model, key }));
}
