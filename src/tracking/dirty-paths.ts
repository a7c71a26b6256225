// Unlike a patch, dirty state need not work out how a list's items moved, only that they did.
import { indexIn } from "../core/ancestry.js";
import { ownedNode, type ListNode, type Node } from "../core/node.js";
import { counterpartOf } from "./counterparts.js";
import type { Diff, Entry, ListReport } from "./diff.js";
import type { Hunks } from "./hunks.js";

/** A list that gained, lost or moved items stands for those items. */
export const asPaths: ListReport = (diff, list, hunks) => {
  const overwrites = overwritesIn(diff, list, hunks);
  const entries = overwrites ?? [];
  for (const item of diff.editedIn(list)) {
    if (!overwrites || diff.isInPlace(item, hunks))
      entries.push([indexIn(list, item), item.value, item.value]);
  }
  entries.sort(([a], [b]) => (a as number) - (b as number));
  if (!overwrites) entries.unshift([undefined, undefined, undefined]);
  return entries;
};

/** The positions that got new values, or nothing if items came, went or moved. */
function overwritesIn(diff: Diff, list: ListNode, hunks: Hunks): Entry[] | undefined {
  if (hunks.resized) return undefined;
  const takesOver = (old: Node | undefined, now: Node | undefined): boolean =>
    now?.kind === "model" ? counterpartOf(now, diff) === old : !now || !diff.baseline.includes(now);
  const { field } = list;
  const overwrites: Entry[] = [];
  const surplus = new Map<unknown, number>();
  for (const { at, before } of hunks) {
    for (const [offset, was] of before.entries()) {
      const is = list.at(at + offset);
      if (diff.areAlike(list, was, is)) continue;
      if (list.kind === "set" || !takesOver(ownedNode(field, was), ownedNode(field, is)))
        return undefined;
      overwrites.push([at + offset, was, is]);
      surplus.set(was, (surplus.get(was) ?? 0) - 1).set(is, (surplus.get(is) ?? 0) + 1);
    }
  }
  // The same values in other positions have moved.
  return overwrites.length && ![...surplus.values()].some(Boolean) ? undefined : overwrites;
}
