// Who has which id, and who links to it. A tree's registry is made at first need and kept at its
// root. Its atoms are by id and hold nothing, so a reader neither reruns for others nor pins them.
import { createAtom, type IAtom } from "mobx";
import { observePlace } from "../core/ancestry.js";
import { current, provisionally, type JournalEntry } from "../core/context.js";
import { forEachMarked, type MoveWatcher } from "../core/marks.js";
import { isTracking } from "../core/mobx-internals.js";
import { extrasOf, nodeOf, type ListNode, type ModelNode } from "../core/node.js";
import { invalidate, observe } from "../core/probe.js";
import type { FieldSpec } from "../core/spec.js";

export type Id = string | number;

/** What the registry needs of an id field or a link field. */
export interface Identifying extends FieldSpec {
  /** Throws if the field's value does not fit the tree. */
  judgeIn(registry: Registry, node: ModelNode): void;
}

declare module "../core/node.js" {
  interface Extras {
    registry?: Registry;
  }
}

/** The key of the atom that changes with any id. */
const ANY = Symbol("any");

class Atoms extends Map<unknown, IAtom> {
  observe(key: unknown, root: ModelNode, name: string): void {
    if (!isTracking()) return;
    if (!this.has(key)) this.set(key, createAtom(name, undefined, forgetter(this, key)));
    observe(this.get(key)!, root, name);
  }
}

/** Made apart, so that the atom's closure does not lead to a model. */
function forgetter(atoms: Atoms, key: unknown): () => void {
  return () => atoms.delete(key);
}

export class Registry {
  /** More than one only across classes, or in the middle of a transaction. */
  readonly #models = new Map<Id, ModelNode[]>();
  /** How many times each holder links to an id. */
  readonly #holders = new Map<Id, Map<ModelNode, number>>();
  readonly #modelAtoms = new Atoms();
  readonly #holderAtoms = new Atoms();
  /** The models that left in this transaction or, from a draft, ever. */
  readonly departed = new Map<Id, Set<ModelNode>>();
  private readonly unjudged = new Set<ModelNode>();
  /** The ids whose models came or went, and so whose holders are unjudged. */
  readonly #retargeted = new Set<Id>();
  readonly #entry: JournalEntry = {
    check: () => this.#judge(),
    keep: () => this.#forget(),
    undo: () => current.depth === 1 && current.afterRollback!.push(() => this.#forget()),
  };

  constructor(readonly root: ModelNode) {
    this.enrol(root, 1);
    // Every holder is unjudged already.
    this.#retargeted.clear();
  }

  withId(id: Id): readonly ModelNode[] {
    this.#modelAtoms.observe(id, this.root, "(ids)");
    return this.#models.get(id) ?? [];
  }

  all(): ModelNode[] {
    this.#modelAtoms.observe(ANY, this.root, "(ids)");
    return [...this.#models.values()].flat();
  }

  holdersOf(id: Id): ModelNode[] {
    this.#holderAtoms.observe(id, this.root, "(links)");
    return [...(this.#holders.get(id)?.keys() ?? [])];
  }

  /** Adds a subtree, or with -1 removes it. */
  enrol(top: ModelNode, count: 1 | -1): void {
    forEachMarked(top, (node) => {
      for (const field of node.shape.identifying) this.count(node, field, node.get(field), count);
    });
    this.judgeLater();
  }

  /** `value` is an id, `null`, or ids. */
  count(node: ModelNode, field: FieldSpec, value: unknown, count: 1 | -1): void {
    if (Array.isArray(value)) {
      const ids = (nodeOf(value) as ListNode | undefined)?.items ?? value;
      return ids.forEach((id) => this.count(node, field, id, count));
    }
    if (value == null) return;
    const id = value as Id;
    if (current.depth && count > 0) this.unjudged.add(node);
    if (field === node.shape.idField) return this.#countModel(node, id, count);
    const holders = this.#holders.get(id) ?? new Map<ModelNode, number>();
    const total = (holders.get(node) ?? 0) + count;
    if (total) this.#holders.set(id, holders.set(node, total));
    else if (holders.delete(node) && !holders.size) this.#holders.delete(id);
    invalidate(this.#holderAtoms.get(id));
  }

  #countModel(node: ModelNode, id: Id, count: number): void {
    const known = this.#models.get(id) ?? [];
    const models = count > 0 ? [...known, node] : known.filter((each) => each !== node);
    if (models.length) this.#models.set(id, models);
    else this.#models.delete(id);
    if (count < 0) this.departed.set(id, (this.departed.get(id) ?? new Set()).add(node));
    if (current.depth && this.#holders.has(id)) this.#retargeted.add(id);
    invalidate(this.#modelAtoms.get(id));
    invalidate(this.#modelAtoms.get(ANY));
  }

  judgeLater(): void {
    if (current.depth && !current.afterRollback) provisionally(this.#entry);
  }

  #judge(): void {
    const { unjudged, root } = this;
    if (root.extras!.registry !== this) return;
    for (const id of this.#retargeted)
      this.#holders.get(id)?.forEach((_, node) => unjudged.add(node));
    for (const node of unjudged) {
      if (scopeOf(node) !== root) continue;
      for (const field of node.shape.identifying) (field as Identifying).judgeIn(this, node);
    }
    if (unjudged.size) unjudged.clear();
    if (this.#retargeted.size) this.#retargeted.clear();
  }

  #forget(): void {
    for (const notes of [this.unjudged, this.#retargeted]) if (notes.size) notes.clear();
    if (this.departed.size && !this.root.extras!.original) this.departed.clear();
  }
}

/** The root of a model's tree, where a draft counts as one wherever it is held. */
export function scopeOf(node: ModelNode): ModelNode {
  while (node.parent && !node.extras?.original) node = node.parent.owner;
  return node;
}

export function registryOf(node: ModelNode): Registry {
  const root = scopeOf(node);
  return (extrasOf(root).registry ??= new Registry(root));
}

/** The same, for a reader that must hear if the model comes to be in another tree. */
export function observedRegistryOf(start: ModelNode): Registry {
  if (isTracking()) {
    for (
      let node: ModelNode | undefined = start;
      node && !node.extras?.original;
      node = node.parent?.owner
    )
      observePlace(node);
  }
  return registryOf(start);
}

export const registrar: MoveWatcher = {
  attached(top) {
    if (top.extras?.original) return;
    if (top.extras) top.extras.registry = undefined;
    const registry = scopeOf(top).extras?.registry;
    // Left until the end, so that a tree which is built from its leaves up is read only once.
    if (registry) registry.enrol(top, 1);
    else provisionally({ check: () => void registryOf(top) });
  },
  detaching(top) {
    if (top.extras?.original) return;
    registryOf(top).enrol(top, -1);
    extrasOf(top).cutOff = "removed";
  },
};
