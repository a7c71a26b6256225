// How a tree differs from its baseline. The walk follows the records to what changed. In each pair
// of arguments, the first is read as it was, and the second as it is.
import { isSameData } from "../collections/plain-data.js";
import { indexIn, pointerTo, stepTo } from "../core/ancestry.js";
import {
  ABSENT,
  fieldAt,
  isList,
  ownedNode,
  type KeyedNode,
  type ListNode,
  type Node,
} from "../core/node.js";
import { isSameValue } from "../core/same-value.js";
import type { FieldSpec } from "../core/spec.js";
import { keepSpecimen } from "../core/specimens.js";
import type { Baseline } from "./baseline.js";
import { Hunks } from "./hunks.js";

/**
 * - `"identity"`: another model is a difference, even with equal fields.
 * - `"value"`: only what a snapshot would show is.
 * - `"meaning"`: as `"value"`, but a field's `equals` counts, and the order in a Set does not.
 */
export type Strictness = "identity" | "value" | "meaning";

/** One entry that may differ. `ABSENT` on one side makes it an addition or a removal. */
export type Entry = [key: unknown, before: unknown, after: unknown];

export interface Difference {
  path: string;
  holder: Node;
  field: FieldSpec;
  before: unknown;
  after: unknown;
}

/** How a caller wants a changed list told. An entry with no key stands for the list itself. */
export type ListReport = (diff: Diff, list: ListNode, hunks: Hunks) => Entry[];

const NO_HUNKS = new Hunks();

export class Diff {
  constructor(
    readonly baseline: Baseline,
    readonly strictness: Strictness,
  ) {}

  hasChanged(): boolean {
    const top = this.#top();
    return this.nodesDiffer(top, top);
  }

