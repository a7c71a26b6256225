import { isList, nodeOf } from "../core/node.js";
import { isDate, isSameValue } from "../core/same-value.js";
import { copyDate } from "./date.js";
import { ObjectNode, setOwn } from "./object.js";

/** How deep incoming data may be nested. A cycle runs into the same limit. */
export const MAX_DEPTH = 256;

export const TOO_DEEP = `is cyclic, or nested more than ${MAX_DEPTH} levels deep`;

export type DataKind = "array" | "object" | "map" | "set" | "date";

/** Which kind of plain data a value is, if any. An instance of any other class is not. */
export function dataKindOf(value: unknown): DataKind | undefined {
  if (typeof value !== "object" || !value) return undefined;
  if (Array.isArray(value)) return "array";
  const prototype: object | null = Object.getPrototypeOf(value);
  // No comparison with a built-in class or prototype, which is another object in another realm.
  if (!prototype || !Object.getPrototypeOf(prototype)) {
    // React's elements look like data, but it relies on their identity and hidden properties.
    return nodeOf(value) || typeof (value as { $$typeof?: unknown }).$$typeof !== "symbol"
      ? "object"
      : undefined;
  }
  if (isDate(value)) return "date";
  const name = prototype.constructor?.name;
  if (name !== "Map" && name !== "Set") return undefined;
  // A user's class may have the same name, but not the tag. MobX's Map has only the tag.
  const isBuiltIn = Reflect.get(prototype, Symbol.toStringTag) === name;
  return !isBuiltIn ? undefined : name === "Map" ? "map" : "set";
}

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  return dataKindOf(value) === "object";
}

/** An empty object, with no prototype if `original` has none. */
export function emptyLike(original: object): Record<string, unknown> {
  return Object.getPrototypeOf(original) ? {} : Object.create(null);
}

export function mapValues(
  object: object,
  convert: (value: unknown, key: string) => unknown,
): Record<string, unknown> {
  const result = emptyLike(object);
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
    case "date":
      return copyDate(value as Date);
    default:
      return value;
  }
}

/** The entries of a Map or an object. */
export function entriesOf(data: object): [unknown, unknown][] {
  return dataKindOf(data) === "map" ? [...(data as Map<unknown, unknown>)] : Object.entries(data);
}

/** What is behind a guarded array, Set or object, to be read with no trap for each entry. */
function unguarded(data: object): object {
  const node = nodeOf(data);
  if (!node || node.kind === "model") return data;
  node.observe();
  return isList(node) ? node.items : node instanceof ObjectNode ? node.entries : data;
}

/** Equality by value, with the order of keys and the sign of zero left aside, as in JSON. */
export function isSameData(a: unknown, b: unknown): boolean {
  if (a === b || isSameValue(a, b)) return true;
  const kind = dataKindOf(a);
  if (!kind || kind === "date" || kind !== dataKindOf(b)) return false;
  const left = unguarded(a as object);
  const right = unguarded(b as object);
  if (kind === "object") return haveSameProperties(left as never, right as never);
  if (kind === "map") return haveSameEntries(left as never, right as never);
  return kind === "array"
    ? haveSameItems(left as never, right as never)
    : haveSameItems([...(left as Set<unknown>)], [...(right as Set<unknown>)]);
}

function haveSameItems(a: unknown[], b: unknown[]): boolean {
  if (a.length !== b.length) return false;
  for (let index = 0; index < a.length; index++) if (!isSameData(a[index], b[index])) return false;
  return true;
}

function haveSameProperties(a: Record<string, unknown>, b: Record<string, unknown>): boolean {
  const keys = Object.keys(a);
  return (
    keys.length === Object.keys(b).length &&
    keys.every((key) => Object.hasOwn(b, key) && isSameData(a[key], b[key]))
  );
}

function haveSameEntries(a: Map<unknown, unknown>, b: Map<unknown, unknown>): boolean {
  return (
    a.size === b.size && [...a].every(([key, item]) => b.has(key) && isSameData(item, b.get(key)))
  );
}
