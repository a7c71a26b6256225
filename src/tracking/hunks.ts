import { spliceInPlace } from "../collections/collection.js";
import { firstIndex } from "../core/first-index.js";
import type { ListNode } from "../core/node.js";
import type { Splice } from "../core/reader.js";

/** A stretch of a list that was changed: where it is now, and what it held. */
export interface Hunk {
  at: number;
  length: number;
  before: unknown[];
}

/** Neighbouring hunks, whose `at` counts from `offset`, so that a splice shifts blocks, not hunks. */
interface Block {
  offset: number;
  hunks: Hunk[];
}

const BLOCK_SIZE = 128;

/** How a list differs from what it was, as hunks in order. */
export class Hunks {
  growth = 0;
  /** How many of them hold more or fewer items than they did. */
  resized = 0;
  private readonly blocks: Block[] = [];

  /** One hunk for all that lies between the items which `before` and the list share at either end. */
  static between(before: readonly unknown[], { items }: ListNode): Hunks {
    let [at, oldEnd, end] = [0, before.length, items.length];
    while (at < oldEnd && at < end && Object.is(before[at], items[at])) at++;
    for (; at < oldEnd && at < end && Object.is(before[oldEnd - 1], items[end - 1]); end--)
      oldEnd--;
    const hunks = new Hunks();
    hunks.growth = end - oldEnd;
    hunks.resized = hunks.growth ? 1 : 0;
    const hunk = { at, length: end - at, before: before.slice(at, oldEnd) };
    if (at < end || at < oldEnd) hunks.blocks.push({ offset: 0, hunks: [hunk] });
    return hunks;
  }

  get isEmpty(): boolean {
    return !this.blocks.length;
  }

  /** Lazy, since there may be many, and the first is often enough. */
  *[Symbol.iterator](): Iterator<Hunk> {
    for (const { offset, hunks } of this.blocks) {
      for (const { at, length, before } of hunks) yield { at: at + offset, length, before };
    }
  }

  /** The hunk that covers an index, with `at` counted from that index. */
  around(index: number): Hunk | undefined {
    const { offset, hunks } = this.#blockReaching(index + 1) ?? { offset: 0, hunks: [] };
    const hunk = hunks[firstIndex(hunks, ({ at, length }) => offset + at + length > index)];
    return hunk && offset + hunk.at <= index
      ? { ...hunk, at: offset + hunk.at - index }
      : undefined;
  }

  itemsBefore({ items }: ListNode): unknown[] {
    const before: unknown[] = [];
    let next = 0;
    for (const hunk of [...this, { at: items.length, length: 0, before: [] }]) {
      while (next < hunk.at) before.push(items[next++]);
      for (const item of hunk.before) before.push(item);
      next += hunk.length;
    }
    return before;
  }

  #blockReaching(index: number): Block | undefined {
    const reaches = ({ offset, hunks }: Block): boolean =>
      offset + hunks.at(-1)!.at + hunks.at(-1)!.length >= index;
    return this.blocks[firstIndex(this.blocks, reaches)] ?? this.blocks.at(-1);
  }

  /** Folds in a splice that has just been applied. */
  add(splice: Splice): void {
    const { blocks } = this;
    const { index, removed, added } = splice;
    const block = this.#blockReaching(index) ?? (blocks[0] = { offset: 0, hunks: [] });
    const next = blocks.indexOf(block) + 1;
    const { offset, hunks } = block;
    for (let later; (later = blocks[next]); blocks.splice(next, 1)) {
      if (later.offset + later.hunks[0]!.at > index + removed.length) break;
      for (const hunk of later.hunks) hunks.push({ ...hunk, at: hunk.at + later.offset - offset });
    }
    this.#merge(block, splice);
    const growth = added.length - removed.length;
    this.growth += growth;
    if (growth)
      for (let later = next; later < blocks.length; later++) blocks[later]!.offset += growth;
    if (!hunks.length) blocks.splice(next - 1, 1);
    if (hunks.length > 2 * BLOCK_SIZE)
      blocks.splice(next, 0, { offset, hunks: hunks.splice(BLOCK_SIZE) });
  }

  #merge({ offset, hunks }: Block, { node, index, removed, added }: Splice): void {
    const start = index - offset;
    const end = start + removed.length;
    const growth = added.length - removed.length;
    const first = firstIndex(hunks, (hunk) => hunk.at + hunk.length >= start);
    const at = Math.min(start, hunks[first]?.at ?? start);
    let next = first;
    let cursor = start;
    let before: unknown[] = [];
    for (let hunk; (hunk = hunks[next]) && hunk.at <= end; next++) {
      // A loop that works backwards would otherwise copy one ever longer hunk at each step.
      if (hunk.at === end && end > start && hunk.before.length > BLOCK_SIZE) break;
      if (isResized(hunk)) this.resized--;
      if (hunk.at > cursor) before = join(before, removed.slice(cursor - start, hunk.at - start));
      before = join(before, hunk.before);
      cursor = hunk.at + hunk.length;
    }
    if (cursor < end) before = join(before, removed.slice(cursor - start));
    const merged = { at, length: Math.max(cursor, end) - at + growth, before };
    if (growth) for (let later = next; later < hunks.length; later++) hunks[later]!.at += growth;
    if (isResized(merged)) this.resized++;
    const isUndone =
      !isResized(merged) && before.every((item, n) => Object.is(item, node.at(offset + at + n)));
    hunks.splice(first, next - first, ...(isUndone ? [] : [merged]));
  }
}

function isResized({ before, length }: Hunk): boolean {
  return before.length !== length;
}

/** Grows the longer of the two, so that a long run of small edits does not copy it each time. */
function join(head: unknown[], tail: unknown[]): unknown[] {
  const [longer, at, shorter] =
    head.length < tail.length ? [tail, 0, head] : [head, head.length, tail];
  spliceInPlace(longer, at, 0, shorter);
  return longer;
}
