import { isSameData } from "../../collections/plain-data.js";
import { observeContents } from "../../core/ancestry.js";
import { readField } from "../../core/model-node.js";
import { isList, nodeOf, type ModelNode, type Node } from "../../core/node.js";
import type { FormError } from "../../drafts/form-error.js";
import { Encoder, encoder } from "../../model/encode.js";
import { parseIndex, parsePointer } from "../../snapshot/pointer.js";
import type { Baseline } from "../../tracking/baseline.js";
import type { Note } from "./feedback.js";

/**
 * Finds the field of each reason, in the draft as it was `sent`, since rows may have moved while the
 * request was out. A path that names no field gives `undefined`.
 */
export function notesFor({ reasons }: FormError, sent: Baseline): (Note | undefined)[] {
  return Object.entries(reasons).map(([path, reason]) => {
    const tokens = parsePointer(path) ?? [];
    let node: Node | undefined = sent.root;
    for (const [index, token] of tokens.entries()) {
      if (node?.kind !== "model") {
        node =
          node &&
          nodeOf(isList(node) ? sent.items(node)[parseIndex(token)] : sent.get(node, token));
        continue;
      }
      const field = node.shape.fieldsByKey.get(token);
      if (!field) return undefined;
      const value = sent.get(node, field);
      if (field.owns === "models" && index < tokens.length - 1) {
        node = nodeOf(value);
        continue;
      }
      const owner: ModelNode = node;
      const refused = new Encoder(sent).field(field, value);
      const holds = (): boolean => {
        const now = readField(owner, field);
        if (nodeOf(now)) observeContents(nodeOf(now)!);
        return isSameData(encoder.field(field, now), refused);
      };
      return { node: owner, key: token, code: "server", reason: String(reason), holds };
    }
    return undefined;
  });
}
