import { pointerTo } from "../core/ancestry.js";
import { current } from "../core/context.js";
import { ValidationError } from "../core/errors.js";
import { readField } from "../core/model-node.js";
import type { ModelNode } from "../core/node.js";
import { observedRegistryOf, type Id, type Registry } from "./registry.js";
import { IdentifyingField, isId, refusalAt } from "./identifying-field.js";

/** Not `randomUUID`, which a page that is served without TLS lacks. */
export function randomId(): string {
  const parts = new Uint32Array(3);
  if (globalThis.crypto) crypto.getRandomValues(parts);
  else parts.forEach((_, index) => (parts[index] = Math.random() * 2 ** 32));
  return parts.reduce((id, part) => id + part.toString(36).padStart(7, "0"), "");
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
    this.#refuseTwin(observedRegistryOf(node), node, readField(node, this) as Id);
  }

  judgeIn(registry: Registry, node: ModelNode): void {
    if (!registry.root.extras!.original && !current.isDrafting)
      this.#refuseTwin(registry, node, node.get(this) as Id);
  }

  #refuseTwin(registry: Registry, node: ModelNode, id: Id): void {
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
