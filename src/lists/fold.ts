// A list is cut into parts, and those are grouped into parts again, each cached like a getter. An
// edit reruns one part on each level. When the list itself changes, it is cut anew, keeping every
// part whose items are still in a row. That one rule serves splices, moves, undo and rollback.
import { createAtom } from "mobx";
import type { Cell } from "../core/cell.js";
import { current } from "../core/context.js";
import { createCell, readCell } from "../core/getter-cache.js";
import type { ModelNode } from "../core/node.js";
import type { Tally } from "../core/spec.js";
import { cancel } from "../core/weak-computed.js";

const WIDTH = 32;
/** Fewer items than this join a neighbour, so that parts do not crumble. */
const FEWEST = 8;

export interface Folding<Item, Value> {
  /** `previous` is what it gave for the same items. */
  ofItems(items: readonly Item[], previous: Value | undefined): Value;
  combine(left: Value, right: Value): Value;
}

interface Part {
  readonly members: readonly unknown[];
  readonly cell: Cell;
  /** Its place in its level, or -1 once the next cut has kept it. */
  index: number;
}

/** What the parts of one cache share. */
export interface Owner {
  readonly node: ModelNode;
  readonly name: string;
  readonly tally: Tally;
}

export function cellOf({ node, name, tally }: Owner, compute: () => unknown): Cell {
  return createCell(node, { key: "", name, slot: -1, compute, tally });
}

function endLoan({ loan }: Cell): void {
  if (loan) loan.lender = undefined;
}

export class Fold<Item, Value> {
  private readonly levels: Part[][] = [];
  #top: (() => Value) | undefined;

  constructor(
    private readonly owner: Owner,
    private readonly folding: Folding<Item, Value>,
  ) {}

  /** Tracked. An empty list gives nothing. */
  read(): { value: Value } | undefined {
    return this.#top && { value: this.#top() };
  }

  setItems(items: readonly Item[]): void {
    const { levels } = this;
    const dropped: Part[] = [];
    let members: readonly unknown[] = items;
    let depth = 0;
    for (; members.length > WIDTH; depth++) {
      const old = levels[depth] ?? [];
      const parts = cut(members, old, (part) => this.#cache(part, depth));
      for (const part of old) if (part.index >= 0) dropped.push(part);
      parts.forEach((part, index) => (part.index = index));
      members = levels[depth] = parts;
    }
    for (const { cell } of dropped.concat(...levels.splice(depth)).reverse()) {
      endLoan(cell);
      cancel(cell.computed!);
    }
    this.#top = members.length ? this.#folder(members.slice(), depth) : undefined;
  }

  #cache(members: readonly unknown[], depth: number): Cell {
    const fold = this.#folder(members, depth);
    if (depth) return cellOf(this.owner, fold);
    const cell: Cell = cellOf(this.owner, () => {
      // The reader in a cycle goes through it again while it runs.
      if (current.readOnly !== cell) return fold();
      // A new atom each time, so that a field which this run does not read cannot make it stale.
      endLoan(cell);
      cell.loan = { atom: createAtom(this.owner.name), lender: cell.computed };
      return fold();
    });
    return cell;
  }

  #folder(members: readonly unknown[], depth: number): () => Value {
    const { folding } = this;
    let previous: Value | undefined;
    if (!depth) return () => (previous = folding.ofItems(members as Item[], previous));
    return () => {
      const parts = members as Part[];
      let value = readCell(parts[0]!.cell) as Value;
      for (let at = 1; at < parts.length; at++)
        value = folding.combine(value, readCell(parts[at]!.cell) as Value);
      return value;
    };
  }
}

export function standsAt(
  row: readonly unknown[],
  members: readonly unknown[],
  at: number,
): boolean {
  for (let offset = 0; offset < row.length; offset++) {
    // `!==` first, since `Object.is` would look into each object.
    const member = members[at + offset];
    if (row[offset] !== member && !Object.is(row[offset], member)) return false;
  }
  return true;
}

function isCrumb(length: number): boolean {
  return length > 0 && length < FEWEST;
}

function cut(
  members: readonly unknown[],
  old: Part[],
  cache: (members: unknown[]) => Cell,
): Part[] {
  const parts: Part[] = [];
  let [from, at, expected] = [0, 0, 0];
  let byFirst: Map<unknown, Part> | undefined;

  function ifHere(part: Part | undefined): Part | undefined {
    if (!part || part.index < 0 || at + part.members.length > members.length) return undefined;
    return standsAt(part.members, members, at) ? part : undefined;
  }

  function cutUpTo(end: number): void {
    for (let count = Math.ceil((end - from) / WIDTH); count; count--) {
      const slice = members.slice(from, (from += Math.ceil((end - from) / count)));
      parts.push({ members: slice, cell: cache(slice), index: 0 });
    }
  }

  while (old.length && at < members.length) {
    // Neighbours come first, since equal values may start many parts.
    const part =
      ifHere(old[expected]) ??
      ifHere(old[expected + 1]) ??
      ifHere(old[expected + 2]) ??
      ifHere((byFirst ??= new Map(old.map((each) => [each.members[0], each]))).get(members[at]));
    if (!part) {
      at++;
      continue;
    }
    expected = part.index + 1;
    const end = at + part.members.length;
    if (!isCrumb(at - from) && !isCrumb(members.length - end)) {
      cutUpTo(at);
      part.index = -1;
      parts.push(part);
      from = end;
    }
    at = end;
  }
  cutUpTo(members.length);
  return parts;
}
