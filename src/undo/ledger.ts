// To take one change back past later ones, we must know whether its work still stands. So each
// place that a step touches holds a version, and each write to it makes a new one. An edit is a
// pair of versions: it stands while its place holds the second, and going back restores the first.
import { indexIn } from "../core/ancestry.js";
import { revise, reviseEntry } from "../core/context.js";
import { ABSENT, extrasOf, nodeOf, takeNodeId, type ListNode, type Node } from "../core/node.js";
import { waiting } from "../core/ownership.js";
import type { Weak } from "../core/weak.js";

export interface Version {
  /** What an entry holds. */
  value?: unknown;
  /** Noted as the version is left: where its key stood, or its item. */
  rank?: number;
  spot?: Spot;
  /** For a deletion: how many steps and pending changes may yet take it back. */
  holders?: number;
  /** The change that made it was refused or came to nothing, so it stands for the version before. */
  voidFor?: Version;
}

/** Where an item was: under a key, or in a list between two others. */
export interface Spot {
  readonly holder: Ledger;
  /** In a list, the index. */
  readonly key: unknown;
  readonly neighbours: readonly [previous?: Item, next?: Item];
  readonly moment: number;
}

/** An entry of a model, an object or a Map. With an `Item` as its key, an array item's value. */
export interface Slot {
  readonly holder: Ledger;
  readonly key: unknown;
  version: Version;
}

/** A model, or an item of an array or a Set. Its versions are the places where it has been. */
export class Item {
  readonly id = takeNodeId();
  version: Version = {};
  /** A hint of its index in an array. */
  index = 0;
  /** Its value, in an array, where that can be overwritten. */
  slot: Slot | undefined;
  /** Where it was, while it is nowhere. */
  leftFrom: Spot | undefined;
  /** Where it has come back to. It keeps no neighbour alive. */
  cameBack: { neighbours: (Weak<Item> | undefined)[]; moment: number } | undefined;
  /** When the change that first brought it was refused. No earlier step brings it back. */
  refusedAt = -1;
  /** When someone else last put a model in it. */
  visitedAt = -1;

  constructor(
    private readonly self: unknown,
    /** Absent for a model, which may be anywhere. */
    readonly list?: Ledger,
  ) {}

  get value(): unknown {
    return this.slot ? standing(this.slot.version).value : this.self;
  }

  get model(): Node | undefined {
    return this.list ? undefined : nodeOf(this.self);
  }

  /** Its index in a list, or -1. */
  indexIn(ledger: Ledger): number {
    const list = ledger.node as ListNode;
    const { model } = this;
    if (model?.parent === list) return indexIn(list, model);
    if (model) return waiting.has(model) ? list.indexOf(model.value) : -1;
    if (!this.slot) return ledger.slots.get(this.self) === this ? list.indexOf(this.self) : -1;
    const { cells } = ledger;
    if (cells[this.index] !== this && this.index >= 0) {
      // A rollback may bring it back.
      revise(this, "index", -1);
      cells.forEach((cell, index) => cell && (cell.index = index));
    }
    return this.index >= 0 && Object.is(list.at(this.index), this.value) ? this.index : -1;
  }
}

/** The places of one node. A collection hands its ledger on to its heir. */
export class Ledger {
  /** By key, or in a Set by member. */
  readonly slots = new Map<unknown, Slot | Item>();
  /** Beside an array's items, for those that need one. */
  cells: (Item | undefined)[] = [];
  /** A model's own. */
  item: Item | undefined;

  constructor(public node: Node) {}

  /** `value` is what a slot that is new is known to hold. */
  slotAt(key: unknown, value: unknown = ABSENT): Slot {
    let slot = this.slots.get(key) as Slot | undefined;
    if (!slot) reviseEntry(this.slots, key, (slot = { holder: this, key, version: { value } }));
    return slot;
  }

  /** The item with this value in a list. `index` is where it stands among the cells. */
  itemAt(index: number, value: unknown): Item {
    const list = this.node as ListNode;
    // A list of models may have a hole in passing.
    if (list.field.owns === "models") return value ? itemOf(nodeOf(value)!) : new Item(value, this);
    if (list.kind === "set") {
      if (!this.slots.has(value)) reviseEntry(this.slots, value, new Item(value, this));
      return this.slots.get(value) as Item;
    }
    const known = this.cells[index];
    return known && Object.is(known.value, value)
      ? known
      : (this.cells[index] = this.newCell(value));
  }

  newCell(value: unknown): Item {
    const item = new Item(undefined, this);
    item.slot = { holder: this, key: item, version: { value } };
    return item;
  }
}

declare module "../core/node.js" {
  interface Extras {
    ledger?: Ledger;
  }
}

export function knownLedger(node: Node): Ledger | undefined {
  const ledger = node.extras?.ledger;
  return ledger?.node === node ? ledger : undefined;
}

export function ledgerOf(node: Node): Ledger {
  return knownLedger(node) ?? (extrasOf(node).ledger = new Ledger(node));
}

export function itemOf(model: Node): Item {
  return (ledgerOf(model).item ??= new Item(model.value));
}

/** The version that counts in place of this one. */
export function standing(version: Version): Version {
  while (version.voidFor) version = version.voidFor;
  return version;
}

export interface Edit<Place = Slot | Item> {
  readonly place: Place;
  readonly from: Version;
  readonly to: Version;
}

/** An edit of where an item is, with what one recorder saw of it. */
export interface Move extends Edit<Item> {
  wasSeenLeaving: boolean;
  wasSeenArriving: boolean;
  /** It ended outside the tree. */
  isOut: boolean;
}

/** The work of one run. A step is a chain of these, from the latest back. */
export interface Part {
  readonly writes: Map<Slot, Edit<Slot>>;
  readonly moves: Map<Item, Move>;
  readonly moment: number;
}
