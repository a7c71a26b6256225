// Whether something differs from its baseline. The search follows the records to what changed,
// and stops at the first difference.
import { isSameData } from "../collections/plain-data.js";
import { indexIn } from "../core/ancestry.js";
import {
  ABSENT,
  fieldAt,
  isList,
  isSameValue,
  nodeOf,
  ownedNode,
  type FieldSpec,
  type KeyedNode,
  type ListNode,
  type Node,
} from "../core/node.js";
import type { Baseline, NodeRecord } from "./baseline.js";
import { hunkAt, isResized, itemsBefore, totalGrowth, type Hunk } from "./hunks.js";

/**
 * - `"identity"`: another model is a difference, even with equal fields.
 * - `"value"`: only what a snapshot would show is.
 * - `"meaning"`: as `"value"`, but a field's `equals` counts, and the order in a Set does not.
 */
export type Strictness = "identity" | "value" | "meaning";

/** In each pair of arguments, the first is read as it was, and the second as it is. */
export class Comparison {
  constructor(
    readonly baseline: Baseline,
    readonly strictness: Strictness,
  ) {}

  hasChanged(): boolean {
    return this.nodesDiffer(this.baseline.root, this.baseline.root);
  }

  /** Compares two values of an entry of `holder`. */
  differs(holder: Node, field: FieldSpec, before: unknown, after: unknown): boolean {
    const old = ownedNode(field, before);
    const now = ownedNode(field, after);
    if (old && now) return this.nodesDiffer(old, now);
    if (before === after || isSameValue(before, after)) return false;
    if (holder.kind !== "model" || old || now || before == null || after == null) return true;
    if (this.strictness === "meaning" && field.equals) return !field.equals(before, after);
    return !field.codec || !isSameData(field.codec.encode(before), field.codec.encode(after));
  }

  /** Whether two nodes can be compared entry by entry. */
  areComparable(old: Node, now: Node): boolean {
    if (old.kind !== "model" || old === now) return old.kind === now.kind;
    return this.strictness !== "identity" && now.kind === "model" && old.shape === now.shape;
  }

  nodesDiffer(old: Node, now: Node): boolean {
    if (old === now && !this.baseline.records.has(now)) return false;
    if (!this.areComparable(old, now)) return true;
    if (isList(old)) return this.listsDiffer(old, now as ListNode);
    for (const key of this.keysToCompare(old, now as KeyedNode)) {
      const before = this.baseline.get(old, key);
      if (this.differs(now, fieldAt(now, key), before, (now as KeyedNode).get(key))) return true;
    }
    return false;
  }

  keysToCompare(old: KeyedNode, now: KeyedNode): Iterable<unknown> {
    const record = old === now ? this.baseline.records.get(now) : undefined;
    if (now.kind !== "model") return this.entriesToCompare(old, now, record);
    const fields: FieldSpec[] = [];
    for (const field of now.shape.fields) {
      if (field.transient) continue;
      if (!record || record.slots?.has(field) || record.below?.has(nodeOf(now.get(field))!))
        fields.push(field);
    }
    return fields;
  }

  /** Lazy, since there may be many, and the first difference is often enough. */
  private *entriesToCompare(
    old: KeyedNode,
    now: KeyedNode,
    record?: NodeRecord,
  ): Iterable<unknown> {
    if (record) {
      yield* record.slots?.keys() ?? [];
      for (const child of record.below ?? []) if (!record.slots?.has(child.key)) yield child.key;
    } else {
      yield* now.keys();
      for (const key of this.baseline.keys(old)) if (now.get(key) === ABSENT) yield key;
    }
  }

  private listsDiffer(old: ListNode, now: ListNode): boolean {
    const { items, field } = now;
    const hunks = this.hunksToCompare(old, now);
    if (hunks.length && !this.isOnlyReordered(now, hunks)) {
      if (hunks.some(isResized)) return true;
      for (const { at, before } of hunks) {
        for (let offset = 0; offset < before.length; offset++) {
          const [was, is] = [before[offset], items[at + offset]];
          if (was !== is && this.differs(now, field, was, is)) return true;
        }
      }
    }
    for (const child of this.editedIn(now)) {
      if (this.isInPlace(child, hunks) && this.nodesDiffer(child, child)) return true;
    }
    return false;
  }

  /** Whether a Set has the members that it had, where their order makes no difference. */
  isOnlyReordered({ kind, value }: ListNode, hunks: readonly Hunk[]): boolean {
    const isKept = (member: unknown): boolean =>
      Set.prototype.has.call(value, member) && !this.baseline.records.has(nodeOf(member)!);
    return (
      kind === "set" &&
      this.strictness === "meaning" &&
      !totalGrowth(hunks) &&
      hunks.every(({ before }) => before.every(isKept))
    );
  }

  hunksToCompare(old: ListNode, now: ListNode): readonly Hunk[] {
    const { items } = now;
    if (old !== now)
      return [{ at: 0, length: items.length, before: this.baseline.items(old) as unknown[] }];
    const hunks = this.baseline.records.get(now)?.hunks;
    if (!hunks) return [];
    if (!this.cancelOut(now, hunks)) return hunks;
    const { at } = hunks[0]!;
    const end = hunks.at(-1)!.at + hunks.at(-1)!.length;
    return [{ at, length: end - at, before: itemsBefore(items, hunks, at, end) }];
  }

  /** Whether a removal here and an insertion there left equal items in every position. */
  private cancelOut(list: ListNode, hunks: readonly Hunk[]): boolean {
    if (!hunks.some(isResized) || totalGrowth(hunks)) return false;
    const { items } = list;
    let cursor = 0;
    let position = 0;
    for (const { at, length, before } of hunks) {
      if (cursor === position) cursor = position = at;
      while (cursor < at)
        if (!this.areAlike(list, items[cursor++], items[position++])) return false;
      if (!before.every((item) => this.areAlike(list, item, items[position++]))) return false;
      cursor += length;
    }
    return true;
  }

  /** The same item, edited or not, or an equal one. */
  areAlike(list: ListNode, before: unknown, after: unknown): boolean {
    return before === after || !this.differs(list, list.field, before, after);
  }

  /** The items of a list that were in the baseline, and have changes in them. */
  editedIn(list: ListNode): Iterable<Node> {
    return this.baseline.records.get(list)?.below ?? [];
  }

  /** Whether no hunk has put this item in the place of another. */
  isInPlace(item: Node, hunks: readonly Hunk[]): boolean {
    if (!hunks.length) return true;
    const index = indexIn(item.parent as ListNode, item);
    const hunk = hunkAt(hunks, index);
    return !hunk || hunk.before[index - hunk.at] === item.value;
  }
}
