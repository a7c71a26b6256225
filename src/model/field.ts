import { Declaration } from "./declaration.js";
import type { FieldOptions, StandardSchema } from "./field-options.js";
import type { Field, OwningField } from "./types.js";

type Default<T> = T | (() => T);
type Options<T, Transient> = FieldOptions<NoInfer<T>> & { transient?: Transient };

export interface OwningOptions<Value> {
  readonly?: boolean;
  transient?: boolean;
  label?: string;
  check?(value: Value): true | string;
}

type IsTrue<Given, Flag extends string> = Given extends Record<Flag, true> ? true : false;
type Owning<Holds, Source, Given> = OwningField<
  Holds,
  Source,
  IsTrue<Given, "readonly">,
  IsTrue<Given, "transient">
>;
type DateField<Initial, Given, Transient> = Field<
  Date | (null extends Initial ? null : Given extends { nullable: true } ? null : never),
  IsTrue<Given, "readonly">,
  Transient
>;
type OnlyKnown<Given, Known> = Given & Record<Exclude<keyof Given, keyof Known>, never>;

// The item type is not known here, so that a class can name itself. A `check` states its own.
type ChildOptions = OwningOptions<object> & { nullable?: boolean };
type ListOptions = OwningOptions<readonly object[]> & { key?: string; fixedLength?: boolean };
type MapOptions = OwningOptions<ReadonlyMap<string, object>>;

interface DeclareValue {
  // A type argument that is given stops the inference of the others, so `transient` needs overloads.
  <T>(
    initial: Default<T>,
    options: Options<T | null, true> & { transient: true; readonly: true; nullable: true },
  ): Field<T | null, true, true>;
  <T>(
    initial: Default<T>,
    options: Options<T | null, true> & { transient: true; nullable: true },
  ): Field<T | null, false, true>;
  <T>(
    initial: Default<T>,
    options: Options<T, true> & { transient: true; readonly: true },
  ): Field<T, true, true>;
  <T>(initial: Default<T>, options: Options<T, true> & { transient: true }): Field<T, false, true>;
  <T, Transient extends boolean = boolean>(
    initial: Default<T>,
    options: Options<T | null, Transient> & { readonly: true; nullable: true },
  ): Field<T | null, true, Transient>;
  <T, Transient extends boolean = boolean>(
    initial: Default<T>,
    options: Options<T | null, Transient> & { nullable: true },
  ): Field<T | null, false, Transient>;
  <T, Transient extends boolean = boolean>(
    initial: Default<T>,
    options: Options<T, Transient> & { readonly: true },
  ): Field<T, true, Transient>;
  <T, Transient extends boolean = boolean>(
    initial: Default<T>,
    options?: Options<T, Transient>,
  ): Field<T, false, Transient>;
  /** Where the default says too little, such as `[]` or `null`, a schema gives the type. */
  <T, const Readonly extends boolean = false, Transient extends boolean = boolean>(
    initial: Default<NoInfer<T>>,
    options: Options<T, Transient> & { schema: StandardSchema<T>; readonly?: Readonly },
  ): Field<T, Readonly, Transient>;
}

export interface FieldFactory extends DeclareValue {
  /** A date that is left out of snapshots. */
  date<Initial extends Date | null, const Given extends FieldOptions<Date> = object>(
    initial: Default<Initial>,
    options: OnlyKnown<Given, FieldOptions> & FieldOptions<Date> & { transient: true },
  ): DateField<Initial, Given, true>;
  /** A date, replaced whole. It is ISO 8601 text in snapshots. */
  date<Initial extends Date | null, const Given extends FieldOptions<Date> = object>(
    initial: Default<Initial>,
    options?: OnlyKnown<Given, FieldOptions> & FieldOptions<Date>,
  ): DateField<Initial, Given, false>;
  /** One owned model. `source` is a class, a function that returns one, or a record of them. */
  child<Source, const Given extends ChildOptions = object>(
    source: Source,
    options?: OnlyKnown<Given, ChildOptions>,
  ): Owning<Given extends { nullable: true } ? "nullableChild" : "child", Source, Given>;
  /** An array of owned models. `key` matches items when a snapshot is applied. */
  list<Source, const Given extends ListOptions = object>(
    source: Source,
    options?: OnlyKnown<Given, ListOptions>,
  ): Owning<"list", Source, Given>;
  /** A Map from strings to owned models. */
  map<Source, const Given extends MapOptions = object>(
    source: Source,
    options?: OnlyKnown<Given, MapOptions>,
  ): Owning<"map", Source, Given>;
  /** Any value by reference: not owned, not copied, transient. */
  ref<T>(initial: Default<T>, options: Options<T, true> & { readonly: true }): Field<T, true, true>;
  ref<T>(initial: Default<T>, options?: Options<T, true>): Field<T, false, true>;
}

function declare(kind?: Declaration["kind"]): (initial: unknown, options?: object) => Declaration {
  return (initial, options) => new Declaration(kind, initial, options);
}

/** Declares a field with a default and rules. A function as the default is called per instance. */
export const field = Object.assign(declare(), {
  date: declare("date"),
  child: declare("child"),
  list: declare("list"),
  map: declare("modelMap"),
  ref: declare("ref"),
}) as unknown as FieldFactory;
