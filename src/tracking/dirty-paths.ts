// Unlike a patch, this need not work out how a list's items moved, only that they did.
import { indexIn, stepTo } from "../core/ancestry.js";
import {
  fieldAt,
  isList,
  ownedNode,
  type KeyedNode,
  type ListNode,
  type Node,
} from "../core/node.js";
import type { Baseline } from "./baseline.js";
import { Comparison } from "./comparison.js";
import { counterpartOf } from "./counterparts.js";
import { isResized, type Hunk } from "./hunks.js";

/** The pointers of what differs. A list that gained, lost or moved items stands for those items. */
export function dirtyPaths(baseline: Baseline): string[] {
  const finder = new PathFinder(baseline, "meaning");
  finder.nodes(baseline.root, baseline.root, "");
  return finder.paths;
}

/** A position in a list, and what it held. */
type Overwrite = [index: number, before: unknown];

class PathFinder extends Comparison {
  readonly paths: string[] = [];

  nodes(old: Node, now: Node, path: string): void {
    if (old === now && !this.baseline.records.has(now)) return;
    if (isList(old)) return this.lists(old, now as ListNode, path);
    for (const key of this.keysToCompare(old, now as KeyedNode)) {
      this.entry(now, key, this.baseline.get(old, key), (now as KeyedNode).get(key), path);
    }
  }

  private entry(holder: Node, key: unknown, before: unknown, after: unknown, base: string): void {
    const field = fieldAt(holder, key);
    const old = ownedNode(field, before);
    const now = ownedNode(field, after);
    const path = base + stepTo(holder, key);
    if (old && now && this.areComparable(old, now)) this.nodes(old, now, path);
    else if (this.differs(holder, field, before, after)) this.paths.push(path);
  }

  private lists(old: ListNode, now: ListNode, path: string): void {
    const hunks = this.hunksToCompare(old, now);
    const overwrites = this.isOnlyReordered(now, hunks) ? [] : this.overwritesIn(now, hunks);
    if (!overwrites) this.paths.push(path);
    const entries = overwrites ?? [];
    for (const item of this.editedIn(now)) {
      if (!overwrites || this.isInPlace(item, hunks))
        entries.push([indexIn(now, item), item.value]);
    }
    for (const [index, before] of entries.sort(([a], [b]) => a - b)) {
      this.entry(now, index, before, now.items[index], path);
    }
  }

  /** The positions that got new values, or nothing if items came, went or moved. */
  private overwritesIn(list: ListNode, hunks: readonly Hunk[]): Overwrite[] | undefined {
    if (hunks.some(isResized)) return undefined;
    const { items, field } = list;
    const overwrites: Overwrite[] = [];
    const surplus = new Map<unknown, number>();
    for (const { at, before } of hunks) {
      for (let offset = 0; offset < before.length; offset++) {
        const [was, is] = [before[offset], items[at + offset]];
        if (this.areAlike(list, was, is)) continue;
        if (list.kind === "set" || !this.takesOver(ownedNode(field, was), ownedNode(field, is)))
          return undefined;
        overwrites.push([at + offset, was]);
        surplus.set(was, (surplus.get(was) ?? 0) - 1).set(is, (surplus.get(is) ?? 0) + 1);
      }
    }
    // The same values in other positions have moved.
    return overwrites.length && ![...surplus.values()].some(Boolean) ? undefined : overwrites;
  }

  private takesOver(old: Node | undefined, now: Node | undefined): boolean {
    if (now?.kind === "model") return counterpartOf(now, this) === old;
    return !now || !this.baseline.includes(now);
  }
}
