import { isObservableMap, isObservableSet, untracked } from "mobx";
import { Intake } from "../collections/intake.js";
import { copyData, dataKindOf, isSameData } from "../collections/plain-data.js";
import { escapeToken } from "../core/ancestry.js";
import { isLenient } from "../core/drafting.js";
import { fail, show, ValidationError } from "../core/errors.js";
import { readField } from "../core/model-node.js";
import { NODE, nodeOf, type ModelNode, type Node } from "../core/node.js";
import { isDate } from "../core/same-value.js";
import type {
  Classes,
  Codec,
  FieldKind,
  FieldSpec,
  ModelConstructor,
  Source,
} from "../core/spec.js";
import type { Declaration } from "./declaration.js";
import type { FieldOptions, FieldType } from "./field-options.js";
import { applyLimits, applySchema, checkFieldOptions, isConverted, type Refuse } from "./rules.js";

const EXPECTED: Partial<Record<FieldKind, string>> = {
  date: "a valid date",
  array: "an array",
  list: "an array",
  object: "an object",
  map: "a Map",
  modelMap: "a Map",
  set: "a Set",
};

export const REQUIRED = "is required";

export function isModelClass(value: unknown): value is ModelConstructor {
  return typeof value === "function" && NODE in (value.prototype ?? {});
}

/** A declaration, tied to its key. */
export class DeclaredField implements FieldSpec {
  kind: FieldKind = "value";
  type: FieldType = "any";
  nullable = false;
  isBare = false;
  freeType: string | undefined = undefined;
  readonly owns: "data" | "models" | undefined;
  readonly pointer: string;
  readonly checksModels: boolean;
  readonly transient: boolean;
  readonly readonly: boolean;
  readonly optional: boolean;
  readonly isRequired: boolean;
  readonly codec: Codec | undefined;
  readonly equals: ((a: unknown, b: unknown) => boolean) | undefined;
  readonly itemKey: string | undefined;
  readonly options: FieldOptions;
  /** Whether any rule looks beyond the type. */
  readonly #limited: boolean;
  protected learnt = false;
  #resolved: Classes | undefined;
  #defaultLength = 0;
  /** The fixed length on each model, where the default is empty and so does not give one. */
  #lengths: WeakMap<ModelNode, number> | undefined;

  constructor(
    readonly key: string,
    readonly index: number,
    readonly declaration: Declaration,
  ) {
    const { kind, initial, options } = declaration;
    if (!declaration.Field) checkFieldOptions(key, options);
    const ownsModels = kind === "child" || kind === "list" || kind === "modelMap";
    if (
      !ownsModels &&
      kind !== "ref" &&
      !declaration.Field &&
      (isModelClass(initial) || nodeOf(initial)?.kind === "model")
    ) {
      fail(
        `The field "${key}" has a model as its default. Use field.child(Class) to own one, or field.ref to point to one.`,
      );
    }
    const { equals, min, max, integer, oneOf, check, schema, fixedLength } = options;
    this.options = options;
    this.pointer = escapeToken(key);
    this.owns = ownsModels ? "models" : kind === "ref" || options.codec ? undefined : "data";
    this.checksModels = ownsModels && !!check;
    this.transient = kind === "ref" || !!options.transient;
    this.readonly = !!options.readonly;
    this.isRequired = !!options.required;
    this.optional = initial === undefined && !this.isRequired;
    this.codec = options.codec;
    this.equals = equals && ((a, b) => (a == null || b == null ? a === b : equals(a, b)));
    this.itemKey = options.key;
    this.#limited =
      !!(integer || oneOf || check || schema || fixedLength || this.isRequired) ||
      (min ?? max) !== undefined;
    this.#describe(typeof initial === "function" ? undefined : initial);
    this.learnt = ownsModels || typeof initial !== "function";
  }

  /** What `fieldsOf` adds for an id or a link. */
  describeMore?(): object;

