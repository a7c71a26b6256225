import { admitsModel } from "../collections/intake.js";
import type { ModelNode } from "../core/node.js";
import type { Place } from "./layout.js";
import { slotOf, type Replica } from "./replica.js";

/** Where a moved model is to go if its move and another's close a cycle: back, or beside a model above. */
export function fallbacksFor(
  replica: Replica,
  node: ModelNode,
  key: string,
  [parent, fieldKey]: Place,
): Place[] {
  if (!node.shape.ownsModels) return [];
  const old = replica.places.get(key);
  if (old?.[0] === parent && old[1] === fieldKey) return old.slice(3) as Place[];
  const places: Place[] = old ? [[old[0], old[1], old[2]]] : [];
  for (let above = node.parent!.owner; above !== replica.root; above = above.parent!.owner) {
    const { holder, field } = slotOf(above);
    if (field.kind === "child" || !admitsModel(field.classes(), node.value)) continue;
    const position = field.kind === "list" ? replica.places.get(replica.keyFor(above))?.[2] : key;
    places.push([replica.keyFor(holder), field.key, position ?? "a0"]);
  }
  return places;
}
