import * as Y from "yjs";
import type { ModelNode } from "../core/node.js";
import { FORMAT, FORMAT_KEY } from "./layout.js";
import { Replica } from "./replica.js";
import { Writer, type WriterOptions } from "./writer.js";

/**
 * An update that fills an empty document. Its author's number is a hash of what it says, so that two
 * who seed the same state send the same update, and two who do not are not taken for one.
 */
export function seedFor(root: ModelNode, name: string, options: WriterOptions): Uint8Array {
  function writtenBy(clientID: number): Uint8Array {
    const doc = Object.assign(new Y.Doc(), { clientID });
    const entries = doc.getMap(name);
    doc.transact(() => {
      entries.set(FORMAT_KEY, FORMAT);
      new Writer(new Replica(root, entries), { ...options, salt: "" }).write();
    });
    return Y.encodeStateAsUpdate(doc);
  }
  // FNV-1a.
  return writtenBy(
    writtenBy(0).reduce((hash, byte) => Math.imul(hash ^ byte, 16777619) >>> 0, 2166136261),
  );
}
