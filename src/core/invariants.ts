import { untracked } from "mobx";
import { rootOf } from "./ancestry.js";
import { fail, InvariantError, show } from "./errors.js";
import type { FieldSpec, ModelNode, Node, ReadOnlyScope } from "./node.js";

/** The innermost getter or invariant that is running. */
export let readOnlyScope: ReadOnlyScope | undefined;

export function setReadOnlyScope(scope: ReadOnlyScope | undefined): void {
  readOnlyScope = scope;
}

export function refuseWriteInScope(node: ModelNode, key: string, value: unknown): void {
  for (let scope = readOnlyScope; scope; scope = scope.outer) {
    if (scope.node === node) {
      fail(
        `${scope.getter.name} wrote ${show(value)} to ${node.shape.name}.${key}, but it may only read its own model. Move the write to a method.`,
      );
    }
  }
}

export function checkInvariantsOf(node: ModelNode): void {
  const { name, invariants, fields } = node.shape;
  const outer = readOnlyScope;
  readOnlyScope = { node, getter: { name: `${name}.invariant` }, outer };
  try {
    untracked(() => {
      for (const invariant of invariants) {
        const verdict = invariant.call(node.value);
        if (verdict === true) continue;
        const values = fields.map(({ key, index }) => `${key}: ${show(node.values[index], true)}`);
        throw new InvariantError(node.value, reasonFrom(verdict, "invariant"), values.join(", "));
      }
    });
  } finally {
    readOnlyScope = outer;
  }
}

export function reasonFrom(verdict: unknown, rule: string): string {
  return typeof verdict === "string" && verdict
    ? verdict
    : `${rule} returned ${show(verdict)}, not true or a reason`;
}

/** Checks each changed model and its ancestors, and the fields that own them, once each. */
export function checkInvariants(changes: readonly { readonly node?: Node }[]): void {
  let checked: Set<Node> | undefined;
  let previous: Node | undefined;
  for (const { node: changed } of changes) {
    if (changed === previous) continue;
    previous = changed;
    for (let node: Node | undefined = changed; node; node = node.parent) {
      const { parent, key }: Node = node;
      const hasInvariants = node.kind === "model" && node.shape.invariants.length > 0;
      const isChecked = parent?.kind === "model" && (key as FieldSpec).checksModels;
      if (!hasInvariants && !isChecked) continue;
      if (checked?.has(node)) break;
      (checked ??= new Set()).add(node);
      if (hasInvariants && !rootOf(node).extras?.drafted) checkInvariantsOf(node.owner);
      if (isChecked) (key as FieldSpec).validate(parent);
    }
  }
}
