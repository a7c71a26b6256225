// Decides which of a part's edits still stand, and so can be taken back.
import { isSameData } from "../collections/plain-data.js";
import { waiting } from "../core/ownership.js";
import { fieldAt, isList, type KeyedNode, type Node } from "../core/node.js";
import { Item, standing, type Edit, type Move, type Part, type Slot, type Spot } from "./ledger.js";
import { modelIn } from "./stamps.js";

/** Where a step may write. */
export interface Reach {
  /** Whether a node is in the tree. */
  holds(node: Node): boolean;
  /** Whether it is there, or in something that the step itself took out. */
  reaches(node: Node): boolean;
  /** Whether a model that is held outside the tree may be taken from there. */
  mayTake(model: Node): boolean;
  /** A removal counts only while nothing at all has happened to the item since. */
  readonly isStrict: boolean;
}

export interface Plan {
  writes: Map<Slot, Edit<Slot>>;
  /** With no spot, the item is to go. */
  moves: Map<Item, { move: Move; spot: Spot | undefined }>;
}

export function valueAt({ holder, key }: Slot): unknown {
  if (!(key instanceof Item)) return (holder.node as KeyedNode).get(key);
  return key.indexIn(holder) < 0 ? key : key.value;
}

function stands({ place, from, to }: Edit): boolean {
  return standing(from) !== standing(to) && standing(place.version) === standing(to);
}

/** Where an item is now. A model that lives in another tree may be waiting for a place in this one. */
export function placeOf(item: Item): { holder: Node; key: unknown } | undefined {
  const { list, model } = item;
  if (!model) return item.indexIn(list!) < 0 ? undefined : { holder: list!.node, key: undefined };
  return waiting.get(model)?.at(-1) ?? (model.parent && { holder: model.parent, key: model.key });
}

/** The node that holds an item, unless a transient field does. */
function holderOf(item: Item): Node | undefined {
  const place = placeOf(item);
  return place && !fieldAt(place.holder, place.key).transient ? place.holder : undefined;
}

/** With a `limit`, the plan stops at that many writes and moves. What it shows, the whole would too. */
export function planFor(part: Part, reach: Reach, limit = Infinity): Plan {
  const plan: Plan = { writes: new Map(), moves: new Map() };
  for (const [slot, edit] of part.writes) {
    if (plan.writes.size === limit) break;
    const isIntact = stands(edit) && Object.is(valueAt(slot), standing(edit.to).value);
    if (isIntact && reach.reaches(slot.holder.node)) plan.writes.set(slot, edit);
  }
  for (const [item, move] of part.moves) {
    if (plan.moves.size === limit) break;
    const from = standing(move.from);
    const spot = move.wasSeenLeaving || from !== move.from ? from.spot : undefined;
    if (from !== standing(move.to) && canMove(move, spot, part, reach))
      plan.moves.set(item, { move, spot });
  }
  // An item that goes takes its value along, and so has it again if it comes back.
  for (const [{ slot }, { spot }] of plan.moves) if (slot && !spot) plan.writes.delete(slot);
  while (dropUnmatched(plan));
  return plan;
}

function canMove(move: Move, spot: Spot | undefined, { moment }: Part, reach: Reach): boolean {
  const item = move.place;
  const holder = holderOf(item);
  const isReached = !!holder && reach.reaches(holder);
  const isInTree = !!holder && reach.holds(holder);
  // What was added goes from wherever it is now, unless it holds what others have added.
  if (!spot) return isReached && !(move.isOut && isInTree) && item.visitedAt < moment;
  const { node } = spot.holder;
  if (!reach.reaches(node)) return false;
  if (!holder && node.kind === "set" && Set.prototype.has.call(node.value, item.value))
    return false;
  if (!move.isOut) return isReached && stands(move);
  return !isInTree && item.refusedAt < spot.moment && (!reach.isStrict || stands(move));
}

/** A model goes back under a key only with that entry, and the entry only if its model can go. */
function dropUnmatched({ writes, moves }: Plan): boolean {
  const size = writes.size + moves.size;
  if (!moves.size && ![...writes.keys()].some((slot) => modelAt(slot))) return false;
  const refilled = new Set<unknown>();
  for (const [slot, edit] of writes) {
    const item = modelAt(slot)?.extras?.ledger?.item;
    if (item && !moves.has(item)) writes.delete(slot);
    else refilled.add(standing(edit.from).value);
  }
  for (const [item, { spot }] of moves) {
    if (spot && !isList(spot.holder.node) && !refilled.has(item.value)) moves.delete(item);
  }
  return writes.size + moves.size < size;
}

function modelAt(slot: Slot): Node | undefined {
  return isList(slot.holder.node) ? undefined : modelIn(slot.holder.node, slot.key, valueAt(slot));
}

/** Whether carrying a plan out would change anything in the tree. */
export function isVisible({ writes, moves }: Plan, reach: Reach): boolean {
  for (const [slot, { from, to }] of writes) {
    const [a, b] = [standing(from).value, standing(to).value];
    if (reach.holds(slot.holder.node) && !isSameData(a, b)) return true;
  }
  for (const [item, { spot }] of moves) {
    if (spot && isAt(item, spot)) continue;
    if ([spot?.holder.node, holderOf(item)].some((node) => node && reach.holds(node))) return true;
  }
  return false;
}

function isAt(item: Item, { holder, key, neighbours: [previous] }: Spot): boolean {
  const place = placeOf(item);
  if (place?.holder !== holder.node) return false;
  if (!isList(holder.node)) return place.key === key;
  const index = item.indexIn(holder);
  return previous ? index > 0 && previous.indexIn(holder) === index - 1 : !index && !key;
}
