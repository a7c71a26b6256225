// An inspection hands out the same list of inputs until its getter runs again. Indexing each list
// once keeps a total over 10,000 lines from costing 10,000 steps at every repaint.
import type { Cause, Member } from "../inspect/getter-info.js";
import type { ModelBase } from "../model/model.js";
import type { PanelContext } from "./context.js";
import { infoOf } from "./facts.js";
import { gettersOf, kindOf, modelNodeFor, trailTo } from "./members.js";

/** The same member of several other models. */
export interface Kin {
  kind: string;
  members: Member[];
  /** The sum of the models' ids, which with their number tells one such set from another. */
  checksum: number;
}

export interface SortedInputs {
  own: Member[];
  foreign: Map<string, Kin>;
}

const sorted = new WeakMap<readonly Cause[], SortedInputs>();
const keysByModel = new WeakMap<readonly Cause[], Map<ModelBase | undefined, string[]>>();

/** Sorts the inputs or the causes of `getter` into its own model's, and the rest by kind. */
export function sortInputs(inputs: readonly Cause[], getter: Member): SortedInputs {
  if (!inputs.length) return { own: [], foreign: new Map() };
  let result = sorted.get(inputs);
  if (result) return result;
  sorted.set(inputs, (result = { own: [], foreign: new Map() }));
  for (const input of inputs) {
    if (input.external) continue;
    if (input.model === getter.model) {
      if (input.key !== getter.key) result.own.push(input);
      continue;
    }
    const kind = kindOf(input);
    let kin = result.foreign.get(kind);
    if (!kin) result.foreign.set(kind, (kin = { kind, members: [], checksum: 0 }));
    kin.members.push(input);
    kin.checksum += modelNodeFor(input.model).id;
  }
  return result;
}

/** The members of `model` that are among `inputs`. */
export function keysAmong(inputs: readonly Cause[], model: ModelBase): readonly string[] {
  let index = keysByModel.get(inputs);
  if (!index) {
    keysByModel.set(inputs, (index = new Map()));
    for (const input of inputs) {
      if (input.model && !index.get(input.model)?.push(input.key)) {
        index.set(input.model, [input.key]);
      }
    }
  }
  return index.get(model) ?? [];
}

/** The getters of a model and of its ancestors that read it. To ask all the rest would not scale. */
export function readersOf(
  model: ModelBase,
  panel: PanelContext,
): { reader: Member; keys: readonly string[] }[] {
  return trailTo(model, panel.root)
    .reverse()
    .flatMap(gettersOf)
    .map((reader) => ({ reader, keys: keysAmong(infoOf(reader, panel).dependsOn, model) }))
    .filter(({ keys }) => keys.length);
}
