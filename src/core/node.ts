// Every model, and every collection in one, has a node: its contents, and its link to its holder.
import type { IAtom } from "mobx";
import type { Cell, Loan } from "./cell.js";
import type { Reader } from "./reader.js";
import type { FieldSpec, Shape } from "./spec.js";

export const NODE = Symbol("node");

/** Stands for "no entry", since `undefined` is a value like any other. */
export const ABSENT = Symbol("absent");

export type Provided = Map<object, { value: unknown }>;

/** What only some nodes need, kept apart so that the rest stay small. Higher layers add their own. */
export interface Extras {
  readers?: readonly Reader[];
  /** Changes with anything that the node's snapshot shows. */
  contents?: IAtom;
  /** Changes with the node's link. */
  place?: IAtom;
  snapshot?: { data: object; height: number; tagged?: { $type: string } };
  /** At the root of a draft: what it is a draft of, or for a new model, what it looks around from. */
  original?: ModelNode;
  /** At the root of a draft, or of a part that has left one: it may break field rules. */
  isLenient?: boolean;
  /** At the root of a draft of a model that does not exist yet. */
  isNew?: boolean;
  /** The values of contexts that are set on it, and the atom that changes with them. */
  provided?: Provided;
  context?: IAtom;
  /** On a clone: those that were above its original. They count until it has a parent. */
  carried?: Provided;
  /** It was removed or copied from a tree, and may have left its links' targets behind. */
  cutOff?: "removed" | "copied";
  /** The transaction in which it left a draft, if no invariant has been judged since. */
  leftDraftIn?: number;
}

interface NodeBase {
  /** Nodes are numbered as they are made, which tells what is older than a transaction. */
  readonly id: number;
  /** What users hold: the model, or the collection. */
  readonly value: object;
  readonly owner: ModelNode;
  parent: Node | undefined;
  /** The key in `parent`: a field under a model, and only a hint of the index under a list. */
  key: unknown;
  extras: Extras | undefined;
}

interface Keyed<Key> extends NodeBase {
  get(key: Key): unknown;
  keys(): readonly Key[];
  /** Stores and notifies. `rank` puts a key back where it was before it was deleted. */
  store(key: Key, value: unknown, rank: number | undefined): void;
}

export interface ModelNode extends Keyed<unknown> {
  readonly kind: "model";
  readonly shape: Shape;
  readonly values: unknown[];
  /** See marks.ts. */
  isMarked: boolean;
  atoms: (IAtom | undefined)[] | undefined;
  loans: (Loan | undefined)[] | undefined;
  cells: (Cell | undefined)[] | undefined;
}

export interface DictionaryNode extends Keyed<unknown> {
  readonly kind: "object" | "map";
  readonly field: FieldSpec;
  /** The key's place in the order of insertion. */
  rankOf(key: unknown): number | undefined;
  ranks: Map<unknown, number> | undefined;
  observe(): void;
}

export interface ListNode extends NodeBase {
  readonly kind: "array" | "set";
  readonly field: FieldSpec;
  /** All the items. Good until the next change. It may take linear time, unlike the next three. */
  readonly items: readonly unknown[];
  readonly length: number;
  /** `undefined` outside the list, for a negative index too. */
  at(index: number): unknown;
  /** Neither index may be negative. */
  slice(start: number, end: number): unknown[];
  /** -1 if it is not there. It finds NaN, and searches an array from the start. */
  indexOf(value: unknown): number;
  /** Stores and notifies. */
  store(index: number, removed: readonly unknown[], added: readonly unknown[]): void;
  observe(): void;
}

export type KeyedNode = ModelNode | DictionaryNode;
export type CollectionNode = DictionaryNode | ListNode;
export type Node = ModelNode | CollectionNode;

/** The number that the next node gets. The same counter orders whatever else needs a moment. */
export let nextNodeId = 0;

export function takeNodeId(): number {
  return nextNodeId++;
}

export function nodeOf(value: unknown): Node | undefined {
  return typeof value === "object" ? (value as { [NODE]?: Node } | null)?.[NODE] : undefined;
}

/** The node of a value that `field` owns. Anything else there is held by reference. */
export function ownedNode(field: FieldSpec, value: unknown): Node | undefined {
  if (typeof value !== "object" || !field.owns) return undefined;
  const node = nodeOf(value);
  return node && (node.kind !== "model" || field.owns === "models") ? node : undefined;
}

export function isList(node: Node): node is ListNode {
  return node.kind === "array" || node.kind === "set";
}

/** The field that the entry `key` of `holder` belongs to. */
export function fieldAt(holder: Node, key: unknown): FieldSpec {
  return holder.kind === "model" ? (key as FieldSpec) : holder.field;
}

/** A collection that has left its field is loose: it owns nothing, and no rule binds it. */
export function isLoose(node: Node): boolean {
  return node.kind !== "model" && !node.parent;
}

export function forEachEntry(node: Node, visit: (value: unknown, key: unknown) => void): void {
  if (isList(node)) node.items.forEach(visit);
  else for (const key of node.keys()) visit(node.get(key), key);
}

export function extrasOf(node: Node): Extras {
  return (node.extras ??= {});
}
