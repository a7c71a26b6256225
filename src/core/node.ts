// The shapes that the whole library shares. Every model and every collection in one has a node,
// which holds its contents and its link to what holds it.
import type { IAtom, IComputedValue } from "mobx";

export const NODE = Symbol("node");

/** Stands for "no entry", since `undefined` is a value like any other. */
export const ABSENT = Symbol("absent");

export type ModelConstructor = new (values?: Record<string, unknown>) => object;

/** The classes that an owning field admits, by `$type`. A lone class has the tag "". */
export type Classes = ReadonlyMap<string, ModelConstructor>;

export type FieldKind =
  "value" | "date" | "array" | "object" | "map" | "set" | "child" | "list" | "modelMap" | "ref";

export interface Codec<T = unknown, Encoded = unknown> {
  encode(value: T): Encoded;
  decode(data: Encoded): T;
}

/** A declared field, as the layers below `Model` see it. */
export interface FieldSpec {
  readonly key: string;
  /** The key as a step of a JSON Pointer. */
  readonly pointer: string;
  readonly index: number;
  readonly kind: FieldKind;
  /** What the field owns of its value: plain data, models, or nothing. */
  readonly owns: "data" | "models" | undefined;
  /** It owns models and has a `check`, which a change inside one of them can break. */
  readonly checksModels: boolean;
  readonly transient: boolean;
  readonly readonly: boolean;
  readonly nullable: boolean;
  /** The `typeof` that is enough to admit a value, when the field has no other rule. */
  readonly freeType: string | undefined;
  /** Its default is `undefined`, which a snapshot says by leaving the key out. */
  readonly optional: boolean;
  /** Its default is an object with no prototype, which a snapshot cannot say. */
  readonly isBare: boolean;
  readonly codec: Codec | undefined;
  readonly equals: ((a: unknown, b: unknown) => boolean) | undefined;
  /** The field that identifies the items of a list. */
  readonly itemKey: string | undefined;
  classes(): Classes;
  makeDefault(): unknown;
  /** Makes `kind` and the type certain, which for a factory takes one call. */
  learn(): void;
  /** Why `value` is of the wrong type, if it is. */
  typeProblem(value: unknown): string | undefined;
  /** Applies the rules, and returns the value to store. */
  admit(owner: ModelNode, value: unknown): unknown;
  /** Applies the rules to the value that the field holds now. */
  validate(owner: ModelNode): void;
  /** Turns inputs into what `holder` can store in place of `leaving`. */
  adopt(holder: Node, inputs: readonly unknown[], leaving: readonly unknown[]): unknown[];
}

export interface GetterOptions {
  equals?(previous: never, next: never): boolean;
  cache?: boolean | "observed";
}

/** One `get` declaration. An override is another one, so that `super` has its own cache. */
export interface Getter {
  readonly key: string;
  readonly name: string;
  readonly slot: number;
  readonly compute: (this: object) => unknown;
}

/** What all instances of one class share. */
export interface Shape {
  readonly name: string;
  readonly fields: readonly FieldSpec[];
  readonly fieldsByKey: ReadonlyMap<string, FieldSpec>;
  readonly getters: ReadonlyMap<string, Getter>;
  readonly getterOptions: ReadonlyMap<string, GetterOptions>;
  readonly getterSlots: number;
  readonly setters: ReadonlySet<string>;
  readonly invariants: readonly ((this: object) => unknown)[];
  readonly coalesce: boolean;
  readonly ownsModels: boolean;
  /** Instances are checked for shadowing class fields until this reaches 0. */
  shadowChecks: number;
}

/** Code that must not write to its model, and is running: a getter or an invariant. */
export interface ReadOnlyScope {
  readonly node: ModelNode;
  readonly getter: { readonly name: string };
  outer: ReadOnlyScope | undefined;
  /** Nodes numbered from here on were made by this run. */
  firstNodeId?: number;
}

/** One getter's cache on one model. */
export interface Cell extends ReadOnlyScope {
  readonly getter: Getter;
  readonly options: GetterOptions | undefined;
  /** Absent when the getter is not cached. */
  computed: IComputedValue<number> | undefined;

  /** The result, or what was thrown. */
  value: unknown;
  failed: boolean;
  /** Goes up when `value` changes; 0 before the first run. */
  version: number;
  phase: "idle" | "running" | "retracing";
}

/** Hears of everything that happens at or below the nodes that it follows. */
export interface Reader {
  changed(change: Change): void;
  /** Called while `node` is still linked. */
  departing(node: Node): void;
  arrived(node: Node): void;
}

/** What only some nodes need, kept apart so that the rest stay small. */
export interface Extras {
  readers?: readonly Reader[];
  /** Changes with anything that the node's snapshot shows. */
  contents?: IAtom;
  /** Changes with the node's link. */
  place?: IAtom;
  snapshot?: { data: object; height: number; tagged?: { $type: string } };
  /** It is, or was, part of a draft. Invariants wait while it is the root. */
  drafted?: boolean;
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
  atoms: (IAtom | undefined)[] | undefined;
  cells: (Cell | undefined)[] | undefined;
}

export interface DictionaryNode extends Keyed<unknown> {
  readonly kind: "object" | "map";
  readonly field: FieldSpec;
  /** The key's place in the order of insertion. */
  rankOf(key: unknown): number | undefined;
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

export interface Put {
  readonly type: "put";
  readonly node: KeyedNode;
  readonly field: FieldSpec;
  readonly key: unknown;
  readonly before: unknown;
  readonly after: unknown;
  /** Where a deleted key stood. */
  readonly rank: number | undefined;
}

export interface Splice {
  readonly type: "splice";
  readonly node: ListNode;
  readonly field: FieldSpec;
  readonly index: number;
  readonly removed: readonly unknown[];
  readonly added: readonly unknown[];
}

/** The only two ways in which state ever changes. */
export type Change = Put | Splice;

/** The number that the next node gets. */
export let nextNodeId = 0;

export function takeNodeId(): number {
  return nextNodeId++;
}

export function nodeOf(value: unknown): Node | undefined {
  return typeof value === "object" ? (value as { [NODE]?: Node } | null)?.[NODE] : undefined;
}

/** The node of a value that `field` owns. Anything else there is held by reference. */
export function ownedNode(field: FieldSpec, value: unknown): Node | undefined {
  const node = field.owns && nodeOf(value);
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

/** What "writing an equal value" means, unless a field says otherwise. */
export function isSameValue(a: unknown, b: unknown): boolean {
  return Object.is(a, b) || (isDate(a) && isDate(b) && Object.is(+a, +b));
}

/** Also for a date from another realm, or one made while the clock was fake. */
export function isDate(value: unknown): value is Date {
  return (
    typeof value === "object" &&
    (value instanceof Date || Object.prototype.toString.call(value) === "[object Date]")
  );
}