  /** Takes the kind and the type from a default. */
  #describe(sample: unknown): void {
    const { type, nullable } = this.options;
    const inferred = typeof sample as FieldType;
    const isScalar = inferred === "number" || inferred === "string" || inferred === "boolean";
    const dataKind = this.owns === "data" && !type ? dataKindOf(sample) : undefined;
    this.kind = this.declaration.kind ?? dataKind ?? "value";
    this.type = type ?? (isScalar && this.kind === "value" ? inferred : "any");
    this.isBare = dataKind === "object" && !Object.getPrototypeOf(sample);
    this.nullable = !!nullable || sample === null;
    this.freeType = this.#limited || this.equals || this.type === "any" ? undefined : this.type;
    if (Array.isArray(sample)) this.#defaultLength = sample.length;
  }

  makeDefault(): unknown {
    const { initial } = this.declaration;
    if (typeof initial === this.freeType) return initial;
    if (this.kind === "list") return [];
    if (this.kind === "modelMap") return new Map();
    if (this.kind === "child") {
      if (this.nullable) return null;
      const [$type] = this.classes().keys();
      return $type ? { $type } : {};
    }
    if (typeof initial !== "function") return initial;
    const value: unknown = initial();
    if (!this.learnt) this.#describe(value);
    // A factory is never wrong about its own field: one that varies has no one type.
    else if (typeof value !== this.freeType && this.typeProblem(value)) {
      if (value === null) this.nullable = true;
      else this.#describe(undefined);
    }
    this.learnt = true;
    return value;
  }

  learn(): void {
    if (this.learnt) return;
    try {
      untracked(() => this.makeDefault());
    } catch {
      // A factory that throws is the usual way to make a value required. It tells us no type.
      this.learnt = true;
    }
  }

  classes(): Classes {
    if (this.#resolved) return this.#resolved;
    const unwrap = (source: unknown): unknown =>
      typeof source === "function" && !isModelClass(source) && !/^class\b/.test(`${source}`)
        ? source()
        : source;
    const source = unwrap(this.declaration.initial);
    const entries = dataKindOf(source) === "object" ? Object.entries(source!) : [];
    const classes = new Map<string, ModelConstructor>();
    for (const [tag, member] of entries.length ? entries : [["", source] as const]) {
      const Class = unwrap(member);
      if (!isModelClass(Class)) {
        fail(
          `The field "${this.key}" cannot own ${show(Class)}. Give it a model class, a function that returns one, or a record of them.`,
        );
      }
      classes.set(tag, Class);
    }
    return (this.#resolved = classes);
  }

  typeProblem(value: unknown): string | undefined {
    if (value === null && this.nullable) return undefined;
    if (value == null && this.isRequired) return REQUIRED;
    // Here, a null in a snapshot belongs to the codec.
    if (value === null && this.codec) return "must not be null";
    const { kind, type } = this;
    const found = dataKindOf(value);
    // A schema decides the type, except where snapshots depend on it.
    if (this.options.schema && (kind === "value" || kind === "array" || kind === "object"))
      return undefined;
    if (type !== "any") return typeof value === type ? undefined : `must be a ${type}`;
    if (kind === "child") return value === null ? "must be a model" : undefined;
    const fits =
      kind === "date"
        ? isDate(value) && !Number.isNaN(+value)
        : kind === "object"
          ? typeof value === "object" && value && (found ?? kind) === kind
          : kind === "modelMap"
            ? found === "map" || found === "object"
            : found === (kind === "list" ? "array" : kind);
    return fits || !EXPECTED[kind] ? undefined : `must be ${EXPECTED[kind]}`;
  }

  admit(owner: ModelNode, input: unknown, source?: Source): unknown {
    if (typeof input === this.freeType) return input;
    const value = isObservableMap(input) || isObservableSet(input) ? this.#fromMobx(input) : input;
    return untracked(() => this.#tolerate(owner, value, false, source));
  }

  /** A field of the same kind takes a copy. Any other holds it by reference, like any instance. */
  #fromMobx(input: Iterable<unknown>): unknown {
    this.learn();
    const { kind } = this;
    if (isObservableSet(input)) return kind === "set" ? new Set(input) : input;
    return kind === "map" || kind === "modelMap" ? new Map(input as Map<unknown, unknown>) : input;
  }

  validate(owner: ModelNode): void {
    const value = owner.values[this.index];
    if (this.#limited || this.typeProblem(value))
      untracked(() => this.#tolerate(owner, value, true));
  }

  /** Throws what would be wrong with the present value outside a draft. Tracked. */
  examine(owner: ModelNode): void {
    const value = readField(owner, this);
    try {
      if (this.#limited || value === null) this.#judge(owner, value, true);
    } catch (error) {
      if (value !== null) throw error;
      throw new ValidationError(owner.value, this.key, value, REQUIRED, undefined, "required");
    }
  }

  /** A lenient draft also holds `null`, and a value of the right type that a rule refuses. */
  #tolerate(owner: ModelNode, input: unknown, isStored: boolean, source?: Source): unknown {
    if (input == null && this.mayBeEmptied && isLenient(owner)) {
      if (input === null) return input;
      if (this.isRequired) return this.type === "string" ? "" : null;
    }
    try {
      return this.#judge(owner, input, isStored, source);
    } catch (error) {
      if (this.typeProblem(input) || !isLenient(owner)) throw error;
      return input;
    }
  }

  get mayBeEmptied(): boolean {
    return this.owns !== "models";
  }

  #judge(owner: ModelNode, input: unknown, isStored: boolean, source?: Source): unknown {
    if (input === null && this.nullable) return input;
    const { options } = this;
    const refuse: Refuse = (code, reason, remedy) => {
      // A stored collection is about to be rolled back, so the error needs its own copy.
      const value = isStored && this.owns ? copyData(input) : input;
      throw new ValidationError(owner.value, this.key, value, reason, remedy, code);
    };
    if (this.isRequired && (input == null || (typeof input === "string" && !input.trim()))) {
      refuse(
        "required",
        REQUIRED,
        "Give it a value. To start blank, as in a form, use draft(Class).",
      );
    }
    const output = options.schema ? applySchema(options, input, refuse) : input;
    // A schema rebuilds what it passes. Where that changes nothing, the input keeps its identity.
    const isKept = source
      ? !isConverted(input, output, source)
      : this.owns && isSameData(input, output);
    const value = isStored || isKept ? input : output;
    const problem = this.typeProblem(value);
    if (problem)
      refuse(
        "type",
        problem,
        value === null ? "To admit null, declare it with { nullable: true }." : undefined,
      );
    if (options.fixedLength) {
      this.learn();
      const length = Array.isArray(value) ? value.length : refuse("type", "must be an array");
      const fixed = this.#defaultLength || (this.#lengths?.get(owner) ?? length);
      if (length !== fixed)
        refuse("fixedLength", `must have exactly ${fixed} items`, "Assign to its items instead.");
      if (!this.#defaultLength) (this.#lengths ??= new WeakMap()).set(owner, fixed);
    }
    // The rules of an owning field are about its models, which `input` may not be yet.
    if (!this.#limited || (this.owns === "models" && !isStored)) return value;
    return value === undefined && this.optional
      ? value
      : applyLimits(options, value!, !isStored, refuse);
  }

  adopt(holder: Node, inputs: readonly unknown[], leaving: readonly unknown[]): unknown[] {
    if (!this.owns) return [...inputs];
    const intake = new Intake(holder, this, leaving);
    return inputs.map((input) => intake.take(input));
  }
}
