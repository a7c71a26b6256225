import { isOfAnotherCopy, ONE_COPY } from "./copies.js";
import { isDate } from "./same-value.js";
import { readVerdict } from "./verdict.js";

/** The base of every error that this library throws. */
export class SettleError extends Error {
  override name = "SettleError";
}

/** One thing that is wrong in a draft. */
export interface Problem {
  readonly model: object;
  /** The field at fault. An invariant that blames none has none. */
  readonly key: string | undefined;
  /** A JSON Pointer from the root of the draft. */
  readonly path: string;
  /** The option whose rule is broken, such as `"min"`; or `"required"`, `"id"` or `"invariant"`. */
  readonly code: string;
  readonly reason: string;
}

/** A field's rule refused a value. */
export class ValidationError extends SettleError {
  override name = "ValidationError";
  /** Where the value was, when it came in a snapshot or a patch. */
  declare path?: string;
  /** All that is wrong, when it was a draft's `commit` that failed. */
  declare problems?: readonly Problem[];

  constructor(
    readonly model: object,
    readonly key: string,
    readonly value: unknown,
    /** The bare sentence, for a form. */
    readonly reason: string,
    remedy = "Give it a value that its rules allow.",
    /** The option whose rule it broke, such as `"min"`. The same in every release, for translation. */
    readonly code?: string,
  ) {
    super(`${nameOf(model)}.${key} refuses ${show(value)}: ${reason}. ${remedy}`);
  }
}

/** A model's `invariant()` failed. */
export class InvariantError extends SettleError {
  override name = "InvariantError";
  /** Where the model was, when it came in a snapshot or a patch. */
  declare path?: string;
  /** All that is wrong, when it was a draft's `commit` that failed. */
  declare problems?: readonly Problem[];
  /** The reason for each field at fault, if the verdict came from `blame`. */
  declare blamed?: Readonly<Record<string, string>>;
  readonly reason: string;

  constructor(
    readonly model: object,
    verdict: string,
    values: string,
  ) {
    const { reason, blamed } = readVerdict(verdict);
    super(
      `${nameOf(model)} { ${values} } breaks its invariant: ${reason}. ` +
        "Change fields that depend on each other together, in transact(), set() or a method.",
    );
    this.reason = reason;
    if (blamed) this.blamed = blamed;
  }
}

/** Data cannot be read from a snapshot, or written to one. */
export class SnapshotError extends SettleError {
  override name = "SnapshotError";

  constructor(
    className: string,
    readonly path: string,
    problem: string,
  ) {
    super(`${className} snapshot, at "${path}": ${problem}`);
  }
}

/** A patch is malformed, or does not fit the model. */
export class PatchError extends SettleError {
  override name = "PatchError";

  constructor(
    className: string,
    readonly path: string,
    problem: string,
  ) {
    super(`${className} patch, at "${path}": ${problem}`);
  }
}

/** Two changes cannot both hold, as when a draft and its original changed the same places. */
export class ConflictError extends SettleError {
  override name = "ConflictError";

  constructor(
    className: string,
    readonly paths: string[],
    problem = "both it and its draft have changed that. Start a new draft, or commit with { force: true }.",
  ) {
    super(`${className}, at ${paths.join(", ")}: ${problem}`);
  }
}

/** A model was asked for something that only its tree can give. */
export class TooEarlyError extends SettleError {}

export function nameOf(value: object): string {
  return (Object.getPrototypeOf(value) as object | null)?.constructor?.name || "Object";
}

/** A short form of any value for a message. Cyclic and huge values are cut off. */
export function show(value: unknown, nested = false): string {
  if (typeof value === "string") {
    return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}…` : value);
  }
  if (isOfAnotherCopy(value)) {
    const name = typeof value === "function" ? value.name : nameOf(value!);
    return `a ${name} from another copy of mobx-settle (${ONE_COPY})`;
  }
  if (typeof value === "function") return `function ${value.name}`;
  if (typeof value !== "object" || !value) return String(value);
  if (isDate(value)) return `Date ${value.toJSON() ?? "(invalid)"}`;
  const isArray = Array.isArray(value);
  if (!isArray && nameOf(value) !== "Object") return `an instance of ${nameOf(value)}`;
  const keys = isArray ? [...value.slice(0, 6).keys()] : Object.keys(value).slice(0, 6);
  const parts = keys.map((key, index) =>
    nested || index === 5 ? "…" : (isArray ? "" : `${key}: `) + show(Reflect.get(value, key), true),
  );
  const text = nested ? (parts[0] ?? "") : parts.join(", ");
  return isArray ? `[${text}]` : `{${text}}`;
}

export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}

export function fail(message: string): never {
  throw new SettleError(message);
}

export function warn(message: string): void {
  console.warn(`[mobx-settle] ${message}`);
}

/** Runs code that has no caller to throw to, such as a listener, and logs its failure. */
export function shielded(run: () => void): void {
  try {
    run();
  } catch (error) {
    console.error("[mobx-settle]", error);
  }
}

/** Refuses a misspelt or mistyped option, which would otherwise be a rule that never holds. */
export function checkOptions(where: string, options: object, types: Record<string, string>): void {
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(types, name)) {
      fail(`${where} has no option "${name}". Use one of: ${Object.keys(types).join(", ")}.`);
    }
    if (value !== undefined && types[name] && typeof value !== types[name]) {
      fail(`${where} got ${show(value)} for "${name}". Give it a value of type ${types[name]}.`);
    }
  }
}
