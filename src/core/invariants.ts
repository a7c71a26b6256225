import { untracked } from "mobx";
import { rootOf } from "./ancestry.js";
import { fail, InvariantError, show } from "./errors.js";
import {
  extrasOf,
  forEachEntry,
  ownedNode,
  fieldAt,
  type Change,
  type FieldSpec,
  type ModelNode,
  type Node,
  type ReadOnlyScope,
} from "./node.js";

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

let drafting = false;

/** Makes models for `holder`'s tree. If that is a draft, their invariants wait like its own. */
export function buildingFor<Result>(holder: Node | "draft", build: () => Result): Result {
  const outer = drafting;
  drafting ||= holder === "draft" || isInDraft(holder);
  try {
    return build();
  } finally {
    drafting = outer;
  }
}

function isInDraft(node: Node): boolean {
  return !!rootOf(node).extras?.drafted;
}

/** Marks the way down to a model whose invariants wait, so that they can be found again. */
function markDrafted(start: Node): void {
  for (let node: Node | undefined = start; node; node = node.parent) extrasOf(node).drafted = true;
}

export function checkInvariantsOf(node: ModelNode): void {
  if (drafting || isInDraft(node)) return markDrafted(node);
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
export function checkInvariants(changes: readonly (Change | { readonly node?: Node })[]): void {
  let checked: Set<Node> | undefined;
  let previous: Node | undefined;
  let adopted: Node[] | undefined;
  for (const change of changes) {
    const changed = change.node;
    if ("type" in change && change.field.owns === "models" && !isInDraft(change.node)) {
      const added = change.type === "put" ? [change.after] : change.added;
      for (const value of added) findDrafted(change.field, value, (adopted ??= []));
    }
    if (changed === previous) continue;
    previous = changed;
    for (let node: Node | undefined = changed; node; node = node.parent) {
      const { parent, key }: Node = node;
      const hasInvariants = node.kind === "model" && node.shape.invariants.length > 0;
      const isChecked = parent?.kind === "model" && (key as FieldSpec).checksModels;
      if (!hasInvariants && !isChecked) continue;
      if (checked?.has(node)) break;
      (checked ??= new Set()).add(node);
      if (hasInvariants) checkInvariantsOf(node.owner);
      if (isChecked) (key as FieldSpec).validate(parent);
    }
  }
  if (adopted) checkAdopted(adopted.filter((node) => node.parent && !isInDraft(node)));
}

function findDrafted(field: FieldSpec, value: unknown, found: Node[]): void {
  const node = field.owns === "models" && ownedNode(field, value);
  if (!node || (node.kind === "model" && !node.extras?.drafted)) return;
  if (node.kind === "model") found.push(node);
  forEachEntry(node, (part, key) => findDrafted(fieldAt(node, key), part, found));
}

/** Models that have moved from a draft to a real tree stop waiting. */
function checkAdopted(nodes: Node[]): void {
  for (const node of nodes) checkInvariantsOf(node.owner);
  for (const node of nodes) node.extras!.drafted = false;
}
