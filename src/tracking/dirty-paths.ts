import { ABSENT, isList, ownedNode } from "../core/node.js";
import type { Baseline } from "./baseline.js";
import { differencesFrom, type Difference } from "./differences.js";

/** Whether the edits in one list only gave its positions new values. */
function areOverwrites(edits: Difference[], baseline: Baseline): boolean {
  const surplus = new Map<unknown, number>();
  for (const { holder, field, before, after } of edits) {
    const node = ownedNode(field, after);
    if (holder.kind === "set" || before === ABSENT || after === ABSENT) return false;
    if (node && (node.kind === "model" || baseline.includes(node))) return false;
    surplus.set(before, (surplus.get(before) ?? 0) - 1).set(after, (surplus.get(after) ?? 0) + 1);
  }
  // The same values in other positions have moved.
  return [...surplus.values()].some(Boolean);
}

/** The pointers of what differs. A list that gained, lost or moved items stands for those items. */
export function dirtyPaths(baseline: Baseline): string[] {
  const differences = differencesFrom(baseline, "meaning");
  const listPath = ({ path }: Difference): string => path.slice(0, path.lastIndexOf("/"));
  const editsByList = new Map<string, Difference[]>();
  for (const difference of differences) {
    if (!isList(difference.holder)) continue;
    const path = listPath(difference);
    if (!editsByList.get(path)?.push(difference)) editsByList.set(path, [difference]);
  }
  for (const [path, edits] of editsByList)
    if (areOverwrites(edits, baseline)) editsByList.delete(path);
  const paths = differences.map((difference) =>
    editsByList.has(listPath(difference)) && isList(difference.holder)
      ? listPath(difference)
      : difference.path,
  );
  return [...new Set(paths)];
}
