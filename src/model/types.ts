// How a record of declarations becomes the types of an instance, its input and its snapshot.

/** What `field(...)` returns. It only carries types: its member does not exist at run time. */
export interface Field<Value, Readonly extends boolean = false, Transient = boolean> {
  readonly "~field": { value: Value; readonly: Readonly; transient: Transient };
}

// `Source` is unconstrained and unwrapped late, so that a class can name itself.
/** What `field.child`, `list`, `map`, `link` and `links` return. It only carries types. */
export interface OwningField<Holds, Source, Readonly extends boolean = false, Transient = boolean> {
  readonly "~field": { holds: Holds; source: Source; readonly: Readonly; transient: Transient };
}

/** What `field.required` returns. It only carries types. */
export interface RequiredField<Value, Readonly extends boolean = false> {
  readonly "~field": { value: Value; readonly: Readonly; transient: false; required: true };
}

/** What `field.id` returns. It only carries types. */
export interface IdDeclaration<Id> {
  readonly "~field": { value: Id; readonly: true; transient: false; id: Id };
}

/** Any read-only JSON data, as in a snapshot. */
export type Json = null | boolean | number | string | readonly Json[] | JsonObject;
/** A read-only JSON object, such as the snapshot of a model whose class is not known. */
export type JsonObject = { readonly [key: string]: Json };

type AnyClass = abstract new (...args: never[]) => unknown;
type AnyFunction = (...args: never[]) => unknown;

type Unwrapped<Source> = Source extends () => infer Result ? Result : Source;

type InstanceOf<Class> = Class extends abstract new (...args: never[]) => infer Instance
  ? Instance
  : never;

/** For a class, `Use<its instance>`. For a record of classes, the union of those, each tagged. */
type Members<Source, Use extends keyof Uses<unknown, unknown>> = Source extends AnyClass
  ? Uses<InstanceOf<Source>, unknown>[Use]
  : {
      [Tag in keyof Source]: Uses<InstanceOf<Unwrapped<Source[Tag]>>, { $type: Tag }>[Use];
    }[keyof Source];

interface Uses<Instance, Tag> {
  model: Instance;
  input: Instance | (Tag & FullInput<DeclarationsOf<Instance>>);
  draft: Instance | (Tag & DraftInput<DeclarationsOf<Instance>>);
  snapshot: Tag & Snapshot<Instance>;
}

interface Holders<Member> {
  child: { model: Member; input: Member; snapshot: Member };
  nullableChild: { model: Member | null; input: Member | null; snapshot: Member | null };
  list: { model: Member[]; input: readonly Member[]; snapshot: readonly Member[] };
  map: {
    model: Map<string, Member>;
    input: ReadonlyMap<string, Member> | Record<string, Member>;
    snapshot: Readonly<Record<string, Member>>;
  };
}

type IdOf<Instance, Fields = DeclarationsOf<Instance>> = {
  [Key in keyof Fields]: Fields[Key] extends { "~field": { id: infer Id } } ? Id : never;
}[keyof Fields];

interface Links<Target> {
  link: {
    model: Target | null;
    input: Target | IdOf<Target> | null;
    snapshot: IdOf<Target> | null;
  };
  requiredLink: { model: Target; input: Target | IdOf<Target>; snapshot: IdOf<Target> };
  links: {
    model: Target[];
    input: readonly (Target | IdOf<Target>)[];
    snapshot: readonly IdOf<Target>[];
  };
}

/** The type of one declared field: on a model, as input, or in a snapshot. */
export type ValueOf<
  Declared,
  Use extends "model" | "input" | "snapshot" = "model",
> = Declared extends {
  "~field": { holds: infer Holds extends keyof Holders<unknown>; source: infer Source };
}
  ? Holders<Members<Unwrapped<Source>, Use>>[Holds][Use]
  : Declared extends {
        "~field": { holds: infer Holds extends keyof Links<unknown>; source: infer Source };
      }
    ? Links<InstanceOf<Unwrapped<Source>>>[Holds][Use]
    : Declared extends { "~field": { value: infer Value } }
      ? Plain<Value>[Use]
      : Plain<Declared extends () => infer Made ? Widened<Made> : Declared>[Use];

/** `() => 0` is inferred to return the literal 0. A union is somebody's choice, and stays. */
type Widened<Made, All = Made> = Made extends object
  ? Made
  : [All] extends [Made]
    ? Made extends string | number | boolean
      ? ReturnType<Made["valueOf"]>
      : Made
    : Made;

interface Plain<Value> {
  model: Value;
  input: Value | (Value extends readonly (infer Item)[] ? ReadonlyInput<Value, Item> : never);
  snapshot: Encoded<Value>;
}

type ReadonlyInput<Value, Item> = Item[] extends Value ? readonly Item[] : Readonly<Value>;

type Encoded<Value> = unknown extends Value
  ? Json
  : Value extends Date
    ? string
    : Value extends ReadonlyMap<unknown, infer Item>
      ? Readonly<Record<string, Item>>
      : Value extends ReadonlySet<infer Item> | readonly (infer Item)[]
        ? readonly Item[]
        : Value extends object
          ? [Extract<Value[keyof Value], AnyFunction>] extends [never]
            ? Readonly<Value>
            : Json
          : Value;

