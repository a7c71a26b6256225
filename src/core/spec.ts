// What the core needs to know of a class and its fields. The model layer supplies it.
import type { ModelNode, Node } from "./node.js";
import type { Change } from "./reader.js";

export type ModelConstructor = new (values?: Record<string, unknown>) => object;

/** The classes that an owning field admits, by `$type`. A lone class has the tag "". */
export type Classes = ReadonlyMap<string, ModelConstructor>;

export type FieldKind =
  "value" | "date" | "array" | "object" | "map" | "set" | "child" | "list" | "modelMap" | "ref";

/** Converts a field's value to JSON data for snapshots, and back. */
export interface Codec<T = unknown, Encoded = unknown> {
  encode(value: T): Encoded;
  decode(data: Encoded): T;
}

/**
 * Where a value comes from, if not from a user's assignment. A `"copy"` of what a model held is
 * stored as it is, and so is a `"load"`, unless a schema fills in what it lacks.
 */
export type Source = "copy" | "load";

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
  /** A lenient draft lets it be `null`. */
  readonly mayBeEmptied: boolean;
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
  admit(owner: ModelNode, value: unknown, source?: Source): unknown;
  /** Applies the rules to the value that the field holds now. */
  validate(owner: ModelNode): void;
  /** Turns inputs into what `holder` can store in place of `leaving`. */
  adopt(holder: Node, inputs: readonly unknown[], leaving: readonly unknown[]): unknown[];
  /** For a link: what its stored value reads as. */
  read?(owner: ModelNode, stored: unknown): unknown;
  /** For an id or a link: hears of each change, and gives a copy its value. */
  changed?(change: Change): void;
  copy?(owner: ModelNode, value: unknown, newIds?: Map<ModelNode, unknown>): unknown;
}

/** How one getter is cached. Give it to `Model`, as `getters.<name>`. */
export interface GetterOptions {
  /** When a new result counts as the old one. The default is `Object.is`, with dates by time. */
  equals?(previous: never, next: never): boolean;
  /** `true`, the default: always. `"observed"`: only while observed, as in MobX. `false`: never. */
  cache?: boolean | "observed";
}

/** One `get` declaration. An override is another one, so that `super` has its own cache. */
export interface Getter {
  readonly key: string;
  readonly name: string;
  readonly slot: number;
  readonly compute: (this: object) => unknown;
  /** Present if it is no member of its model, but a part of the cache for a long list. */
  readonly tally?: Tally;
}

/** For inspection: how many items a list has, and how many times its cache has read one. */
export interface Tally {
  size: number;
  reads: number;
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
  /** Its id and its links. */
  readonly identifying: readonly FieldSpec[];
  readonly idField: FieldSpec | undefined;
  /** The same for all classes among which an id is unique. */
  readonly idFamily: object | undefined;
  /** Instances are checked for shadowing class fields until this reaches 0. */
  shadowChecks: number;
}
