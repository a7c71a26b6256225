// Anyone may seed, also into a document that turns out to be in use. Yjs applies a write once if its
// author's number and its clock are known, and of rival writes keeps that of the highest number. So
// each part of a seed has an author of its own, whose number is a hash of what it says. The parts in
// which two seeds agree are one, and the edits that have been made to those stay.
import * as Y from "yjs";
import { isSameData } from "../collections/plain-data.js";
import type { ModelNode } from "../core/node.js";
import type { DeclaredField } from "../model/declared-field.js";
import { FORMAT, FORMAT_KEY, partOf, recordAt } from "./layout.js";
import { Replica } from "./replica.js";
import { Writer, type WriterOptions } from "./writer.js";

/** FNV-1a, cut to 31 bits. */
function hashOf(...data: unknown[]): number {
  const bytes = new TextEncoder().encode(JSON.stringify(data));
  return bytes.reduce((hash, byte) => Math.imul(hash ^ byte, 16777619), 2166136261) >>> 1;
}

function grouped<Item>(items: Item[], nameOf: (item: Item) => unknown): Item[][] {
  const groups = new Map<unknown, Item[]>();
  for (const item of items)
    if (!groups.get(nameOf(item))?.push(item)) groups.set(nameOf(item), [item]);
  return [...groups.values()];
}

function isDefault(node: ModelNode, pointer: string): boolean {
  const field = node.shape.fields.find((each) => each.pointer === pointer);
  const initial = (field as DeclaredField | undefined)?.declaration.initial;
  return !!field && isSameData(node.get(field), typeof initial === "function" ? null : initial);
}

/** An update that fills an empty document. */
export function seedFor(root: ModelNode, name: string, options: WriterOptions): Uint8Array {
  const [sketch, doc] = [new Y.Doc(), new Y.Doc()];
  const replica = new Replica(root, sketch.getMap(name));
  sketch.transact(() => new Writer(replica, { ...options, salt: "" }).write());
  const entries = doc.getMap(name);
  doc.transact(() => {
    doc.clientID = hashOf(name, FORMAT);
    entries.set(FORMAT_KEY, FORMAT);
    for (const keys of grouped(
      [...replica.entries.keys()],
      (key) => replica.places.get(key)?.[1],
    )) {
      const records = (doc.clientID = hashOf(name, keys));
      for (const key of keys) entries.set(key, new Y.Map());
      const all = keys.flatMap((key) =>
        Array.from(recordAt(replica.entries, key)!, ([at, value]) => {
          return { key, at, value, isText: value instanceof Y.Text };
        }),
      );
      for (const writes of grouped(all, ({ at }) => partOf(at))) {
        // The class's defaults give way to any other state.
        const isBlank = writes.every(({ key, at }) => isDefault(replica.nodeAt(key)!, partOf(at)));
        doc.clientID = hashOf(records, writes) + (isBlank ? 0 : 2 ** 31);
        for (const { key, at, value, isText } of writes)
          recordAt(entries, key)!.set(at, isText ? (value as Y.Text).clone() : value);
      }
    }
  });
  return Y.encodeStateAsUpdate(doc);
}
