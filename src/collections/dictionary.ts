import { ABSENT, takeNodeId, type DictionaryNode } from "../core/node.js";
import type { EntryPoint } from "../core/probe.js";
import { Collection, EVERYTHING, KEYS } from "./collection.js";
import { edit, setEntry } from "./edit.js";

/** Entries by key, in an order that a rollback or an undo can restore. */
export abstract class Dictionary extends Collection implements DictionaryNode {
  abstract readonly kind: "object" | "map";
  abstract readonly value: object;

  /** Numbered at the first delete. Finding a position at each one would take linear time. */
  ranks: Map<unknown, number> | undefined = undefined;
  #disordered = false;
  /** Goes up when entries are put back, or put in order. */
  restorations = 0;

  abstract get(key: unknown): unknown;
  protected abstract storedKeys(): unknown[];
  protected abstract write(key: unknown, value: unknown): void;

  keys(): unknown[] {
    this.restoreOrder();
    return this.storedKeys();
  }

  /** Done on demand, so that putting many keys back sorts once. */
  restoreOrder(): void {
    if (!this.#disordered) return;
    this.#disordered = false;
    this.restorations++;
    for (const key of this.storedKeys().sort((a, b) => this.rankOf(a)! - this.rankOf(b)!)) {
      const value = this.get(key);
      this.write(key, ABSENT);
      this.write(key, value);
    }
  }

  rankOf(key: unknown): number | undefined {
    this.ranks ??= new Map(this.storedKeys().map((stored) => [stored, takeNodeId()]));
    return this.ranks.get(key);
  }

  store(key: unknown, value: unknown, rank: number | undefined): void {
    const isNew = this.get(key) === ABSENT;
    this.write(key, value);
    if (value === ABSENT) this.ranks?.delete(key);
    else if (isNew) this.ranks?.set(key, rank ?? takeNodeId());
    if (rank !== undefined) {
      this.#disordered = true;
      this.restorations++;
    }
    if (isNew || value === ABSENT) this.changed(KEYS);
    this.changed(key);
    this.changed(EVERYTHING);
  }

  /** A user's write of one entry. Returns whether the key was there. */
  assign(key: unknown, value: unknown, entry: EntryPoint): boolean {
    const existed = this.get(key) !== ABSENT;
    edit(this, entry, value === ABSENT ? key : value, () => setEntry(this, key, value));
    return existed;
  }
}
