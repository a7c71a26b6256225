import { dataKindOf, isSameData } from "./collections/plain-data.js";
import { checkOptions, fail, show } from "./core/errors.js";
import { IdField, randomId } from "./links/id-field.js";
import { LinkField } from "./links/link-field.js";
import { Declaration } from "./model/declaration.js";
import type { FieldOptions, StandardSchema } from "./model/field-options.js";
import {
  type Field,
  type IdDeclaration,
  type OwningField,
  type RequiredField,
} from "./model/types.js";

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
type LinksOptions = { label?: string; readonly?: boolean; transient?: boolean };
type LinkOptions = LinksOptions & { required?: boolean };
type MapOptions = OwningOptions<ReadonlyMap<string, object>>;

interface RequiredTypes {
  string: string;
  number: number;
  boolean: boolean;
  date: Date;
  any: unknown;
}
type RequiredOptions<Value> = Omit<FieldOptions<Value>, "type" | "nullable">;
type ChoiceOptions<Value> = Omit<FieldOptions<Value>, "oneOf"> & { default?: Value | null };
type Narrowed<Value, Given> = Given extends { schema: StandardSchema<infer Output> }
  ? Output
  : Value;

interface DeclareValue {
  // A type argument that is given stops the inference of the others, so `transient` needs overloads.
  /** A readonly, nullable field that is left out of snapshots, dirty state and history. */
  <T>(
    initial: Default<T>,
    options: Options<T | null, true> & { transient: true; readonly: true; nullable: true },
  ): Field<T | null, true, true>;
  /** A nullable field that is left out of snapshots, dirty state and history. */
  <T>(
    initial: Default<T>,
    options: Options<T | null, true> & { transient: true; nullable: true },
  ): Field<T | null, false, true>;
  /** A readonly field that is left out of snapshots, dirty state and history. */
  <T>(
    initial: Default<T>,
    options: Options<T, true> & { transient: true; readonly: true },
  ): Field<T, true, true>;
  /** A field that is left out of snapshots, dirty state and history. */
  <T>(initial: Default<T>, options: Options<T, true> & { transient: true }): Field<T, false, true>;
  /** A nullable field that only the model itself writes, in `asOwner`. */
  <T, Transient extends boolean = boolean>(
    initial: Default<T>,
    options: Options<T | null, Transient> & { readonly: true; nullable: true },
  ): Field<T | null, true, Transient>;
  /** A field with a default and rules, which also admits `null`. */
  <T, Transient extends boolean = boolean>(
    initial: Default<T>,
    options: Options<T | null, Transient> & { nullable: true },
  ): Field<T | null, false, Transient>;
  /** A field that only the model itself writes, in `asOwner`. */
  <T, Transient extends boolean = boolean>(
    initial: Default<T>,
    options: Options<T, Transient> & { readonly: true },
  ): Field<T, true, Transient>;
  /** A field with a default and rules. A function as the default is called for each instance. */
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
  /** A value with no default, which the constructor demands. `null` and blank text are refused. */
  required<
    Type extends keyof RequiredTypes,
    const Given extends RequiredOptions<RequiredTypes[Type]> = object,
  >(
    type: Type,
    options?: OnlyKnown<Given, RequiredOptions<unknown>> & RequiredOptions<RequiredTypes[Type]>,
  ): RequiredField<Narrowed<RequiredTypes[Type], Given>, IsTrue<Given, "readonly">>;
  /** One of a fixed list, typed as their union. The default is the first. */
  choice<const Value, const Given extends ChoiceOptions<Value> = object>(
    values: readonly Value[],
    options?: OnlyKnown<Given, ChoiceOptions<unknown>> & ChoiceOptions<NoInfer<Value>>,
  ): Field<
    Value | (Given extends { nullable: true } | { default: null } ? null : never),
    IsTrue<Given, "readonly">,
    IsTrue<Given, "transient">
  >;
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
  /** A readonly string or number, unique in its tree, that links can hold. The default is random. */
  id<Id extends string | number = string>(
    make?: () => Id,
  ): IdDeclaration<Id extends object ? Id : Id extends string ? string : number>;
  /**
   * A model elsewhere in the tree, stored as its id. It reads as `null` while that is missing,
   * unless it is `required`. `source` is a class, or a function that returns one.
   */
  link<Source, const Given extends LinkOptions = object>(
    source: Source,
    options?: OnlyKnown<Given, LinkOptions>,
  ): Owning<Given extends { required: true } ? "requiredLink" : "link", Source, Given>;
  /** Models elsewhere in the tree, stored as their ids. It reads as an array of those that are there. */
  links<Source, const Given extends LinksOptions = object>(
    source: Source,
    options?: OnlyKnown<Given, LinksOptions>,
  ): Owning<"links", Source, Given>;
  /** A reference that only the model itself replaces: not owned, not copied, transient. */
  ref<T>(initial: Default<T>, options: Options<T, true> & { readonly: true }): Field<T, true, true>;
  /** Any value by reference: not owned, not copied, transient. */
  ref<T>(initial: Default<T>, options?: Options<T, true>): Field<T, false, true>;
}

function declare(kind?: Declaration["kind"]): (initial: unknown, options?: object) => Declaration {
  return (initial, options) => new Declaration(kind, initial, options);
}

const LINKS_OPTIONS = { label: "string", readonly: "boolean", transient: "boolean" };

function declareLink(kind: "value" | "array", known: Record<string, string>) {
  return (source: unknown, options: object = {}): Declaration => {
    checkOptions("A link", options, known);
    return new Declaration(kind, source, options, LinkField);
  };
}

function declareId(make: unknown = randomId): Declaration {
  if (typeof make !== "function")
    fail(`field.id() got ${show(make)}. Pass it a function that makes an id, or nothing.`);
  return new Declaration("value", make, { readonly: true }, IdField);
}

function declareRequired(type: string, options: FieldOptions = {}): Declaration {
  if (!/^(string|number|boolean|date|any)$/.test(type) || options.nullable) {
    fail(
      `field.required() got ${show(type)} and ${show(options)}. Pass it "string", "number", "boolean", "date" or "any", and no nullable.`,
    );
  }
  const rules = { ...options, required: true };
  return type === "date"
    ? new Declaration(type, undefined, rules)
    : new Declaration(undefined, undefined, { ...rules, type: type as FieldOptions["type"] });
}

function declareChoice(values: unknown, options: ChoiceOptions<unknown> = {}): Declaration {
  if (!Array.isArray(values) || !values.length) {
    fail(`field.choice() got ${show(values)}. Pass it an array of the values to choose from.`);
  }
  const { default: initial = values[0], ...rules } = options;
  const isMixed = values.some((value) => value !== null && typeof value !== typeof initial);
  return new Declaration(undefined, typeof initial === "function" ? () => initial : initial, {
    // A field holds a copy of data.
    ...(values.some(dataKindOf) && { equals: isSameData }),
    ...(isMixed && { type: "any" }),
    ...(values.includes(null) && { nullable: true }),
    ...rules,
    oneOf: [...values],
  });
}

/** Declares a field with a default and rules. A function as the default is called per instance. */
export const field = Object.assign(declare(), {
  required: declareRequired,
  choice: declareChoice,
  date: declare("date"),
  child: declare("child"),
  list: declare("list"),
  map: declare("modelMap"),
  ref: declare("ref"),
  id: declareId,
  link: declareLink("value", { ...LINKS_OPTIONS, required: "boolean" }),
  links: declareLink("array", LINKS_OPTIONS),
}) as unknown as FieldFactory;
