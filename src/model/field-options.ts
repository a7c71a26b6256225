import type { Codec } from "../core/spec.js";

/** The part of Standard Schema (standardschema.dev) that a field uses. */
export interface StandardSchema<Output = unknown> {
  readonly "~standard": {
    validate(value: unknown): SchemaResult<Output> | Promise<SchemaResult<Output>>;
  };
}

export type SchemaResult<Output> =
  | { readonly value: Output; readonly issues?: undefined }
  | { readonly issues: readonly SchemaIssue[] };

interface SchemaIssue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

export type FieldType = "number" | "string" | "boolean" | "any";

/** A field's rules, and how it is stored and shown: the second argument of `field`. */
export interface FieldOptions<T = unknown> {
  /** Taken from the default when left out. */
  type?: FieldType;
  /** Also admits `null`, to which no other rule applies. */
  nullable?: boolean;
  /** Inclusive. */
  min?: NonNullable<T>;
  /** Inclusive. */
  max?: NonNullable<T>;
  /** The ordering for `min` and `max`, as for `Array.prototype.sort`. */
  compare?(a: NonNullable<T>, b: NonNullable<T>): number;
  /** Moves an out-of-range value to the bound, and does not throw. */
  clamp?: boolean;
  /** Admits only whole numbers. */
  integer?: boolean;
  /** Admits only these values. `field.choice` also gives their union as the type. */
  oneOf?: readonly T[];
  /** Returns `true`, or the reason for refusing the value. */
  check?(value: NonNullable<T>): true | string;
  /** A synchronous schema. An assignment stores its output. */
  schema?: StandardSchema<T>;
  /** Items can be assigned, but the length cannot change. */
  fixedLength?: boolean;
  /** Only the model itself writes it, in `asOwner`. */
  readonly?: boolean;
  /** When a write counts as no change. */
  equals?(a: NonNullable<T>, b: NonNullable<T>): boolean;
  /** Converts to and from JSON. The value is held whole, by reference. */
  codec?: Codec<NonNullable<T>>;
  /** Left out of snapshots, patches, dirty state and history. */
  transient?: boolean;
  /** Shown by forms. */
  label?: string;
}

/** The `typeof` of each option, or "" for any. */
export const OPTION_TYPES: Record<keyof FieldOptions | "key" | "required", string> = {
  required: "boolean",
  type: "string",
  nullable: "boolean",
  min: "",
  max: "",
  compare: "function",
  clamp: "boolean",
  integer: "boolean",
  oneOf: "object",
  check: "function",
  schema: "",
  fixedLength: "boolean",
  readonly: "boolean",
  equals: "function",
  codec: "object",
  transient: "boolean",
  label: "string",
  key: "string",
};
