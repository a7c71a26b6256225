// The public types of a model and of its class.
import type { ModelOptions } from "./shape.js";
import {
  type DeclarationsOf,
  type Declaring,
  type DemandedInput,
  type DemandedKeys,
  type FieldMembers,
  type Input,
  type JsonObject,
  type NewDraft,
  type Values,
  type WritableValues,
} from "./types.js";

/** What every model has. Extend `Model(...)`, not this. */
export declare class ModelBase {
  /** Writes several fields, or getters with setters, in one transaction. */
  set<Self, Fields>(
    this: Self & Declaring<Fields>,
    values: Partial<NoInfer<WritableValues<Fields>>>,
  ): Self;
  set<Self, Key extends keyof Self, Locked extends PropertyKey = never>(
    this: Self & { readonly "~readonly": Record<Locked, true> },
    values: (Pick<Self, Key> | Partial<Pick<Self, Key>>) & { [Each in NoInfer<Locked>]?: never },
  ): Self;

  /** Runs `write` as a transaction in which this model's readonly fields can be changed. */
  protected asOwner<Fields, Result>(
    this: Declaring<Fields>,
    write: (self: Values<Fields> & this) => Result,
  ): Result;

  /** A rule across fields: `true`, or the reason why the state is not valid. */
  invariant(): true | string;

  /** The model's snapshot, which `JSON.stringify` writes. */
  toJSON(): JsonObject;
}

type AnyModelClass = abstract new (...args: never[]) => ModelBase;

/** What `Model(fields)` and `extend(fields)` return. */
export interface ModelClass<
  Fields,
  Inherited = ModelBase,
  Rest extends unknown[] = [],
> extends Statics {
  new (
    values?: Input<Fields & InheritedFields<Inherited>>,
    ...rest: Rest
  ): Inherited & FieldMembers<Fields>;
}

/** What `Model(fields)` returns when some fields are required: its constructor demands them. */
export interface DemandingModelClass<
  Fields,
  Inherited = ModelBase,
  Rest extends unknown[] = [],
> extends Statics {
  new (
    values: DemandedInput<Omit<InheritedFields<Inherited>, keyof Fields> & Fields>,
    ...rest: Rest
  ): Inherited & FieldMembers<Fields>;
  readonly "~demands": true;
}

/** Nothing can be assigned to this unless `Fields` are known, and one of them is required. */
export type IfDemanding<Fields> = [DemandedKeys<Fields>] extends [never] ? never : unknown;

interface Statics {
  readonly "~draft"?: NewDraft;

  /** A subclass with more fields, where the base class or the subclass has required ones. */
  extend<Parent extends AnyModelClass, More extends object>(
    this: Parent & Known<Parent>,
    fields: More & NoInfer<Parent extends { "~demands": true } ? unknown : IfDemanding<More>>,
    options?: ModelOptions,
  ): DemandingModelClass<More, InstanceType<Parent>, LaterParameters<Parent>> &
    Omit<Parent, "extend" | "prototype">;
  /** A subclass with more fields, or with new defaults for inherited ones. */
  extend<Parent extends AnyModelClass, More extends object>(
    this: Parent & Known<Parent>,
    fields: More,
    options?: ModelOptions,
  ): Subclass<Parent, More>;
  /** A subclass with more fields, in a mixin, whose base class is a type parameter. */
  extend<Parent extends AnyModelClass, More extends object, Instance>(
    this: Parent & (abstract new (...args: never[]) => Instance),
    fields: More,
    options?: ModelOptions,
  ): Later<Parent, Subclass<Parent, More>> & ModelMixin<More, Instance>;
}

type Subclass<Parent extends AnyModelClass, More> = ModelClass<
  More,
  InstanceType<Parent>,
  LaterParameters<Parent>
> &
  Omit<Parent, "extend" | "prototype">;

/** Nothing can be assigned to this while `Class` is a type parameter. */
type Known<Class> = Class extends infer Same ? Same : never;

/**
 * `Result` once `Class` is known, and until then an opaque type variable. A class cannot extend one
 * whose members are unknown, but TypeScript does carry a type variable over to a mixin's result.
 */
type Later<Class, Result> = ([Class] extends [never] ? [unknown] : [Result])[0];

/** What `extend` returns inside a mixin. It has a name so that declaration files can use it. */
export interface ModelMixin<Fields, Inherited> extends Pick<ModelClass<object>, "extend"> {
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- how TypeScript knows a mixin
  new (...args: any[]): Inherited & FieldMembers<Fields>;
}

type InheritedFields<Inherited> = [DeclarationsOf<Inherited>] extends [never]
  ? unknown
  : DeclarationsOf<Inherited>;

type LaterParameters<Class> = Class extends abstract new (
  values: never,
  ...rest: infer Rest
) => unknown
  ? Rest
  : [];
