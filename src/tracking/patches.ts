// Differences as RFC 6902 operations, which apply in the order given.
import { indexIn } from "../core/ancestry.js";
import { ABSENT } from "../core/node.js";
import { Encoder, encoder as present, isInSnapshot } from "../model/encode.js";
import type { Patch } from "../snapshot/patch.js";
import { align } from "./align.js";
import type { Baseline } from "./baseline.js";
import type { Difference, Entry, ListReport } from "./diff.js";

/** Works from left to right, so that an item's final index is also its index at that step. */
export const asOperations: ListReport = (diff, list, hunks) => {
  const entries: Entry[] = [];
  for (const { at, length, before } of hunks.isEmpty ? [] : hunks) {
    const after = list.slice(at, at + length);
    let index = at;
    let removals: unknown[] = [];
    const remove = (): void => {
      // From the back, so that replaying many removals does not shift the list each time.
      for (let n = removals.length; n--;) entries.push([index + n, removals[n], ABSENT]);
      removals = [];
    };
    for (const [from, to] of align(before, after, (old, now) => diff.areAlike(list, old, now))) {
      if (to < 0) removals.push(before[from]);
      else {
        if (removals.length) remove();
        entries.push([index++, from < 0 ? ABSENT : before[from], after[to]]);
      }
    }
    remove();
  }
  const indexes: number[] = [];
  for (const child of diff.editedIn(list)) indexes.push(indexIn(list, child));
  for (const index of indexes.length > 1 ? indexes.sort((a, b) => a - b) : indexes) {
    if (hunks.isEmpty || !hunks.around(index))
      entries.push([index, list.at(index), list.at(index)]);
  }
  return entries;
};

function exists({ holder, field }: Difference, value: unknown): boolean {
  if (value !== undefined) return value !== ABSENT;
  return holder.kind !== "model" || isInSnapshot(field, value);
}

function toPatch(difference: Difference, from: unknown, to: unknown, encoder: Encoder): Patch {
  const { path, holder, field } = difference;
  if (!exists(difference, to)) return { op: "remove", path };
  const value = holder.kind === "model" ? encoder.field(field, to) : encoder.item(field, to);
  return { op: exists(difference, from) ? "replace" : "add", path, value };
}

export function forwardPatches(differences: Difference[]): Patch[] {
  return differences.map((found) => toPatch(found, found.before, found.after, present));
}

export function inversePatches(differences: Difference[], baseline: Baseline): Patch[] {
  const encoder = new Encoder(baseline);
  return differences.map((found) => toPatch(found, found.after, found.before, encoder)).reverse();
}
