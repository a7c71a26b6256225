// A link is stored as an id, and so snapshots, patches, dirty state and undo see only that.
import { untracked } from "mobx";
import { current, reviseEntry } from "../core/context.js";
import { fail, show, TooEarlyError } from "../core/errors.js";
import { extrasOf, nodeOf, type ModelNode } from "../core/node.js";
import type { ModelConstructor, Shape } from "../core/spec.js";
import type { Declaration } from "../model/declaration.js";
import { REQUIRED } from "../model/declared-field.js";
import { shapeOf } from "../model/shape.js";
import { linkedArray } from "./linked-array.js";
import { observedRegistryOf, scopeOf, type Id, type Registry } from "./registry.js";
import { IdentifyingField, isId, refusalAt } from "./identifying-field.js";

declare module "../core/node.js" {
  interface Extras {
    /** By field: the targets that a link was given and has not met in a tree, or if required, its last. */
    targets?: Map<Id, ModelNode>[];
    linkedArrays?: unknown[][];
  }
}

/** The model of a class that has this id in `node`'s tree, or if that is a draft, in its original's. */
export function findById(node: ModelNode, Class: ModelConstructor, id: Id): ModelNode | undefined {
  const registry = observedRegistryOf(node);
  const isOfClass = ({ value }: ModelNode): boolean => value instanceof Class;
  const found = registry.withId(id).find(isOfClass);
  const { original } = registry.root.extras!;
  // What the draft has removed is not to be found again in the original.
  if (found || !original || [...(registry.departed.get(id) ?? [])].some(isOfClass)) return found;
  return findById(original, Class, id);
}

export class LinkField extends IdentifyingField {
  readonly isMany: boolean;
  #Class: ModelConstructor | undefined;

  constructor(key: string, index: number, declaration: Declaration) {
    super(key, index, declaration);
    this.isMany = declaration.kind === "array";
    this.nullable = !this.isMany && !this.isRequired;
  }

