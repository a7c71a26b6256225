// A field that owns no models, in its record. Each part that merges by itself has its own key.
import * as Y from "yjs";
import { setOwn } from "../collections/object.js";
import { copyData, isPlainObject, isSameData } from "../collections/plain-data.js";
import { escapeToken } from "../core/ancestry.js";
import { fail, show } from "../core/errors.js";
import type { FieldSpec } from "../core/spec.js";
import { changeBetween, shifted } from "../core/text-change.js";
import { parsePointer } from "../snapshot/pointer.js";
import { staying } from "../tracking/align.js";
import type { Entries } from "./layout.js";
import { arrange, byPosition, type Positioned } from "./positions.js";

/** Says that the keys below this one are its entries. */
const CONTAINER = {};

function isContainer(value: unknown): boolean {
  return isPlainObject(value) && !Object.keys(value).length;
}

function hasMembers(field: FieldSpec): boolean {
  field.learn();
  return !field.codec && (field.kind === "set" || (field.kind === "array" && !!field.read));
}

function keysBelow(record: Entries, pointer: string): string[] {
  return [...record.keys()].filter((key) => key.startsWith(`${pointer}/`));
}

function membersOf(record: Entries, { pointer }: FieldSpec): Positioned[] {
  return keysBelow(record, pointer)
    .map((key) => ({ key, position: String(record.get(key)) }))
    .sort(byPosition);
}

function memberIn(key: string): unknown {
  try {
    return JSON.parse(parsePointer(key)![1]!);
  } catch {
    fail(
      `The document has the key ${show(key)}, which names no member. Delete it from its record.`,
    );
  }
}

/** The field as a snapshot has it, or `undefined` for its default. */
export function readValue(record: Entries, field: FieldSpec): unknown {
  const { pointer } = field;
  const top = record.get(pointer);
  if (top instanceof Y.Text) return top.toString();
  // A codec may keep what it is given.
  if (field.codec) return copyData(top);
  if (!isContainer(top)) return top;
  if (hasMembers(field)) return membersOf(record, field).map(({ key }) => memberIn(key));
  const objects = new Map<string, object>([[pointer, {}]]);
  for (const key of keysBelow(record, pointer).sort()) {
    const cut = key.lastIndexOf("/");
    const [holder, name] = [objects.get(key.slice(0, cut)), parsePointer(key.slice(cut))?.[0]];
    if (!holder || name === undefined) continue;
    if (isContainer(record.get(key))) objects.set(key, {});
    setOwn(holder, name, objects.get(key) ?? record.get(key));
  }
  return objects.get(pointer);
}

export interface Writing {
  readonly isText: boolean;
  readonly salt: string;
}

/** Writes what differs between two values of a field, and leaves the rest as others have it. */
export function writeValue(
  record: Entries,
  field: FieldSpec,
  before: unknown,
  after: unknown,
  { isText, salt }: Writing,
): void {
  const { pointer } = field;
  const held = record.get(pointer);
  if (typeof after === "string" && held instanceof Y.Text) {
    writeText(held, typeof before === "string" ? before : "", after);
  } else if (isSameData(before, after)) return;
  else if (typeof after === "string" && isText) record.set(pointer, new Y.Text(after));
  else if (hasMembers(field) && Array.isArray(after))
    writeMembers(record, field, before, after, salt);
  else if (field.codec) writeData(record, pointer, before, copyData(after), false);
  else writeData(record, pointer, before, after);
}

function writeData(
  record: Entries,
  pointer: string,
  before: unknown,
  after: unknown,
  maySplit = true,
): void {
  if (isSameData(before, after)) return;
  const isSplit = maySplit && isPlainObject(after);
  if (!isSplit || !isPlainObject(before) || !isContainer(record.get(pointer))) {
    if (isSplit ? !isContainer(record.get(pointer)) : isPlainObject(before)) {
      for (const key of keysBelow(record, pointer)) record.delete(key);
    }
    if (after === undefined) record.delete(pointer);
    else record.set(pointer, isSplit ? CONTAINER : after);
    before = {};
  }
  if (!isSplit) return;
  const [old, now] = [before, after].map((data) => new Map(Object.entries(data as object)));
  for (const key of new Set([...old!.keys(), ...now!.keys()])) {
    writeData(record, pointer + escapeToken(key), old!.get(key), now!.get(key));
  }
}

function writeMembers(
  record: Entries,
  field: FieldSpec,
  before: unknown,
  after: unknown[],
  salt: string,
): void {
  const { pointer } = field;
  if (!isContainer(record.get(pointer))) {
    writeData(record, pointer, undefined, {});
    before = [];
  }
  const [old, keys] = [Array.isArray(before) ? before : [], after].map((members) => {
    const repeats = new Map<string, number>();
    return members.map((member) => {
      const key = pointer + escapeToken(JSON.stringify(member));
      const count = repeats.get(key) ?? 0;
      repeats.set(key, count + 1);
      return count ? `${key}/${count}` : key;
    });
  }) as [string[], string[]];
  const [stays, kept] = [staying(old, keys), new Set(keys)];
  for (const key of old) if (!kept.has(key)) record.delete(key);
  const sequence: Parameters<typeof arrange>[0] = {
    length: keys.length,
    keyAt: (index) => keys[index]!,
    positionOf: (key) => record.get(key) as string | undefined,
    above: (low) =>
      membersOf(record, field).find(({ position }) => low === null || position > low)?.position ??
      null,
    place: (index, position) => record.set(keys[index]!, position),
  };
  arrange(sequence, 0, keys.length, (key) => !stays.has(key), salt);
}

/** The shared text may have moved on from `before`. What others have typed in it stays. */
function writeText(text: Y.Text, before: string, after: string): void {
  const { at, removed, added } = changeBetween(before, after);
  const theirs = changeBetween(before, text.toString());
  const end = at + removed;
  const past = Math.max(at, theirs.at + theirs.removed);
  const growth = theirs.added.length - theirs.removed;
  if (end > past) text.delete(past + growth, end - past);
  const cut = Math.max(Math.min(end, theirs.at) - at, 0);
  if (cut) text.delete(at, cut);
  if (added) text.insert(shifted(at, theirs), added);
}
