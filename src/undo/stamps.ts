// Enters one run's changes in the ledgers. Every recorder that heard the run gets the same edits.
import { spliceInPlace } from "../collections/collection.js";
import { current, provisionally, revise, reviseEntry } from "../core/context.js";
import {
  ABSENT,
  extrasOf,
  fieldAt,
  isList,
  nodeOf,
  ownedNode,
  takeNodeId,
  type DictionaryNode,
  type Node,
} from "../core/node.js";
import { keepSpecimen } from "../core/specimens.js";
import type { Baseline } from "../tracking/baseline.js";
import {
  holdsValues,
  readChanges,
  type KeyedChange,
  type ListChange,
} from "../tracking/changes.js";
import {
  itemOf,
  knownLedger,
  ledgerOf,
  standing,
  type Edit,
  type Item,
  type Ledger,
  type Slot,
  type Spot,
  type Version,
} from "./ledger.js";

export interface Note {
  readonly edit: Edit;
  readonly kind: "write" | "leave" | "arrive";
}

/** Past this many hunks, an array's cells are laid out anew and not spliced. */
const FEW = 8;

export class Stamps {
  readonly moment = takeNodeId();
  /** The collections that have handed their ledgers on. */
  readonly inherited = new Set<Node>();
  /** Whether any recorder keeps the edits. If not, places only lose their versions. */
  isKept = true;
  /** Whether models that arrive are someone else's. */
  isForeign = false;
  readonly #notesByNode = new Map<Node, Note[]>();
  readonly #edits = new Map<Slot | Item, Edit>();
  #notes: Note[] = [];

  /** Directs the next notes to a node, whose changes then need not be read. */
  at(node: Node): this {
    this.#notesByNode.set(node, (this.#notes = this.#notesByNode.get(node) ?? []));
    return this;
  }

  notesOf(baseline: Baseline, node: Node): Note[] {
    if (!this.#notesByNode.has(node) && !this.inherited.has(node)) {
      this.at(node);
      readChanges(
        baseline,
        node,
        node,
        (old, now) => this.#inherit(baseline, old, now),
        (change) => ("hunks" in change ? this.#list(change) : this.#keyed(baseline, change)),
      );
    }
    return this.#notesByNode.get(node) ?? [];
  }

  /** Gives a place its version for this run. Returns the one that it leaves. */
  note(place: Slot | Item, kind: Note["kind"], to: Version = {}): Version {
    let edit = this.#edits.get(place);
    if (!edit) {
      this.#edits.set(place, (edit = { place, from: standing(place.version), to }));
      revise(place, "version", to);
    }
    this.#notes.push({ edit, kind });
    return edit.from;
  }

  write(slot: Slot, before: unknown, to: Version, rank?: number): void {
    // Something changed it that no recorder heard.
    if (!Object.is(standing(slot.version).value, before))
      revise(slot, "version", { value: before });
    this.note(slot, "write", to).rank = rank;
  }

  leave(
    item: Item,
    holder: Ledger,
    key: unknown,
    neighbours: Spot["neighbours"],
    to?: Version,
  ): void {
    const spot = { holder, key, neighbours, moment: this.moment };
    revise(this.note(item, "leave", to), "spot", spot);
    revise(item, "leftFrom", spot);
  }

  arrive(item: Item, to?: Version): void {
    this.note(item, "arrive", to);
  }

  #keyed(baseline: Baseline, { old, now, entries }: KeyedChange): void {
    const ledger = this.isKept ? ledgerOf(now) : knownLedger(now);
    const ranks = baseline.records.get(old)?.ranks;
    for (let index = 0; index < entries.length; index++) {
      const { 0: key, 1: before, 2: after } = entries[index]!;
      const was = modelIn(now, key, before);
      const is = modelIn(now, key, after);
      if (!this.isKept) {
        this.#forget(ledger, key);
        this.#displace(now, [was], [is]);
        continue;
      }
      const isGone = after === ABSENT && old.kind !== "model";
      const rank = isGone
        ? (ranks?.get(key) ?? old.rankOf(key))
        : old === now
          ? ranks?.get(key)
          : undefined;
      this.write(ledger!.slotAt(key, before), before, { value: after }, rank);
      if (was) this.leave(itemOf(was), ledger!, key, []);
      if (is?.parent === now) this.arrive(itemOf(is));
    }
  }

