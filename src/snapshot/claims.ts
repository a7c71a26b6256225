// Going back puts things where they were, and they may be held elsewhere by now.
import { replaceNode } from "../collections/edit.js";
import { isWithin, pointerTo, rootOf, stepTo } from "../core/ancestry.js";
import { put, splice } from "../core/change.js";
import { ConflictError } from "../core/errors.js";
import { ABSENT, fieldAt, isList, type Node } from "../core/node.js";
import { promoteWaiting, waiting } from "../core/ownership.js";
import { PRESENT } from "../model/encode.js";
import { clone, copyNode } from "./clone.js";

/** Whether a node lives in another tree: not this one, nor a part that was cut from it. */
export function hasEmigrated(node: Node, root: Node, isOurs: (top: Node) => boolean): boolean {
  const top = rootOf(node);
  return top !== node && top !== rootOf(root) && !isOurs(top);
}

/** Frees a model from a holder that stays as it is, such as the new group that it was moved into. */
export function leaveCopy(node: Node, staysInTree: boolean): void {
  const holder = node.parent!;
  // A tree cannot have an id twice, so there the model simply goes.
  const hasIds = staysInTree && node.owner.isMarked;
  const empty =
    holder.kind !== "model" ? ABSENT : fieldAt(holder, node.key).nullable ? null : undefined;
  replaceNode(
    node,
    !hasIds
      ? copyNode(node, PRESENT)
      : empty === undefined
        ? clone(node.value, { newIds: true })
        : empty,
  );
}

/**
 * Plain data that has come to be in two places is copied, as it would be on entry. So is a model,
 * for a holder that `isAside`.
 */
export function copyShared(isAside?: (holder: Node, mark: number) => boolean): void {
  promoteWaiting();
  for (const [node, places] of waiting) {
    for (const { holder, key, mark } of [...places]) {
      if (node.kind === "model" && (!isAside?.(holder, mark) || isWithin(holder, node))) continue;
      const data = copyNode(node, PRESENT);
      const copy = fieldAt(holder, key).adopt(holder, [data], []);
      if (isList(holder)) splice(holder, holder.items.lastIndexOf(node.value), 1, copy);
      else put(holder, key, copy[0]);
    }
  }
}

/** Two moves that are each fine may put a model inside itself together. */
export function refuseCycles(root: Node, problem: string): void {
  promoteWaiting();
  const paths = [...waiting].flatMap(([node, places]) =>
    places
      .filter(({ holder }) => isWithin(holder, node))
      .map(
        ({ holder, key }) => pointerTo(holder, root) + (isList(holder) ? "" : stepTo(holder, key)),
      ),
  );
  if (paths.length) throw new ConflictError(root.owner.shape.name, paths, problem);
}
