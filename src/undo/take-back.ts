// Carries out a plan. This is the one way in which undo, redo, a cancelled group and a failed
// optimistic change write. It enters its own writes, so that each place gets its old version back.
import { splice } from "../core/change.js";
import { revise, reviseEntry } from "../core/context.js";
import { ABSENT, isList, nodeOf, type KeyedNode, type ListNode, type Node } from "../core/node.js";
import { weakly } from "../core/weak.js";
import { holdsValues } from "../tracking/changes.js";
import { copyShared, leaveCopy, refuseCycles } from "../snapshot/claims.js";
import { putBack } from "../tracking/restore.js";
import { gapFor, neighboursOf, type Arrival } from "./gaps.js";
import {
  Item,
  ledgerOf,
  standing,
  type Ledger,
  type Part,
  type Slot,
  type Version,
} from "./ledger.js";
import { placeOf, planFor, valueAt, type Plan, type Reach } from "./plan.js";
import { endRuns } from "./recorder.js";
import { modelIn, spliceCells, Stamps } from "./stamps.js";

const NONE = [] as const;

/** Call it inside a replay, with no run open. */
export function takeBack(part: Part, reach: Reach): void {
  const plan = planFor(part, reach);
  freeModels(plan, reach);
  const stamps = new Stamps();
  const versionFor = (item: Item): Version => {
    const { move, spot } = plan.moves.get(item)!;
    const from = standing(move.from);
    return spot || !from.spot ? from : {};
  };
  const leaving = new Map<Ledger, [number, Item][]>();
  const arriving = new Map<Ledger, Arrival[]>();
  const emptied: Slot[] = [];
  for (const [item, { spot }] of plan.moves) {
    if (spot && isList(spot.holder.node)) addTo(arriving, spot.holder, { item, spot });
    const place = placeOf(item);
    // A model in another tree stays there, and its claim here is refused when the transaction ends.
    if (!place || (item.model?.parent === place.holder && !reach.mayTake(item.model))) continue;
    const { holder } = place;
    const ledger = ledgerOf(holder);
    const key = isList(holder) ? item.indexIn(ledger) : place.key;
    const beside = (index: number): Item | undefined =>
      isList(holder) && index >= 0 && index < holder.length
        ? ledger.itemAt(index, holder.at(index))
        : undefined;
    const neighbours = isList(holder)
      ? ([beside(+key! - 1), beside(+key! + 1)] as const)
      : ([] as const);
    stamps.at(holder).leave(item, ledger, key, neighbours, versionFor(item));
    if (isList(holder)) addTo(leaving, ledger, [key as number, item]);
    else if (!plan.writes.has(ledger.slotAt(key))) emptied.push(ledger.slotAt(key));
  }
  for (const slot of emptied) write(slot, emptyFor(slot), stamps);
  for (const [slot, { from }] of plan.writes) {
    const { node } = slot.holder;
    const item = isList(node)
      ? undefined
      : modelIn(node, slot.key, standing(from).value)?.extras?.ledger?.item;
    const isMissing = item && !plan.moves.get(item)?.spot;
    write(slot, isMissing ? emptyFor(slot) : standing(from), stamps);
    if (item && !isMissing) arrive(item, versionFor(item), stamps);
  }
  for (const [ledger, items] of leaving) remove(ledger, items);
  for (const [ledger, arrivals] of arriving) {
    insert(ledger, arrivals);
    for (const { item } of arrivals) arrive(item, versionFor(item), stamps.at(ledger.node));
  }
  endRuns(stamps);
  copyShared();
  endRuns();
}

function addTo<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
  if (!lists.get(key)?.push(value)) lists.set(key, [value]);
}

