// The stored format, which docs/yjs.md describes.
import * as Y from "yjs";

export const FORMAT = 1;
/** Keys of the root entry. Any other names a record. */
export const FORMAT_KEY = "$format";
export const ROOT = "$root";
/** Keys of a record. Those of fields are JSON Pointers. */
export const PLACE = "$place";
export const TYPE = "$type";

/** The document's root entry, or one model's record in it. */
export type Entries = Y.Map<unknown>;

/** Where a model is, and where else it may go if that closes a cycle. */
export type Place = readonly [
  parent: string,
  field: string,
  position: string,
  ...fallbacks: Place[],
];

export function recordAt(entries: Entries, key: string): Entries | undefined {
  const record = entries.get(key);
  return record instanceof Y.Map ? record : undefined;
}

/** For a key of a record: the pointer of its field, or else the key itself. */
export function partOf(key: string): string {
  return /^.[^/]*/s.exec(key)?.[0] ?? "";
}

export function isPlace(value: unknown): value is Place {
  return Array.isArray(value) && [0, 1, 2].every((index) => typeof value[index] === "string");
}