  get target(): ModelConstructor {
    if (this.#Class) return this.#Class;
    const Class = this.classes().get("");
    if (!Class || !shapeOf(Class.prototype).idField)
      fail(
        `The field "${this.key}" cannot link to ${Class?.name ?? "a record of classes"}. Give it one class that has a field.id().`,
      );
    return (this.#Class = Class);
  }

  override describeMore(): object {
    return { link: { target: this.target, many: this.isMany } };
  }

  override get mayBeEmptied(): boolean {
    return !this.isMany;
  }

  override makeDefault(): unknown {
    return this.isMany ? [] : null;
  }

  override typeProblem(value: unknown): string | undefined {
    const { name } = this.target;
    if (this.isMany)
      return Array.isArray(value) && value.every(isId)
        ? undefined
        : `must be an array of ${name} models or their ids`;
    if (value === null) return this.isRequired ? REQUIRED : undefined;
    return isId(value) ? undefined : `must be a ${name} or its id`;
  }

  override admit(owner: ModelNode, input: unknown): unknown {
    const idOf = (each: unknown): unknown => this.idOf(owner, each);
    return super.admit(owner, this.isMany && Array.isArray(input) ? input.map(idOf) : idOf(input));
  }

  /** Takes note of a model that the holder's tree does not have. Anything else is left to the rules. */
  idOf(holder: ModelNode, input: unknown): unknown {
    const target = nodeOf(input);
    if (target?.kind !== "model") return input;
    const { name } = this.target;
    if (!(input instanceof this.target))
      throw refusalAt(
        holder,
        this.key,
        input,
        `must be a ${name} or its id`,
        target.shape.name === name
          ? "Two classes have that name. After a hot update, reload the page."
          : "Link to a model of that class.",
        "type",
      );
    const id = target.get(target.shape.idField) as Id;
    if (this.isRequired || scopeOf(target) !== scopeOf(holder))
      reviseEntry(this.#targetsOf(holder), id, target);
    return id;
  }

  #targetsOf(holder: ModelNode): Map<Id, ModelNode> {
    return ((extrasOf(holder).targets ??= [])[this.index] ??= new Map());
  }

  #remembered(holder: ModelNode, id: Id): ModelNode | undefined {
    return holder.extras?.targets?.[this.index]?.get(id);
  }

  resolve(holder: ModelNode, id: Id): ModelNode | undefined {
    return findById(holder, this.target, id) ?? this.#remembered(holder, id);
  }

  read(holder: ModelNode, stored: unknown): unknown {
    if (this.isMany)
      return ((extrasOf(holder).linkedArrays ??= [])[this.index] ??= linkedArray(holder, this));
    if (stored === null) return null;
    const target = this.resolve(holder, stored as Id);
    if (target || !this.isRequired) return target?.value ?? null;
    throw new TooEarlyError(
      `${holder.shape.name}.${this.key} links to the ${this.target.name} ${show(stored)}, which is not in its tree. Put the two in one tree before reading it.`,
    );
  }

  judgeIn(registry: Registry, holder: ModelNode): void {
    const targets = holder.extras?.targets?.[this.index];
    const id = holder.get(this) as Id | null;
    if (!this.isRequired) {
      for (const [given, target] of targets ?? []) {
        if (findById(holder, this.target, given) || registry.departed.get(given)?.has(target))
          reviseEntry(targets!, given, undefined);
      }
    }
    if (!this.isRequired || id === null) return;
    const found = findById(holder, this.target, id);
    if (found) {
      for (const old of targets?.keys() ?? [])
        if (old !== id) reviseEntry(targets!, old, undefined);
      return reviseEntry(this.#targetsOf(holder), id, found);
    }
    const { root, departed } = registry;
    const { original, cutOff } = root.extras!;
    if (holder === root || original || current.isDrafting) return;
    // A part that was cut from a tree, or is yet to join one, cannot have the target.
    const last = targets?.get(id);
    const isLeftBehind = cutOff === "removed" || (cutOff && !departed.get(id)?.has(last!));
    if (!last || !(isLeftBehind || !canHold(root.shape, this.target)))
      this.#refuseMissing(holder, id);
  }

  override examine(holder: ModelNode): void {
    super.examine(holder);
    const id = holder.get(this) as Id;
    if (!this.isRequired || findById(holder, this.target, id)) return;
    const root = scopeOf(holder);
    const { original, isNew } = root.extras!;
    const realRoot = original && !isNew ? scopeOf(original) : root;
    const isLone = holder === root && (isNew || !original?.parent);
    const isOutside = isLone || realRoot.extras?.cutOff || !canHold(realRoot.shape, this.target);
    const last = this.#remembered(holder, id);
    // A new model is for a tree that is not known yet, but not for one that its target has left.
    if (!isOutside || !last || (isNew && scopeOf(last).extras?.cutOff === "removed"))
      this.#refuseMissing(holder, id);
  }

  #refuseMissing(holder: ModelNode, id: Id): never {
    const { name } = this.target;
    const remedy = `Keep that ${name}, or first link this ${holder.shape.name} to another.`;
    throw refusalAt(holder, this.key, id, `must be a ${name} in the same tree`, remedy, "required");
  }

  /** What a copy's constructor is given: a model where the copy could not find it by its id. */
  copy(holder: ModelNode, value: unknown, newIds?: Map<ModelNode, unknown>): unknown {
    const isHandedOn = this.isRequired || scopeOf(holder).extras?.isNew;
    const copyOf = (id: Id): unknown => {
      const target = newIds && this.resolve(holder, id);
      return (
        (target && newIds.get(target)) ??
        (isHandedOn ? untracked(() => this.resolve(holder, id)) : this.#remembered(holder, id))
          ?.value ??
        id
      );
    };
    return value === null ? null : this.isMany ? (value as Id[]).map(copyOf) : copyOf(value as Id);
  }
}

function canHold(shape: Shape, Class: ModelConstructor, seen = new Set<Shape>()): boolean {
  return (
    seen.size < seen.add(shape).size &&
    shape.fields.some(
      (field) =>
        field.owns === "models" &&
        [...field.classes().values()].some(
          ({ prototype }) =>
            [prototype, Class.prototype].some(
              (a, side, both) =>
                a === both[1 - side] || Object.prototype.isPrototypeOf.call(a, both[1 - side]),
            ) || canHold(shapeOf(prototype), Class, seen),
        ),
    )
  );
}
