import { isSameValue } from "../core/node.js";
import { setOwn } from "./object.js";

/** How deep incoming data may be nested. A cycle runs into the same limit. */
export const MAX_DEPTH = 256;

export const TOO_DEEP = `is cyclic, or nested more than ${MAX_DEPTH} levels deep`;

export type DataKind = "array" | "object" | "map" | "set" | "date";

/** Which kind of plain data a value is, if any. An instance of any other class is not. */
export function dataKindOf(value: unknown): DataKind | undefined {
  if (typeof value !== "object" || !value) return undefined;
  if (Array.isArray(value)) return "array";
  const prototype: object | null = Object.getPrototypeOf(value);
  // Not a comparison with Object.prototype, which is another object in another frame.
  if (!prototype || !Object.getPrototypeOf(prototype)) return "object";
  const { constructor } = prototype;
  if (constructor === Date) return "date";
  return constructor === Map ? "map" : constructor === Set ? "set" : undefined;
}

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  return dataKindOf(value) === "object";
}

export function mapValues(
  object: object,
  convert: (value: unknown, key: string) => unknown,
): Record<string, unknown> {
  const result = {};
  for (const key of Object.keys(object))
    setOwn(result, key, convert(Reflect.get(object, key), key));
  return result;
}

/** A deep copy with no guards. */
export function copyData(value: unknown): unknown {
  switch (dataKindOf(value)) {
    case "array":
      return Array.from(value as unknown[], copyData);
    case "set":
      return new Set(Array.from(value as Set<unknown>, copyData));
    case "map":
      return new Map(
        Array.from(value as Map<unknown, unknown>, ([key, item]) => [key, copyData(item)]),
      );
    case "object":
      return mapValues(value as object, copyData);
    default:
      return value;
  }
}

/** The entries of a Map or an object. */
export function entriesOf(data: object): [unknown, unknown][] {
  return data instanceof Map ? [...data] : Object.entries(data);
}

/** Equality by value, with the order of keys and the sign of zero left aside, as in JSON. */
export function isSameData(a: unknown, b: unknown): boolean {
  if (a === b || isSameValue(a, b)) return true;
  const kind = dataKindOf(a);
  if (!kind || kind === "date" || kind !== dataKindOf(b)) return false;
  const [left, right] = [a, b].map((data) =>
    kind === "array" || kind === "set"
      ? new Map([...(data as unknown[])].entries())
      : new Map(entriesOf(data as object)),
  ) as [Map<unknown, unknown>, Map<unknown, unknown>];
  return (
    left.size === right.size &&
    [...left].every(([key, item]) => right.has(key) && isSameData(item, right.get(key)))
  );
}
