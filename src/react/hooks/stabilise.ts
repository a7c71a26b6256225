// React, and its compiler even more, takes identity to mean content. Two kinds of value break that
// rule: a fresh object with the old content, and a live collection with new content.
import { isObservableArray, isObservableMap, isObservableObject, isObservableSet } from "mobx";
import { setOwn } from "../../collections/object.js";
import { dataKindOf, MAX_DEPTH, type DataKind } from "../../collections/plain-data.js";
import { nodeOf } from "../../core/node.js";
import { isSameValue } from "../../core/same-value.js";
import { isLinkedArray } from "../../links/linked-array.js";

type Kind = Exclude<DataKind, "date">;

/** The keys are left out where they are only positions. */
interface Contents {
  readonly keys?: readonly unknown[];
  readonly values: readonly unknown[];
}

/** The latest copy of each live collection, so that an item's copy survives a move in its list. */
const copies = new WeakMap<object, object>();

function isLive(value: object): boolean {
  return (
    !!nodeOf(value) ||
    isLinkedArray(value) ||
    isObservableArray(value) ||
    isObservableMap(value) ||
    isObservableSet(value)
  );
}

/** Which container `value` is. Anything with behaviour of its own is compared by identity. */
function kindOf(value: unknown): Kind | undefined {
  if (typeof value !== "object" || !value) return undefined;
  if (isObservableMap(value)) return "map";
  if (isObservableSet(value)) return "set";
  const kind = dataKindOf(value);
  if (kind !== "object" || nodeOf(value)) return kind === "date" ? undefined : kind;
  const hasBehaviour =
    isObservableObject(value) ||
    "$$typeof" in value ||
    Reflect.ownKeys(value).some((key) => {
      const { get, enumerable } = Object.getOwnPropertyDescriptor(value, key)!;
      return get || !enumerable || typeof key === "symbol";
    });
  return hasBehaviour ? undefined : kind;
}

function contentsOf(container: unknown, kind: Kind): Contents {
  if (kind === "array" || kind === "set") return { values: [...(container as unknown[])] };
  if (kind === "object") {
    return { keys: Object.keys(container as object), values: Object.values(container as object) };
  }
  const map = container as Map<unknown, unknown>;
  return { keys: [...map.keys()], values: [...map.values()] };
}

function build(kind: Kind, { keys = [], values }: Contents): object {
  if (kind === "array") return Object.freeze(values);
  if (kind === "set") return new Set(values);
  if (kind === "map") return new Map(keys.map((key, index) => [key, values[index]]));
  const object = {};
  keys.forEach((key, index) => setOwn(object, key as string, values[index]));
  return Object.freeze(object);
}

function areAlike(a: Contents, b: Contents, isSame: (a: unknown, b: unknown) => boolean): boolean {
  return (
    a.values.length === b.values.length &&
    (a.keys ?? []).every((key, index) => Object.is(key, b.keys![index])) &&
    a.values.every((value, index) => isSame(value, b.values[index]))
  );
}

/** Replaces each live collection in `value` by a copy. Reading them also subscribes to them. */
function detach(
  value: unknown,
  previous: unknown,
  seen: Map<unknown, unknown>,
  depth = 0,
): unknown {
  if (typeof value !== "object" || !value) return value;
  // An earlier result has nothing live in it, which spares a walk through a large cached value.
  if (value === previous || depth > MAX_DEPTH) return value;
  if (seen.has(value)) return seen.get(value);
  const kind = kindOf(value);
  if (!kind) return value;
  seen.set(value, value);
  const live = isLive(value);
  const last = live ? copies.get(value) : previous;
  const before = kindOf(last) === kind ? contentsOf(last, kind) : undefined;
  const { keys, values } = contentsOf(value, kind);
  const detached = values.map((item, at) => detach(item, before?.values[at], seen, depth + 1));
  if (!live && detached.every((item, at) => Object.is(item, values[at]))) return value;
  const contents = { keys, values: detached };
  const copy = before && areAlike(before, contents, Object.is) ? last! : build(kind, contents);
  if (live) copies.set(value, copy);
  seen.set(value, copy);
  return copy;
}

function isSameContent(a: unknown, b: unknown, pairs: Map<unknown, unknown>, depth = 0): boolean {
  if (isSameValue(a, b)) return true;
  const kind = kindOf(a);
  if (!kind || kind !== kindOf(b) || depth > MAX_DEPTH) return false;
  // Met before: in a cycle, or shared. A difference, if there is one, is found by the first visit.
  if (pairs.has(a)) return pairs.get(a) === b;
  pairs.set(a, b);
  return areAlike(contentsOf(a, kind), contentsOf(b, kind), (left, right) =>
    isSameContent(left, right, pairs, depth + 1),
  );
}

/** `value` in a form whose identity differs from that of `previous` just when its content does. */
export function stabilise<Value>(value: Value, previous: Value | undefined): Value {
  if (typeof value !== "object" || !value) return value;
  const detached = detach(value, previous, new Map()) as Value;
  return isSameContent(detached, previous, new Map()) ? (previous as Value) : detached;
}
