// Lists how a tree differs from its baseline, as edits that apply in the order given.
import { indexIn, stepTo } from "../core/ancestry.js";
import {
  ABSENT,
  fieldAt,
  isList,
  ownedNode,
  type FieldSpec,
  type KeyedNode,
  type ListNode,
  type Node,
} from "../core/node.js";
import { Encoder, isInSnapshot, PRESENT } from "../model/encode.js";
import type { Patch } from "../snapshot/patch.js";
import type { Baseline } from "./baseline.js";
import { Comparison, type Strictness } from "./comparison.js";
import { firstIndex, hunkAt, type Hunk } from "./hunks.js";

/** One entry of `holder` that differs. `ABSENT` on one side makes it an addition or a removal. */
export interface Difference {
  path: string;
  holder: Node;
  field: FieldSpec;
  before: unknown;
  after: unknown;
}

export function differencesFrom(
  baseline: Baseline,
  strictness: Exclude<Strictness, "meaning">,
): Difference[] {
  const differ = new Differ(baseline, strictness);
  differ.nodes(baseline.root, baseline.root, "");
  return differ.found;
}

class Differ extends Comparison {
  readonly found: Difference[] = [];

  nodes(old: Node, now: Node, path: string): void {
    if (old === now && !this.baseline.records.has(now)) return;
    if (isList(old)) return this.lists(old, now as ListNode, path);
    for (const key of this.keysToCompare(old, now as KeyedNode)) {
      const before = this.baseline.get(old, key);
      this.entry(
        now,
        fieldAt(now, key),
        before,
        (now as KeyedNode).get(key),
        path + stepTo(now, key),
      );
    }
  }

  private entry(
    holder: Node,
    field: FieldSpec,
    before: unknown,
    after: unknown,
    path: string,
  ): void {
    const old = ownedNode(field, before);
    const now = ownedNode(field, after);
    if (old && now && this.canDescend(holder, old, now)) return this.nodes(old, now, path);
    if (this.differs(holder, field, before, after))
      this.found.push({ path, holder, field, before, after });
  }

  private canDescend(holder: Node, old: Node, now: Node): boolean {
    if (!this.areComparable(old, now)) return false;
    // In a list, another model, or data from another position, is an item lost and one gained.
    if (old !== now && isList(holder) && (now.kind === "model" || this.baseline.includes(now)))
      return false;
    if (old.kind !== "map") return true;
    // A pointer cannot name any other key.
    return [...this.keysToCompare(old, now as KeyedNode)].every((key) => typeof key === "string");
  }

  private lists(old: ListNode, now: ListNode, path: string): void {
    const hunks = this.hunksToCompare(old, now);
    for (const hunk of hunks) this.hunk(now, hunk, path);
    const indexes = [...this.editedIn(now)].map((child) => indexIn(now, child));
    if (indexes.length > 1) indexes.sort((a, b) => a - b);
    for (const index of indexes) {
      const item = now.items[index];
      if (!hunkAt(hunks, index)) this.entry(now, now.field, item, item, `${path}/${index}`);
    }
  }

  /** Works from left to right, so that an item's final index is also its index at that step. */
  private hunk(list: ListNode, { at, length, before }: Hunk, path: string): void {
    const after = list.items.slice(at, at + length);
    const edit = (old: unknown, now: unknown, index: number): void =>
      this.entry(list, list.field, old, now, `${path}/${at + index}`);
    let from = 0;
    let to = 0;
    const anchors = align(before, after, (old, now) => this.areAlike(list, old, now));
    for (const [oldIndex, newIndex] of [...anchors, [before.length, length] as const]) {
      while (from < oldIndex && to < newIndex) edit(before[from++], after[to], to++);
      // From the back, so that replaying many removals does not shift the list each time.
      for (let last = oldIndex - 1; last >= from; last--)
        edit(before[last], ABSENT, to + last - from);
      while (to < newIndex) edit(ABSENT, after[to], to++);
      from = oldIndex;
      if (to < length) edit(before[from++], after[to], to++);
    }
  }
}

type Pair = readonly [number, number];

/** Pairs of indexes, in order, of as many items as possible that stayed. */
function align(
  before: unknown[],
  after: unknown[],
  alike: (old: unknown, now: unknown) => boolean,
): Pair[] {
  const head: Pair[] = [];
  const tail: Pair[] = [];
  let start = 0;
  let oldEnd = before.length;
  let newEnd = after.length;
  while (start < oldEnd && start < newEnd && alike(before[start], after[start]))
    head.push([start, start++]);
  while (start < oldEnd && start < newEnd && alike(before[oldEnd - 1], after[newEnd - 1]))
    tail.push([--oldEnd, --newEnd]);
  const oldIndexes = new Map<unknown, number>();
  for (let index = start; index < oldEnd; index++) oldIndexes.set(before[index], index);
  // The longest run of old indexes that still ascends: `runs[n]` ends the best one of n + 1 items.
  interface Run {
    pair: Pair;
    previous: Run | undefined;
  }
  const runs: Run[] = [];
  for (let index = start; index < newEnd; index++) {
    const oldIndex = oldIndexes.get(after[index]);
    if (oldIndex === undefined) continue;
    const length = firstIndex(runs, (run) => run.pair[0] >= oldIndex);
    runs[length] = { pair: [oldIndex, index], previous: runs[length - 1] };
  }
  for (let run = runs.at(-1); run; run = run.previous) tail.push(run.pair);
  return head.concat(tail.reverse());
}

function exists({ holder, field }: Difference, value: unknown): boolean {
  return value !== ABSENT && (holder.kind !== "model" || isInSnapshot(field, value));
}

function toPatch(difference: Difference, from: unknown, to: unknown, encoder: Encoder): Patch {
  const { path, holder, field } = difference;
  if (!exists(difference, to)) return { op: "remove", path };
  const value = holder.kind === "model" ? encoder.field(field, to) : encoder.item(field, to);
  return { op: exists(difference, from) ? "replace" : "add", path, value };
}

export function forwardPatches(differences: Difference[]): Patch[] {
  const encoder = new Encoder(PRESENT);
  return differences.map((found) => toPatch(found, found.before, found.after, encoder));
}

export function inversePatches(differences: Difference[], baseline: Baseline): Patch[] {
  const encoder = new Encoder(baseline);
  return differences.map((found) => toPatch(found, found.after, found.before, encoder)).reverse();
}