  /** Where a walk can start: most often all the changes are in one model, and nothing has moved. */
  #top(): Node {
    const { records, root, standings } = this.baseline;
    let top = root;
    while (standings.size === 1) {
      const record = records.get(top);
      if (record?.below?.size !== 1 || record.slots?.size || record.hunks) break;
      const child = record.below.values().next().value!;
      // `canDescend` has a say on a Map.
      if (child.kind === "map") break;
      top = child;
    }
    return top;
  }

  /** Compares two values of an entry of `holder`. */
  differs(holder: Node, field: FieldSpec, before: unknown, after: unknown): boolean {
    if (typeof before !== "object" && !field.codec && !field.equals)
      return before !== after && !Object.is(before, after);
    const old = ownedNode(field, before);
    const now = ownedNode(field, after);
    if (old && now) return this.nodesDiffer(old, now);
    if (before === after || isSameValue(before, after)) return false;
    if (holder.kind !== "model" || old || now || before == null || after == null) return true;
    if (this.strictness === "meaning" && field.equals) return !field.equals(before, after);
    try {
      return !field.codec || !isSameData(field.codec.encode(before), field.codec.encode(after));
    } catch {
      // A value that cannot be encoded is still a change, which history must not lose.
      return true;
    }
  }

  /** Whether two nodes can be compared entry by entry. */
  areComparable(old: Node, now: Node): boolean {
    if (old.kind !== "model" || old === now) return old.kind === now.kind;
    return this.strictness !== "identity" && now.kind === "model" && old.shape === now.shape;
  }

  /** The same item, edited or not, or an equal one. */
  areAlike(list: ListNode, before: unknown, after: unknown): boolean {
    return before === after || !this.differs(list, list.field, before, after);
  }

  /** Stops at the first difference. */
  nodesDiffer(old: Node, now: Node): boolean {
    if (old === now && !this.baseline.records.has(now)) return false;
    if (!this.areComparable(old, now)) return true;
    if (!isList(old)) {
      return this.someEntry(old, now as KeyedNode, (key, before, after) =>
        this.differs(now, fieldAt(now, key), before, after),
      );
    }
    const list = now as ListNode;
    if (old !== list && list.kind === "array") {
      const before = this.baseline.items(old);
      if (
        before.length !== list.length ||
        before.some((item, n) => !this.areAlike(list, item, list.at(n)))
      )
        return true;
    }
    const hunks = this.hunksOf(old, list);
    if (hunks.resized) return true;
    for (const { at, before } of hunks.isEmpty ? [] : hunks) {
      if (before.some((item, n) => !this.areAlike(list, item, list.at(at + n)))) return true;
    }
    for (const child of this.editedIn(list)) {
      if (this.isInPlace(child, hunks) && this.nodesDiffer(child, child)) return true;
    }
    return false;
  }

  /** Lists all that differs, as deep down as it can be told. */
  list(report: ListReport): Difference[] {
    const found: Difference[] = [];
    const walk = (old: Node, now: Node, base: string): void => {
      if (old === now && !this.baseline.records.has(now)) return;
      const visit = (key: unknown, before: unknown, after: unknown): boolean => {
        const field = fieldAt(now, key);
        const isWhole = key === undefined && isList(now);
        const path = isWhole ? base : base + stepTo(now, key);
        const was = ownedNode(field, before);
        const is = was && ownedNode(field, after);
        if (was && is && this.#canDescend(now, was, is)) walk(was, is, path);
        else if (isWhole || this.differs(now, field, before, after))
          found.push({ path, holder: now, field, before, after });
        return false;
      };
      if (!isList(old)) return void this.someEntry(old, now as KeyedNode, visit);
      const list = now as ListNode;
      for (const entry of report(this, list, this.hunksOf(old, list)))
        visit(entry[0], entry[1], entry[2]);
    };
    const top = this.#top();
    walk(top, top, pointerTo(top, this.baseline.root));
    return found;
  }

  #canDescend(holder: Node, old: Node, now: Node): boolean {
    if (!this.areComparable(old, now)) return false;
    if (this.strictness === "meaning") return true;
    // To a patch, another model, or data from another position, is an item lost and one gained.
    if (old !== now && isList(holder) && (now.kind === "model" || this.baseline.includes(now)))
      return false;
    // A pointer cannot name any other key.
    return (
      old.kind !== "map" || !this.someEntry(old, now as KeyedNode, (key) => typeof key !== "string")
    );
  }

  /** Offers each entry that may differ, until `test` passes one. */
  someEntry(old: KeyedNode, now: KeyedNode, test: (...entry: Entry) => boolean): boolean {
    const { baseline } = this;
    const record = old === now ? baseline.records.get(now) : undefined;
    if (now.kind === "model") {
      const { fields } = now.shape;
      const slots = record?.slots;
      for (let index = 0; index < fields.length; index++) {
        const field = fields[index]!;
        const after = now.values[index];
        if (field.transient) continue;
        if (slots?.has(field)) {
          if (test(field, slots.get(field), after)) return true;
        } else if (!record || record.below?.has(ownedNode(field, after)!)) {
          if (test(field, baseline.get(old, field), after)) return true;
        }
      }
      return false;
    }
    const passes = (key: unknown): boolean => test(key, baseline.get(old, key), now.get(key));
    if (!record) {
      const isGone = (key: unknown): boolean => now.get(key) === ABSENT;
      return now.keys().some(passes) || baseline.keys(old).filter(isGone).some(passes);
    }
    for (const key of record.slots?.keys() ?? []) if (passes(key)) return true;
    for (const { key } of record.below ?? [])
      if (!record.slots?.has(key) && passes(key)) return true;
    return false;
  }

  hunksOf(old: ListNode, now: ListNode): Hunks {
    const { baseline } = this;
    let hunks = old === now ? (baseline.records.get(now)?.hunks ?? NO_HUNKS) : undefined;
    if (!hunks || (hunks.resized && !hunks.growth && this.#cancelOut(now, hunks))) {
      hunks = Hunks.between(baseline.items(old), now);
    }
    return this.#isOnlyReordered(now, hunks) ? NO_HUNKS : hunks;
  }

  /** Whether a removal here and an insertion there left equal items in every position. */
  #cancelOut(list: ListNode, hunks: Hunks): boolean {
    let cursor = 0;
    let position = 0;
    for (const { at, length, before } of hunks) {
      if (cursor === position) cursor = position = at;
      while (cursor < at)
        if (!this.areAlike(list, list.at(cursor++), list.at(position++))) return false;
      if (!before.every((item) => this.areAlike(list, item, list.at(position++)))) return false;
      cursor += length;
    }
    return true;
  }

  /** Whether a Set has the members that it had, where their order makes no difference. */
  #isOnlyReordered({ kind, value }: ListNode, hunks: Hunks): boolean {
    if (kind !== "set" || this.strictness !== "meaning" || hunks.growth) return false;
    for (const { before } of hunks) {
      if (!before.every((member) => Set.prototype.has.call(value, member))) return false;
    }
    return true;
  }

  /** The items of a list that were in the baseline, and have changes in them. */
  editedIn(list: ListNode): Iterable<Node> {
    const { baseline } = this;
    if (baseline.includes(list.owner)) return baseline.records.get(list)?.below ?? [];
    return list.items.flatMap((item) => {
      const node = ownedNode(list.field, item);
      return node && baseline.records.has(node) ? [node] : [];
    });
  }

  /** Whether no hunk has put this item in the place of another. */
  isInPlace(item: Node, hunks: Hunks): boolean {
    const hunk = !hunks.isEmpty && hunks.around(indexIn(item.parent as ListNode, item));
    return !hunk || hunk.before[-hunk.at] === item.value;
  }
}

keepSpecimen(new Diff({} as never, "value"));
