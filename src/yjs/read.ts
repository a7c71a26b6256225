import { classFor } from "../collections/intake.js";
import { setOwn } from "../collections/object.js";
import { MAX_DEPTH } from "../collections/plain-data.js";
import type { FieldSpec, Shape } from "../core/spec.js";
import { shapeOf } from "../model/shape.js";
import { recordAt, ROOT, TYPE } from "./layout.js";
import type { Replica } from "./replica.js";
import { readValue } from "./values.js";

type Member = (field: FieldSpec, key: string) => unknown;

/** An owning field as a snapshot has it, with `member` giving each model. */
export function readMembers(
  { places }: Replica,
  key: string,
  field: FieldSpec,
  member: Member,
): unknown {
  const members = places.at(key, field.key);
  if (field.kind === "list") return members.map((each) => member(field, each.key));
  if (field.kind === "child") {
    const last = places.claimants(key, field.key, "").at(-1);
    return last ? member(field, last) : field.nullable ? null : undefined;
  }
  const data = {};
  const winners = new Map(members.map((each) => [each.position, each.key]));
  for (const [name, winner] of winners) setOwn(data, name, member(field, winner));
  return data;
}

/** The `$type` of a record, as data that a class can be chosen by. */
export function readTag(
  { entries }: Replica,
  field: FieldSpec,
  key: string,
): Record<string, unknown> {
  return field.classes().has("") ? {} : { $type: recordAt(entries, key)!.get(TYPE) };
}

/** The fields that we know of one record. */
export function readRecord(
  replica: Replica,
  key: string,
  shape: Shape,
  member: Member,
): Record<string, unknown> {
  const record = recordAt(replica.entries, key)!;
  const data = {};
  for (const field of shape.fields) {
    if (field.transient) continue;
    const value =
      field.owns === "models" ? readMembers(replica, key, field, member) : readValue(record, field);
    if (value !== undefined) setOwn(data, field.key, value);
    if (field === shape.idField) replica.name(shape, value, key);
  }
  return data;
}

/** The whole document. What is wrong with it is left for a load to find. */
export function readSnapshot(replica: Replica): Record<string, unknown> {
  const memberAt =
    (depth: number): Member =>
    (field, key) => {
      const tag = readTag(replica, field, key);
      const Class = depth <= MAX_DEPTH && classFor(field.classes(), tag);
      return Class
        ? { ...tag, ...readRecord(replica, key, shapeOf(Class.prototype), memberAt(depth + 1)) }
        : tag;
    };
  return readRecord(replica, ROOT, replica.root.shape, memberAt(1));
}
