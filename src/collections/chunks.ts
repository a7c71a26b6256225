import { spliceInPlace } from "./collection.js";

/** How many items a chunk starts with. It is cut again at twice that. */
export const CHUNK = 256;

/** `Array.prototype.indexOf`, except that it finds NaN. */
export function positionIn(items: readonly unknown[], value: unknown): number {
  return value === value ? items.indexOf(value) : items.findIndex(Number.isNaN);
}

/** A list in short pieces, so that a splice shifts one piece and not all that comes after it. */
export class Chunks {
  length = 0;
  private readonly chunks: unknown[][] = [[]];
  /** The chunk last used, and the index of its first item. The next use is usually near. */
  private cursor = 0;
  #start = 0;
  /** The chunk of each item, once a searchable list has more than one. */
  private homes: Map<unknown, unknown[]> | undefined = undefined;

  constructor(
    items: readonly unknown[],
    private readonly isSearchable: boolean,
  ) {
    this.splice(0, [], items);
  }

  /** Moves the cursor to the chunk that has `index`, or else to the nearest. */
  #seek(index: number): unknown[] {
    const { chunks } = this;
    while (this.cursor && index < this.#start) this.#start -= chunks[--this.cursor]!.length;
    while (this.cursor < chunks.length - 1 && index >= this.#start + chunks[this.cursor]!.length) {
      this.#start += chunks[this.cursor++]!.length;
    }
    return chunks[this.cursor]!;
  }

  at(index: number): unknown {
    return this.#seek(index)[index - this.#start];
  }

  slice(start: number, end: number): unknown[] {
    const items = [];
    for (let index = start; index < Math.min(end, this.length); index++) items.push(this.at(index));
    return items;
  }

  indexOf(value: unknown): number {
    const home = this.homes?.get(value);
    let start = 0;
    for (let cursor = 0; cursor < this.chunks.length; cursor++) {
      const chunk = this.chunks[cursor]!;
      const offset = !home || chunk === home ? positionIn(chunk, value) : -1;
      if (offset >= 0) {
        this.cursor = cursor;
        this.#start = start;
        return start + offset;
      }
      start += chunk.length;
    }
    return -1;
  }

  splice(index: number, removed: readonly unknown[], added: readonly unknown[]): void {
    const { chunks, homes } = this;
    const chunk = this.#seek(index);
    const offset = index - this.#start;
    let next = this.cursor + 1;
    while (chunk.length < offset + removed.length) chunk.push(...chunks[next++]!);
    spliceInPlace(chunk, offset, removed.length, added);
    this.length += added.length - removed.length;
    if (homes) for (const item of removed) homes.delete(item);
    if (next > this.cursor + 1 || !chunk.length || chunk.length > 2 * CHUNK) this.#cut(chunk, next);
    else if (homes) for (const item of added) homes.set(item, chunk);
  }

  /** Puts `items`, in pieces, in place of the chunks from the cursor up to `end`. */
  #cut(items: unknown[], end: number): void {
    const { chunks, cursor } = this;
    const pieces: unknown[][] = [];
    for (let at = 0; at < items.length; at += CHUNK) pieces.push(items.slice(at, at + CHUNK));
    spliceInPlace(chunks, cursor, end - cursor, pieces);
    if (!chunks.length) chunks.push([]);
    if (cursor === chunks.length) this.#start -= chunks[--this.cursor]!.length;
    if (this.isSearchable && chunks.length > 1) this.homes ??= new Map();
    const { homes } = this;
    if (homes) for (const piece of pieces) for (const item of piece) homes.set(item, piece);
  }
}
