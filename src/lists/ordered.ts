import { firstIndex } from "../core/first-index.js";
import type { Entry } from "./entries.js";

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
    if (
      !isTouched ||
      (items.length === frozen.length && items.every((item, at) => Object.is(item, frozen[at])))
    ) {
      return frozen;
    }
    return (this.frozen = Object.freeze(items.slice()));
  }

  clear(): void {
    [this.entries, this.items, this.isTouched] = [[], [], true];
  }

  replace(gone: readonly Entry[], come: Entry[]): void {
    if (gone.length) this.remove(gone);
    if (come.length) this.insert(come.sort(this.compare));
    this.isTouched ||= gone.length + come.length > 0;
  }

  private remove(gone: readonly Entry[]): void {
    const { entries, items } = this;
    const many = gone.length > FEW ? new Set(gone) : undefined;
    const holes = many
      ? [...entries.keys()].filter((at) => many.has(entries[at]!))
      : gone.map((entry) => entries.indexOf(entry)).sort((a, b) => a - b);
    let to = holes[0]!;
    for (let from = to, hole = 0; from < entries.length; from++) {
      if (from === holes[hole]) hole++;
      else {
        entries[to] = entries[from]!;
        items[to++] = items[from];
      }
    }
    entries.length = items.length = to;
  }

  private insert(come: readonly Entry[]): void {
    const { entries, items, compare } = this;
    const places = come.map((entry) => firstIndex(entries, (other) => compare(entry, other) < 0));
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
