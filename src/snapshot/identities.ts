import { isWithin, pointerTo, stepTo } from "../core/ancestry.js";
import { nodeOf, type ModelNode, type Node } from "../core/node.js";
import { promoteWaiting, waiting } from "../core/ownership.js";
import type { ModelConstructor } from "../core/spec.js";
import { duplicateId } from "../links/id-field.js";
import { registryOf, scopeOf, type Id } from "../links/registry.js";
import { shapeOf } from "../model/shape.js";
import { copyShared, leaveCopy } from "./claims.js";

/** Decides which of a tree's models a snapshot or a patch keeps, wherever it puts them. */
export class Identities {
  readonly #kept = new Set<ModelNode>();
  #data: unknown;
  /** Those kept for the present data. */
  #taken: Set<ModelNode> | undefined;
  #named: Set<string> | undefined;

  constructor(readonly root: ModelNode) {}

  /** Starts on a snapshot, or on the value of one operation. */
  reading(data: unknown): this {
    this.#data = data;
    this.#taken = this.#named = undefined;
    return this;
  }

  /** `match` is the model at the same position, or with the same key. */
  keep(
    Class: ModelConstructor,
    data: Record<string, unknown>,
    match: object | undefined,
  ): ModelNode | undefined {
    const { idField } = shapeOf(Class.prototype);
    let node = match?.constructor === Class ? nodeOf(match)!.owner : undefined;
    if (!idField) return node;
    const id = data[idField.key] as Id | undefined;
    if (id === undefined) {
      if (node && this.#names(idField.key, node.get(idField))) return undefined;
    } else if (node?.get(idField) !== id) node = this.#find(Class, id);
    if (!node || this.#taken?.has(node)) return undefined;
    (this.#taken ??= new Set()).add(node);
    if (node.value !== match) this.#kept.add(node);
    return node;
  }

  #find(Class: ModelConstructor, id: Id): ModelNode | undefined {
    const { root } = this;
    if (!root.isMarked) return undefined;
    const registry = registryOf(root);
    const isFree = (node: ModelNode): boolean =>
      node !== root &&
      (isWithin(node, root) || (scopeOf(node) !== registry.root && !!scopeOf(node).extras?.cutOff));
    return [...registry.withId(id), ...(registry.departed.get(id) ?? [])].find(
      (node) =>
        node.value.constructor === Class && node.get(node.shape.idField) === id && isFree(node),
    );
  }

  /** Whether the data gives this id to any entry. */
  #names(key: string, id: unknown): boolean {
    if (!this.#named) {
      this.#named = new Set();
      const parts = new Set([this.#data]);
      for (const part of parts) {
        for (const [name, value] of Object.entries(part as object)) {
          if (typeof value === "object") parts.add(value ?? {});
          else this.#named.add(`${name} ${String(value)}`);
        }
      }
    }
    return this.#named.has(`${key} ${id}`);
  }

  /** A model that was kept for a new place, and has not left its old one, is an id given twice. */
  refuseDuplicates(): void {
    if (!waiting.size) return;
    promoteWaiting();
    // A holder that has itself been removed gives way.
    const isRemoved = (holder: Node): boolean => scopeOf(holder.owner) !== scopeOf(this.root);
    for (const node of this.#kept) {
      if (waiting.has(node) && node.parent && isRemoved(node.parent)) leaveCopy(node, true);
    }
    if (this.#kept.size) copyShared(isRemoved);
    for (const node of this.#kept) {
      const place = waiting.get(node)?.[0];
      if (place) throw duplicateId(node, pointerTo(place.holder) + stepTo(place.holder, place.key));
    }
  }
}