/** A holder that leaves the tree, or is outside it, keeps a copy of what is taken from it. */
function freeModels({ moves }: Plan, reach: Reach): void {
  const stays = (start: Node): boolean => {
    for (let node: Node | undefined = start; node; node = node.parent) {
      const item = node.extras?.ledger?.item;
      if (item && moves.has(item) && !moves.get(item)!.spot) return false;
    }
    return reach.holds(start);
  };
  const held = [...moves].flatMap(([{ model }, { move, spot }]) => {
    if (!spot || !model?.parent || !reach.mayTake(model)) return [];
    const isKnown = move.wasSeenArriving && reach.reaches(model.parent);
    return isKnown || stays(model.parent) ? [] : [model];
  });
  // What stays in the tree unrecorded is in a transient field.
  for (const model of held) {
    // An earlier part may have closed a cycle, which cannot be copied.
    refuseCycles(model, "it would put a model inside itself, after a change from elsewhere.");
    leaveCopy(model, !reach.holds(model.parent!) && reach.holds(model.parent!.owner));
  }
  endRuns();
}

function emptyFor({ holder }: Slot): Version {
  return { value: holder.node.kind === "model" ? null : ABSENT };
}

function write(slot: Slot, version: Version, stamps: Stamps): void {
  const { holder, key } = slot;
  const { node } = holder;
  const index = key instanceof Item ? key.indexIn(holder) : -1;
  // The collection that it held may have had an heir since.
  const heir = nodeOf(version.value)?.extras?.ledger?.node;
  if (heir && !heir.parent) revise(version, "value", heir.value);
  const { value, rank } = version;
  const isRanked =
    (node.kind === "object" || node.kind === "map") && (value === ABSENT || rank !== undefined);
  // No recorder hears a write that changes nothing, so the two versions must count as one.
  const now = standing(slot.version);
  if (now !== version && Object.is(now.value, value) && (value === ABSENT || rank === undefined))
    revise(now, "voidFor", version);
  stamps.at(node).write(slot, valueAt(slot), version, isRanked ? node.rankOf(key) : undefined);
  if (isList(node)) return splice(node, index, 1, [value]);
  reviseEntry(holder.slots, key, slot);
  putBack(node as KeyedNode, key, value, rank);
}

function arrive(item: Item, version: Version, stamps: Stamps): void {
  stamps.arrive(item, version);
  revise(item, "leftFrom", undefined);
  // With no spot at all, the version would say that the item is nowhere.
  const { holder, key, moment } = version.spot!;
  revise(version, "spot", { holder, key, neighbours: NONE, moment });
}

function remove(ledger: Ledger, items: [number, Item][]): void {
  const list = ledger.node as ListNode;
  const stretches: [at: number, count: number][] = [];
  items
    .sort(([a], [b]) => a - b)
    .forEach(([index], removed) => {
      const last = stretches.at(-1);
      if (last?.[0] === index - removed) last[1]++;
      else stretches.push([index - removed, 1]);
    });
  for (const [at, count] of stretches) splice(list, at, count, []);
  if (holdsValues(list))
    spliceCells(
      ledger,
      stretches.map(([at, count]) => [at, count, []]),
    );
}

function insert(ledger: Ledger, arrivals: Arrival[]): void {
  const list = ledger.node as ListNode;
  // Items that stood side by side come back as one.
  const rows: Arrival[][] = [];
  for (const arrival of arrivals.sort((a, b) => (a.spot.key as number) - (b.spot.key as number))) {
    const row = rows.at(-1);
    if (row && row.at(-1)!.item === arrival.spot.neighbours[0]) row.push(arrival);
    else rows.push([arrival]);
  }
  let added = 0;
  const splices = rows
    .map((row) => ({ at: gapFor(ledger, row), items: row.map(({ item }) => item) }))
    .sort((a, b) => a.at - b.at)
    .map(({ at, items }) => [at + (added += items.length) - items.length, 0, items] as const);
  for (const row of rows) {
    const neighbours = neighboursOf(row).map((item) => item && weakly(item));
    const cameBack = { neighbours, moment: row[0]!.spot.moment };
    for (const { item } of row) revise(item, "cameBack", cameBack);
  }
  for (const [at, , items] of splices) {
    splice(
      list,
      at,
      0,
      items.map(({ value }) => value),
    );
    if (list.kind === "set") for (const item of items) reviseEntry(ledger.slots, item.value, item);
  }
  if (holdsValues(list)) spliceCells(ledger, splices);
}
