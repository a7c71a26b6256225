import { dataKindOf } from "../collections/plain-data.js";
import { escapeToken } from "../core/ancestry.js";
import { checkOptions, fail, show } from "../core/errors.js";
import { reasonFrom } from "../core/invariants.js";
import { isDate, isSameValue } from "../core/same-value.js";
import type { Source } from "../core/spec.js";
import { OPTION_TYPES, type FieldOptions } from "./field-options.js";

type Value = NonNullable<unknown>;

/** `code` is the option whose rule is broken. */
export type Refuse = (code: string, reason: string, remedy?: string) => never;

/** Numbers, strings and dates all order themselves. NaN says that two values have no order. */
function naturalOrder(a: Value, b: Value): number {
  return a < b ? -1 : a > b ? 1 : a <= b ? 0 : NaN;
}

/** Zod answers with a promise when a synchronous check throws. Only its own method tells why. */
function thrownBy(schema: object, value: unknown): string | undefined {
  try {
    (schema as { safeParse?(value: unknown): unknown }).safeParse?.(value);
  } catch (error) {
    if (!/synchronous/.test(String(error))) return String(error);
  }
  return undefined;
}

export function applySchema({ schema }: FieldOptions, value: unknown, refuse: Refuse): unknown {
  const result = schema!["~standard"].validate(value);
  if (result instanceof Promise) {
    result.catch(() => {});
    const thrown = thrownBy(schema!, value);
    if (thrown)
      refuse("schema", `makes its schema throw ${thrown}`, "Have the schema report an issue.");
    refuse("schema", "has an asynchronous schema", "Use a synchronous one.");
  }
  if (!result.issues) return result.value;
  const { message = "does not fit its schema", path = [] } = result.issues[0] ?? {};
  const pointer = path
    .map((step) => escapeToken(typeof step === "object" ? step.key : step))
    .join("");
  return refuse("schema", message, pointer ? `Correct the part at "${pointer}".` : undefined);
}

/** Whether a schema has made another type of a value or, in a load, filled in a part of it. */
export function isConverted(input: unknown, output: unknown, source: Source): boolean {
  if (input === output) return false;
  const kind = dataKindOf(input);
  if (typeof input !== typeof output || kind !== dataKindOf(output)) return true;
  return (
    source === "load" &&
    (kind === "object" || kind === "array") &&
    Object.entries(output!).some(([key, part]) =>
      isConverted(Reflect.get(input!, key), part, source),
    )
  );
}

/** Applies the rules that look at a value of the right type. Returns it, clamped if need be. */
export function applyLimits(
  options: FieldOptions,
  value: Value,
  mayClamp: boolean,
  refuse: Refuse,
): Value {
  const { min, max, compare = naturalOrder, oneOf, equals = isSameValue } = options;
  for (const [bound, sign] of [
    [min, 1],
    [max, -1],
  ] as const) {
    if (bound === undefined) continue;
    const order = compare(value, bound) * sign;
    if (order < 0 && options.clamp && mayClamp) value = bound;
    else if (!(order >= 0)) {
      const limit = isDate(bound) ? bound.toJSON() : show(bound);
      refuse(sign > 0 ? "min" : "max", `must be at ${sign > 0 ? "least" : "most"} ${limit}`);
    }
  }
  if (options.integer && !Number.isInteger(value)) refuse("integer", "must be a whole number");
  if (oneOf?.every((option) => option !== value && (option == null || !equals(option, value)))) {
    refuse("oneOf", `must be one of ${oneOf.map((option) => show(option)).join(", ")}`);
  }
  const verdict = options.check ? options.check(value) : true;
  if (verdict !== true) refuse("check", reasonFrom(verdict, "check"));
  return value;
}

export function checkFieldOptions(key: string, options: FieldOptions): void {
  const where = `The field "${key}"`;
  checkOptions(where, options, OPTION_TYPES);
  const { type = "any", min, max, compare = naturalOrder, schema, codec, oneOf = [] } = options;
  const mistake =
    (!["number", "string", "boolean", "any"].includes(type) &&
      'a type that is "number", "string", "boolean" or "any"') ||
    (min != null && max != null && !(compare(min, max) <= 0) && "a min that is at most its max") ||
    (!Array.isArray(oneOf) && "an array as oneOf") ||
    (schema && !schema["~standard"] && "a Standard Schema as schema") ||
    (codec && !("encode" in codec && "decode" in codec) && "a codec with encode and decode");
  if (mistake) fail(`${where} has an unusable option. Give it ${mistake}.`);
}
