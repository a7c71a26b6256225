import { ABSENT, type Node } from "../core/node.js";
import type { Change } from "../core/reader.js";
import { PRESENT, type View } from "../model/encode.js";
import { copyValue } from "../snapshot/clone.js";

/** State as it was just before `change`, which must be the latest. */
function viewBefore(change: Change): View {
  if (change.type === "splice") {
    const { index, removed, added } = change;
    const items: View["items"] = (node) =>
      node === change.node
        ? node.items.slice(0, index).concat(removed, node.items.slice(index + added.length))
        : node.items;
    return { ...PRESENT, items };
  }
  const get: View["get"] = (node, key) =>
    node === change.node && key === change.key ? change.before : node.get(key);
  const keys: View["keys"] = (node) =>
    node === change.node
      ? [...new Set([...node.keys(), change.key])].filter((key) => get(node, key) !== ABSENT)
      : node.keys();
  return { ...PRESENT, get, keys };
}

/** A field's value on both sides of the latest change. Collections are copied only when asked for. */
export function valuesAround(change: Change): { oldValue: unknown; newValue: unknown } {
  const { node, field } = change;
  if (change.type === "put" && node.kind === "model")
    return { oldValue: change.before, newValue: change.after };
  const keepModels = (part: Node): object | undefined =>
    part.kind === "model" ? part.value : undefined;
  const copy = (view: View): unknown =>
    copyValue(field, node.owner.get(field), view, { reuse: keepModels });
  return {
    get oldValue() {
      return copy(viewBefore(change));
    },
    get newValue() {
      return copy(PRESENT);
    },
  };
}