  #list(change: ListChange): void {
    const { now, hunks, before, after, sources, placed } = change;
    const ledger = this.isKept ? ledgerOf(now) : knownLedger(now);
    const hasCells = holdsValues(now) && !!ledger;
    const length = now.length - after.length + before.length;
    if (hasCells && ledger.cells.length !== length) ledger.cells = Array.from({ length });
    const stays = new Set(sources.filter((_, index) => !placed.has(index)));
    const items: (Item | undefined)[] = [];
    let shift = 0;
    for (const hunk of hunks) {
      const start = hunk.at - shift;
      const count = hunk.before.length;
      const itemAt = (offset: number): Item | undefined => {
        const index = start + offset;
        if (index < 0 || index >= length) return undefined;
        const outside = offset < 0 ? hunk.at - 1 : hunk.at + hunk.length;
        return ledger!.itemAt(index, offset in hunk.before ? hunk.before[offset] : now.at(outside));
      };
      for (let offset = 0; offset < count; offset++) {
        if (this.isKept && !stays.has(items.length + offset)) {
          this.leave(itemAt(offset)!, ledger!, start + offset, [
            itemAt(offset - 1),
            itemAt(offset + 1),
          ]);
        }
      }
      // Only now, since an item gets its cell also as the neighbour of a later one.
      for (let offset = 0; offset < count; offset++)
        items.push(hasCells ? ledger.cells[start + offset] : undefined);
      shift += hunk.length - count;
    }
    const cells = after.map((value, index) => {
      const source = sources[index]!;
      let item = items[source];
      if (hasCells && source >= 0 && !Object.is(before[source], value) && (item || this.isKept)) {
        item ??= ledger.newCell(before[source]);
        this.write(item.slot!, before[source], { value });
      }
      if (!placed.has(index)) return item;
      if (this.isKept) item ??= hasCells ? ledger.newCell(value) : ledger!.itemAt(0, value);
      if (item && (!item.model || item.model.parent === now)) this.arrive(item);
      return item;
    });
    if (hasCells) {
      let taken = 0;
      spliceCells(
        ledger,
        hunks.map(({ at, length, before }) => [
          at,
          before.length,
          cells.slice(taken, (taken += length)),
        ]),
      );
    }
    if (this.isKept || hasCells) return;
    const left = before.filter((_, index) => !stays.has(index));
    if (now.field.owns === "models") {
      this.#displace(
        now,
        left.map(nodeOf),
        [...placed].map((index) => nodeOf(after[index])),
      );
    } else {
      const isMoved = new Set(after);
      for (const member of left) if (!isMoved.has(member)) this.#forget(ledger, member);
    }
  }

  #forget(ledger: Ledger | undefined, key: unknown): void {
    const place = ledger?.slots.get(key);
    if (!place) return;
    revise(place, "version", {});
    reviseEntry(ledger!.slots, key, undefined);
  }

  #displace(holder: Node, left: (Node | undefined)[], came: (Node | undefined)[]): void {
    for (const model of [...left, ...came]) {
      const item = model?.extras?.ledger?.item;
      if (item) revise(item, "version", {});
    }
    if (!this.isForeign || !came.some(Boolean)) return;
    for (let node: Node | undefined = holder; node; node = node.parent) {
      const item = node.extras?.ledger?.item;
      if (item) revise(item, "visitedAt", this.moment);
    }
  }

  /** Assigning a collection in place of another is an edit of one place, which later ones can join. */
  #inherit(baseline: Baseline, old: Node, now: Node): boolean {
    if (knownLedger(now)) return false;
    if (!isList(old) && !inheritOrder(baseline, old as DictionaryNode, now as DictionaryNode))
      return false;
    this.inherited.add(old);
    const ledger = this.isKept ? ledgerOf(old) : knownLedger(old);
    if (ledger) {
      revise(extrasOf(now), "ledger", ledger);
      revise(ledger, "node", now);
    }
    const slot = knownLedger(now.parent!)?.slots.get(now.key);
    const version = slot && standing(slot.version);
    if (version?.value === old.value) revise(version, "value", now.value);
    return true;
  }
}

keepSpecimen(new Stamps());

export function modelIn(holder: Node, key: unknown, value: unknown): Node | undefined {
  if (typeof value !== "object") return undefined;
  const node = ownedNode(fieldAt(holder, key), value);
  return node?.kind === "model" ? node : undefined;
}

/** Gives an heir's keys the ranks that they had. It fails if their order has changed. */
function inheritOrder(baseline: Baseline, old: DictionaryNode, now: DictionaryNode): boolean {
  const deleted = baseline.records.get(old)?.ranks;
  const ranks = new Map<unknown, number>();
  let last = -1;
  old.rankOf(undefined);
  for (const key of now.keys()) {
    const rank =
      baseline.get(old, key) === ABSENT ? takeNodeId() : (deleted?.get(key) ?? old.rankOf(key)!);
    ranks.set(key, rank);
    // An object sorts such keys by itself.
    if (now.kind === "object" && /^\d+$/.test(key as string)) continue;
    if (rank < last) return false;
    last = rank;
  }
  revise(now, "ranks", ranks);
  return true;
}

/** Each splice is given in order, at the index that it has once those before it are made. */
export function spliceCells(
  ledger: Ledger,
  splices: (readonly [at: number, count: number, added: (Item | undefined)[]])[],
): void {
  const { cells } = ledger;
  if (splices.length > FEW) {
    const laid: (Item | undefined)[] = [];
    let next = 0;
    for (const [at, count, added] of splices) {
      while (laid.length < at) laid.push(cells[next++]);
      for (const cell of added) laid.push(cell);
      next += count;
    }
    revise(ledger, "cells", laid.concat(cells.slice(next)));
  }
  for (const [at, count, added] of splices) {
    added.forEach((cell, offset) => cell && (cell.index = at + offset));
    if (splices.length > FEW) continue;
    const removed = cells.slice(at, at + count);
    spliceInPlace(cells, at, count, added);
    if (current.depth)
      provisionally({ undo: () => spliceInPlace(cells, at, added.length, removed) });
  }
}
