// Ids, links and mount hooks must hear when their model joins or leaves a tree. Such a model is
// marked, and so are all above it. A tree with none pays one check for each move.
import { fieldAt, forEachEntry, nodeOf, type ModelNode, type Node } from "./node.js";

export interface MoveWatcher {
  /** A marked model has got a parent. */
  attached(top: ModelNode): void;
  /** It is about to lose it. */
  detaching(top: ModelNode): void;
}

export const moveWatchers = new Set<MoveWatcher>();

export function mark(start: ModelNode): void {
  for (let node: ModelNode | undefined = start; node && !node.isMarked; node = node.parent?.owner) {
    node.isMarked = true;
  }
}

/** Visits the marked models of a subtree, parents first. A draft in it is a tree of its own. */
export function forEachMarked(top: ModelNode, visit: (node: ModelNode) => void): void {
  const descend = (holder: Node): void =>
    forEachEntry(holder, (value, key) => {
      const child = fieldAt(holder, key).owns === "models" ? nodeOf(value) : undefined;
      if (child?.parent !== holder) return;
      if (child.kind !== "model") descend(child);
      else if (child.isMarked && !child.extras?.original) forEachMarked(child, visit);
    });
  visit(top);
  if (top.shape.ownsModels) descend(top);
}
