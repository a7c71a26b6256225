// Brings a live model in line with snapshot data, touching only what differs.
import { setEntry, setItems } from "../collections/edit.js";
import { classFor } from "../collections/intake.js";
import { dataKindOf, entriesOf, isPlainObject, isSameData } from "../collections/plain-data.js";
import { buildingFor } from "../core/drafting.js";
import { fieldNamed } from "../core/model-node.js";
import {
  ABSENT,
  fieldAt,
  isList,
  nodeOf,
  ownedNode,
  type CollectionNode,
  type KeyedNode,
  type ModelNode,
} from "../core/node.js";
import type { FieldSpec } from "../core/spec.js";
import { encoder, tagOf } from "../model/encode.js";
import { Decoder, type DecoderOptions } from "./decode.js";
import type { Identities } from "./identities.js";

export class Reconciler extends Decoder {
  constructor(
    private readonly identities: Identities,
    options: DecoderOptions,
  ) {
    super(identities.root.shape.name, options);
  }

  /** A model that the data names by its id, or else `match` if the data may stand for that. */
  override member(field: FieldSpec, data: unknown, match?: object): object {
    if (!isPlainObject(data)) return super.member(field, data);
    const kept = this.identities.keep(this.classOf(field, data), data, match);
    if (!kept) return super.member(field, data);
    this.apply(kept, data, !field.classes().has(""));
    return kept.value;
  }

  apply(node: ModelNode, data: unknown, isTagged: boolean): void {
    const cached = node.extras?.snapshot;
    if (cached && data === cached.data) return;
    this.checkKeys(node.shape, data, isTagged);
    const tag = node.parent && tagOf(fieldAt(node.parent, node.key), node.value);
    if (tag && (data.$type ?? tag) !== tag) this.mismatch(data, `must have the $type "${tag}"`);
    if (data === cached?.tagged) return;
    this.locating(() => {
      for (const field of node.shape.fields) {
        const given = data[field.key];
        if (field.transient || (given === undefined && field === node.shape.idField)) continue;
        this.at(field.key, () => {
          if (field.owns === "models")
            buildingFor(node, () => this.#applyOwned(node, field, given));
          else this.applyValue(node, field, given);
        });
      }
    });
  }

  protected applyValue(node: ModelNode, field: FieldSpec, given: unknown): void {
    const value =
      given === undefined
        ? field.admit(node, field.makeDefault())
        : field.admit(node, this.field(field, given), "copy");
    const now = node.get(field);
    if (!field.codec) mergeEntry(node, field, field, value);
    else if (!isSameData(encoder.field(field, now), encoder.field(field, value)))
      setEntry(node, field, value);
  }

  #applyOwned(node: ModelNode, field: FieldSpec, given: unknown): void {
    if (given === undefined) given = field.kind === "modelMap" ? {} : field.makeDefault();
    const match = matcher(field, node.get(field));
    const next = this.owned(field, given, (item, key) =>
      this.member(field, item, match(item, key) as object),
    );
    this.storeOwned(node, field, next);
  }

  protected storeOwned(node: ModelNode, field: FieldSpec, next: unknown): void {
    const held = nodeOf(node.get(field));
    if (!held || held.kind === "model" || !next) setEntry(node, field, next);
    else if (isList(held)) setItems(held, 0, held.items.length, next as unknown[]);
    else mergeCollection(held, next);
  }
}

/** Finds the model, if any, that an item's data describes. */
function matcher(field: FieldSpec, held: unknown): (data: unknown, key: unknown) => unknown {
  const { kind, itemKey } = field;
  if (!held || kind === "child") return () => held;
  if (kind === "modelMap") return (_, key) => (held as Map<unknown, unknown>).get(key);
  if (itemKey === undefined) return (_, index) => (held as unknown[])[index as number];
  // Several items may share a key: in a union, or by mistake. They are then matched in order.
  const identify = (Class: unknown, id: unknown): string =>
    `${[...field.classes().values()].indexOf(Class as never)} ${JSON.stringify(id)}`;
  const candidates = new Map<string, object[]>();
  for (const model of (held as object[]).toReversed()) {
    const { shape, values } = nodeOf(model)!.owner;
    const keyField = fieldNamed(shape, itemKey);
    const id = identify(model.constructor, encoder.field(keyField, values[keyField.index]));
    if (!candidates.get(id)?.push(model)) candidates.set(id, [model]);
  }
  return (data) => {
    if (!isPlainObject(data)) return undefined;
    try {
      return candidates.get(identify(classFor(field.classes(), data), data[itemKey]))?.pop();
    } catch {
      // Not JSON: decoding the item says so, with its path.
      return undefined;
    }
  };
}

/** Makes plain data equal to `value` in place, if it is a collection of the same kind. */
function mergeInPlace(field: FieldSpec, now: unknown, value: unknown): boolean {
  const node = ownedNode(field, now);
  if (node?.kind === "model") return now === value;
  if (!node || node.kind !== dataKindOf(value)) return isSameData(now, value);
  mergeCollection(node, value as object);
  return true;
}

function mergeEntry(node: KeyedNode, key: unknown, field: FieldSpec, value: unknown): void {
  if (!mergeInPlace(field, node.get(key), value)) setEntry(node, key, value);
}

function mergeCollection(node: CollectionNode, value: object): void {
  if (!isList(node)) {
    const entries = new Map(entriesOf(value));
    for (const key of node.keys()) if (!entries.has(key)) setEntry(node, key, ABSENT);
    for (const [key, item] of entries) mergeEntry(node, key, node.field, item);
    return;
  }
  const { items } = node;
  const next = [...(value as unknown[])];
  let end = items.length;
  let start = 0;
  while (start < end && start < next.length && isSameData(items[start], next[start])) start++;
  for (; start < end && start < next.length && isSameData(items[end - 1], next.at(-1)); end--)
    next.pop();
  const [gone, come] = [items.slice(start, end), next.slice(start)];
  const kept = reuseEqual(gone, come);
  // Rows are edited in place only if none came, went or moved. Otherwise one would turn into
  // another under whoever holds it. A Set changes in one go, so that it never has a member twice.
  const isEdit =
    node.kind === "array" &&
    gone.length === come.length &&
    kept.every((item, at) => item === come[at] || item === gone[at]);
  if (!isEdit) setItems(node, start, gone.length, kept);
  else {
    come.forEach((item, at) => {
      if (!mergeInPlace(node.field, gone[at], item)) setItems(node, start + at, 1, [item]);
    });
  }
}

/** `wanted`, with each collection replaced by an equal one from `available`, if there is one. */
function reuseEqual(available: unknown[], wanted: unknown[]): unknown[] {
  const hash = (data: unknown): string =>
    JSON.stringify(data, (_, part: unknown) =>
      typeof part === "object" && !dataKindOf(part)
        ? null
        : typeof part === "bigint"
          ? `${part}`
          : part,
    );
  const byHash = new Map<string, unknown[]>();
  for (const item of available.toReversed()) {
    if (nodeOf(item) && !byHash.get(hash(item))?.push(item)) byHash.set(hash(item), [item]);
  }
  return wanted.map((item, at) => {
    if (!byHash.size || typeof item !== "object") return item;
    if (isSameData(available[at], item) && available.length === wanted.length) return available[at];
    const candidate = byHash.get(hash(item))?.pop();
    return candidate && isSameData(candidate, item) ? candidate : item;
  });
}
