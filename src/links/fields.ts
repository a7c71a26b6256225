// A link is stored as an id, and so snapshots, patches, dirty state and undo see only that.
import { untracked } from "mobx";
import { pointerTo } from "../core/ancestry.js";
import { current, reviseEntry } from "../core/context.js";
import { fail, show, TooEarlyError, ValidationError } from "../core/errors.js";
import { moveWatchers } from "../core/marks.js";
import { readField } from "../core/model-node.js";
import { extrasOf, isLoose, nodeOf, type ModelNode } from "../core/node.js";
import type { Change } from "../core/reader.js";
import type { ModelConstructor, Shape } from "../core/spec.js";
import type { Declaration } from "../model/declaration.js";
import { DeclaredField, REQUIRED } from "../model/declared-field.js";
import { shapeOf } from "../model/shape.js";
import { linkedArray } from "./linked-array.js";
import {
  observedRegistryOf,
  registrar,
  registryOf,
  scopeOf,
  type Id,
  type Identifying,
  type Registry,
} from "./registry.js";

declare module "../core/node.js" {
  interface Extras {
    /** By field: the targets that a link was given and has not met in a tree, or if required, its last. */
    targets?: Map<Id, ModelNode>[];
    linkedArrays?: unknown[][];
  }
}

function isId(value: unknown): value is Id {
  return typeof value === "string" || Number.isFinite(value);
}

/** Not `randomUUID`, which a page that is served without TLS lacks. */
export function randomId(): string {
  const parts = new Uint32Array(3);
  if (globalThis.crypto) crypto.getRandomValues(parts);
  else parts.forEach((_, index) => (parts[index] = Math.random() * 2 ** 32));
  return parts.reduce((id, part) => id + part.toString(36).padStart(7, "0"), "");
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

export function refusalAt(
  node: ModelNode,
  key: string,
  value: unknown,
  reason: string,
  remedy: string,
  code: string,
): ValidationError {
  const error = new ValidationError(node.value, key, value, reason, remedy, code);
  error.path = pointerTo(node) + node.shape.fieldsByKey.get(key)!.pointer;
  error.message += ` (at "${error.path}")`;
  return error;
}

abstract class IdentifyingField extends DeclaredField implements Identifying {
  constructor(key: string, index: number, declaration: Declaration) {
    super(key, index, declaration);
    this.learnt = true;
    this.freeType = undefined;
    moveWatchers.add(registrar);
  }

  abstract judgeIn(registry: Registry, node: ModelNode): void;

  changed(change: Change): void {
    const { node } = change;
    if (isLoose(node)) return;
    const { owner } = node;
    // A lone model with no registry has nothing to be judged against. A draft has its original.
    const { extras } = owner;
    if (!owner.parent && !owner.shape.ownsModels && !extras?.registry && !extras?.original) return;
    const isKnown = !!scopeOf(owner).extras?.registry;
    const registry = registryOf(owner);
    if (!isKnown) return;
    const [before, after] =
      change.type === "put" ? [change.before, change.after] : [change.removed, change.added];
    registry.count(owner, this, before, -1);
    registry.count(owner, this, after, 1);
    registry.judgeLater();
  }
}

export class IdField extends IdentifyingField {
  readonly isId = true;

  override describeMore(): object {
    return { id: true };
  }

  override makeDefault(): unknown {
    return (this.declaration.initial as () => unknown)();
  }

  override typeProblem(value: unknown): string | undefined {
    return isId(value) ? undefined : "must be a string or a number";
  }

  override get mayBeEmptied(): boolean {
    return false;
  }

  override examine(node: ModelNode): void {
    this.refuseTwin(observedRegistryOf(node), node, readField(node, this) as Id);
  }

  judgeIn(registry: Registry, node: ModelNode): void {
    if (!registry.root.extras!.original && !current.isDrafting)
      this.refuseTwin(registry, node, node.get(this) as Id);
  }

  private refuseTwin(registry: Registry, node: ModelNode, id: Id): void {
    const twin = registry
      .withId(id)
      .find((each) => each !== node && each.shape.idFamily === node.shape.idFamily);
    if (twin) throw duplicateId(node, pointerTo(twin));
  }

  copy(node: ModelNode, value: unknown, newIds?: Map<ModelNode, unknown>): unknown {
    return newIds?.get(node) ?? value;
  }
}

export function duplicateId(node: ModelNode, otherPath: string): ValidationError {
  const { key, index } = node.shape.idField!;
  const reason = `is already the id of the ${node.shape.name} at "${otherPath}"`;
  return refusalAt(
    node,
    key,
    node.values[index],
    reason,
    "Remove that one in the same transact(), or add a clone(model, { newIds: true }).",
    "id",
  );
}

export class LinkField extends IdentifyingField {
  readonly isMany: boolean;
  private Class: ModelConstructor | undefined;

  constructor(key: string, index: number, declaration: Declaration) {
    super(key, index, declaration);
    this.isMany = declaration.kind === "array";
    this.nullable = !this.isMany && !this.isRequired;
  }

  get target(): ModelConstructor {
    if (this.Class) return this.Class;
    const Class = this.classes().get("");
    if (!Class || !shapeOf(Class.prototype).idField)
      fail(
        `The field "${this.key}" cannot link to ${Class?.name ?? "a record of classes"}. Give it one class that has a field.id().`,
      );
    return (this.Class = Class);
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
      reviseEntry(this.targetsOf(holder), id, target);
    return id;
  }

  private targetsOf(holder: ModelNode): Map<Id, ModelNode> {
    return ((extrasOf(holder).targets ??= [])[this.index] ??= new Map());
  }

  private remembered(holder: ModelNode, id: Id): ModelNode | undefined {
    return holder.extras?.targets?.[this.index]?.get(id);
  }

  resolve(holder: ModelNode, id: Id): ModelNode | undefined {
    return findById(holder, this.target, id) ?? this.remembered(holder, id);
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
      return reviseEntry(this.targetsOf(holder), id, found);
    }
    const { root, departed } = registry;
    const { original, cutOff } = root.extras!;
    if (holder === root || original || current.isDrafting) return;
    // A part that was cut from a tree, or is yet to join one, cannot have the target.
    const last = targets?.get(id);
    const isLeftBehind = cutOff === "removed" || (cutOff && !departed.get(id)?.has(last!));
    if (!last || !(isLeftBehind || !canHold(root.shape, this.target)))
      this.refuseMissing(holder, id);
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
    const last = this.remembered(holder, id);
    // A new model is for a tree that is not known yet, but not for one that its target has left.
    if (!isOutside || !last || (isNew && scopeOf(last).extras?.cutOff === "removed"))
      this.refuseMissing(holder, id);
  }

  private refuseMissing(holder: ModelNode, id: Id): never {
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
        (isHandedOn ? untracked(() => this.resolve(holder, id)) : this.remembered(holder, id))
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
