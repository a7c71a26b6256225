import { edit, replaceNode } from "../collections/edit.js";
import { observePlace } from "../core/ancestry.js";
import { fail, show } from "../core/errors.js";
import { fieldNamed, modelNodeOf, readField } from "../core/model-node.js";
import { ABSENT, type ModelNode } from "../core/node.js";
import type { ModelConstructor, Shape } from "../core/spec.js";
import { assign } from "../model/assign.js";
import { isModelClass } from "../model/declared-field.js";
import type { ModelBase } from "../model/model.js";
import type { AnyModelClass } from "../model/reflection.js";
import { shapeOf } from "../model/shape.js";
import { findById, LinkField } from "./link-field.js";
import { observedRegistryOf, type Id } from "./registry.js";

function shapeOfClass(Class: unknown, caller: string): Shape {
  if (!isModelClass(Class))
    fail(`${caller}() got ${show(Class)}. Pass it a class that extends Model().`);
  return shapeOf(Class.prototype);
}

/** The model of a class that has this id in `model`'s tree, if any. Tracked. */
export function modelById<Instance extends ModelBase>(
  model: ModelBase,
  Class: AnyModelClass<Instance>,
  id: string | number,
): Instance | undefined {
  const node = modelNodeOf(model, "modelById");
  const { name, idField } = shapeOfClass(Class, "modelById");
  if (!idField) fail(`modelById() got ${name}, which has no id. Give it a field.id().`);
  return findById(node, Class as unknown as ModelConstructor, id)?.value as Instance | undefined;
}

/** The models of a class whose link `key` leads to `target`, in the order that they were made. Tracked. */
export function linksTo<Instance extends ModelBase>(
  target: ModelBase,
  Class: AnyModelClass<Instance>,
  key: keyof Instance & string,
): Instance[] {
  const node = modelNodeOf(target, "linksTo");
  const shape = shapeOfClass(Class, "linksTo");
  const field = fieldNamed(shape, key);
  if (!(field instanceof LinkField) || !(target instanceof field.target))
    fail(
      `${shape.name}.${key} is no link to a ${node.shape.name}. Pass linksTo() the key of a field.link or field.links that is.`,
    );
  const id = readField(node, node.shape.idField!) as Id;
  const holdsId = (value: unknown): boolean =>
    field.isMany ? (value as Id[]).includes(id) : value === id;
  return observedRegistryOf(node)
    .holdersOf(id)
    .filter((holder) => holder.value instanceof Class && holdsId(holder.get(field)))
    .sort((a, b) => a.id - b.id)
    .map(({ value }) => value as Instance);
}

function lineOf(model: ModelBase, caller: string, isLast: (node: ModelNode) => boolean): ModelNode {
  let node = modelNodeOf(model, caller);
  do observePlace(node);
  while (node.parent && !isLast((node = node.parent.owner)));
  return node;
}

/** The top of a model's tree, which may be the model itself. Tracked. */
export function rootOf<Root extends ModelBase = ModelBase>(model: ModelBase): Root {
  return lineOf(model, "rootOf", () => false).value as Root;
}

/** The nearest model of a class above this one, if any. Tracked. */
export function ancestorOf<Instance extends ModelBase>(
  model: ModelBase,
  Class: AnyModelClass<Instance>,
): Instance | undefined {
  shapeOfClass(Class, "ancestorOf");
  const { value } = lineOf(model, "ancestorOf", (node) => node.value instanceof Class);
  return value !== model && value instanceof Class ? value : undefined;
}

/** Takes a model out of its list, map or nullable child field. One with no parent is left as it is. */
export function detach(model: ModelBase): void {
  const node = modelNodeOf(model, "detach");
  const { parent } = node;
  if (!parent) return;
  if (parent.kind !== "model") return edit(parent, detach, model, () => replaceNode(node, ABSENT));
  const field = node.key as LinkField;
  if (!field.nullable)
    fail(
      `detach() cannot leave ${parent.shape.name}.${field.key} empty. Assign another ${node.shape.name}, or declare it with { nullable: true }.`,
    );
  assign(parent, field, null, detach);
}