/** The type of a `readonly` field: read-only at every depth, down to the models in it. */
export type Frozen<Value> = Value extends
  AnyFunction | Date | { readonly "~fields"?: object; toJSON(): unknown }
  ? Value
  : Value extends ReadonlyMap<infer Key, infer Item>
    ? ReadonlyMap<Key, Frozen<Item>>
    : Value extends ReadonlySet<infer Item>
      ? ReadonlySet<Frozen<Item>>
      : Value extends readonly unknown[]
        ? { readonly [Key in keyof Value]: Frozen<Value[Key]> }
        : Value extends object
          ? [Extract<Value[keyof Value], AnyFunction>] extends [never]
            ? { readonly [Key in keyof Value]: Frozen<Value[Key]> }
            : Value
          : Value;

type KeysWith<Fields, Flag> = {
  [Key in keyof Fields]: Fields[Key] extends { "~field": Flag } ? Key : never;
}[keyof Fields];

/** The names of the readonly fields. */
export type ReadonlyKeys<Fields> = KeysWith<Fields, { readonly: true }>;

/** The values of a model's fields, all writable, as `asOwner` sees them. */
export type Values<Fields> = { -readonly [Key in keyof Fields]: ValueOf<Fields[Key]> };

/** The values of a model's fields, without the `readonly` ones. */
export type WritableValues<Fields> = Values<Omit<Fields, ReadonlyKeys<Fields>>>;

/** What a model's constructor takes: any of its fields, with owned models as instances or data. */
export type Input<Fields> = { -readonly [Key in keyof Fields]?: ValueOf<Fields[Key], "input"> };

/** What `draft(Class)` takes, where nothing is demanded at any depth. */
export type DraftInput<Fields> = {
  -readonly [Key in keyof Fields]?: Fields[Key] extends {
    "~field": { holds: infer Holds extends keyof Holders<unknown>; source: infer Source };
  }
    ? Holders<Members<Unwrapped<Source>, "draft">>[Holds]["input"]
    : ValueOf<Fields[Key], "input">;
};

type Demanding = { "~demands": true };

/** Only a child's class is looked into, since one in a list may be the class being declared. */
type IsDemanded<Declared> = Declared extends {
  "~field": { required: true } | { holds: "requiredLink" };
}
  ? true
  : Declared extends { "~field": { holds: "child"; source: infer Source } }
    ? Unwrapped<Source> extends Demanding | Record<string, Demanding>
      ? true
      : false
    : false;

/** The names of the fields that have no default. */
export type DemandedKeys<Fields> = {
  [Key in keyof Fields]: IsDemanded<Fields[Key]> extends true
    ? [Fields[Key]] extends [never]
      ? never
      : Key
    : never;
}[keyof Fields];

/** What a constructor takes, where some fields have no default. */
export type DemandedInput<Fields, Demanded extends PropertyKey = DemandedKeys<Fields>> = Flat<
  { [Key in keyof Fields & Demanded]: ValueOf<Fields[Key], "input"> } & Input<
    Omit<Fields, Demanded>
  >
>;

type Flat<Type> = { [Key in keyof Type]: Type[Key] } & {};

type FullInput<Fields> = [DemandedKeys<Fields>] extends [never]
  ? Input<Fields>
  : DemandedInput<Fields>;

/** Marks the result of `draft(Class)`, whose `commit` returns a model. */
export interface NewDraft {
  readonly "~new": true;
}

/** The fields and generated setters of an instance. */
export type FieldMembers<Fields> = WritableValues<Fields> & {
  readonly [Key in ReadonlyKeys<Fields>]: Frozen<ValueOf<Fields[Key]>>;
} & Setters<Fields> &
  Declaring<Fields> & { readonly "~readonly": Record<ReadonlyKeys<Fields>, true> };

/** The generated setters, such as `setWidth`. */
export type Setters<Fields> = {
  [Key in Exclude<keyof Fields, ReadonlyKeys<Fields>> & string as `set${Capitalize<Key>}`]: <Self>(
    this: Self,
    value: ValueOf<Fields[Key]>,
  ) => Self;
};

/** Any model that has these field declarations. It only carries types. */
export interface Declaring<Fields> {
  readonly "~fields": Fields;
}

export type DeclarationsOf<Instance> = Instance extends Declaring<infer Fields> ? Fields : never;

type ItemSnapshot<Item> = Item extends Declaring<unknown> ? Snapshot<Item> : Encoded<Item>;

type CollectionSnapshot<Data> = Data extends { toJSON(): unknown }
  ? JsonObject
  : Data extends ReadonlyMap<unknown, infer Item>
    ? Readonly<Record<string, ItemSnapshot<Item>>>
    : Data extends ReadonlySet<infer Item> | readonly (infer Item)[]
      ? readonly ItemSnapshot<Item>[]
      : Data extends object
        ? Encoded<Data>
        : JsonObject;

/** The type of the snapshot of a model, or of one of its collections. */
export type Snapshot<Instance> =
  Instance extends Declaring<infer Fields>
    ? {
        readonly [Key in Exclude<keyof Fields, KeysWith<Fields, { transient: true }>>]: ValueOf<
          Fields[Key],
          "snapshot"
        >;
      }
    : // Inferred again, so that a tracker of one class still passes for a tracker of any.
      Instance extends infer Data
      ? CollectionSnapshot<Data>
      : never;
