import { firstIndex } from "../core/first-index.js";
import type { Entry } from "./entries.js";
import { standsAt } from "./fold.js";

/** Above this, one pass over all entries is cheaper than a search for each. */
const FEW = 64;

/** Entries in an order, and their items as a frozen array. */
export class Ordered {
  entries: Entry[] = [];
  /** Beside the entries, since to copy items out of those would touch memory all over the heap. */
  private items: unknown[] = [];
  private frozen: readonly unknown[] = Object.freeze([]);
  private isTouched = false;

  constructor(private readonly compare: (a: Entry, b: Entry) => number) {}

  /** The same array until its members or their order change. */
  get result(): readonly unknown[] {
    const { items, frozen, isTouched } = this;
    this.isTouched = false;
    if (!isTouched || (items.length === frozen.length && standsAt(items, frozen, 0))) return frozen;
    return (this.frozen = Object.freeze(items.slice()));
  }

  clear(): void {
    [this.entries, this.items, this.isTouched] = [[], [], true];
  }

  replace(gone: readonly Entry[], come: Entry[]): void {
    if (gone.length) this.#remove(gone);
    if (come.length) this.#insert(come.sort(this.compare));
    this.isTouched ||= gone.length + come.length > 0;
  }

  #remove(gone: readonly Entry[]): void {
    const { entries, items } = this;
    if (gone.length > FEW) {
      const many = new Set(gone);
      this.items = items.filter((_, at) => !many.has(entries[at]!));
      this.entries = entries.filter((entry) => !many.has(entry));
      return;
    }
    for (const entry of gone) {
      const at = entries.indexOf(entry);
      entries.splice(at, 1);
      items.splice(at, 1);
    }
  }

  #insert(come: readonly Entry[]): void {
    const { entries, items, compare } = this;
    const places = come.map((entry) => firstIndex(entries, (other) => compare(entry, other) < 0));
    // The usual case, in which the engine moves the rest far faster than a loop can.
    if (come.length === 1) {
      entries.splice(places[0]!, 0, come[0]!);
      return void items.splice(places[0]!, 0, come[0]!.item);
    }
    let from = entries.length;
    for (const entry of come) {
      entries.push(entry);
      items.push(entry.item);
    }
    for (let next = come.length, to = entries.length; next--;) {
      for (const place = places[next]!; from > place;) {
        entries[--to] = entries[--from]!;
        items[to] = items[from];
      }
      entries[--to] = come[next]!;
      items[to] = come[next]!.item;
    }
  }
}
