// Plain data is never in two places: storing it a second time stores a copy. But a move may write
// the new place before it clears the old one, as a swap does. So the copy is only a stand-in: if
// the original leaves, and neither has been edited, the original takes its place.
import { current } from "../core/context.js";
import { forEachEntry, isLoose, nodeOf, type Node } from "../core/node.js";

interface StandIn {
  original: Node;
  copy: Node;
  transactionId: number;
  /** What the copy overwrote. Storing that over the original completes a bare swap. */
  displaced?: Node;
}

/** Found by the original and by the copy. */
const standIns = new WeakMap<Node, StandIn>();

let latestTransactionId = -1;

export function noteStandIn(original: Node, copy: Node): void {
  const standIn = { original, copy, transactionId: current.id };
  standIns.set(original, standIn).set(copy, standIn);
  latestTransactionId = current.id;
}

export function noteOverwrite(before: unknown, after: unknown): void {
  const node = nodeOf(after);
  const standIn = node && standIns.get(node);
  if (standIn && standIn.copy === node) standIn.displaced ??= nodeOf(before);
}

export function noteEdit(edited: Node): void {
  for (let node: Node | undefined = edited; node && node.kind !== "model"; node = node.parent) {
    const standIn = standIns.get(node);
    if (standIn) forget(standIn);
  }
}

function forget(standIn: StandIn): void {
  for (const node of [standIn.original, standIn.copy]) {
    if (standIns.get(node) === standIn) standIns.delete(node);
  }
}

/** Calls `restore` for each part of `removed` whose copy should make way for it. */
export function finishMove(
  removed: unknown,
  replacement: unknown,
  restore: (copy: Node, original: object) => void,
): void {
  const node = nodeOf(removed);
  if (!node || !isLoose(node)) return;
  const standIn = standIns.get(node);
  if (standIn) {
    forget(standIn);
    const { original, copy, transactionId, displaced } = standIn;
    const isMove = transactionId === current.id || (displaced && displaced === nodeOf(replacement));
    if (original === node && copy.parent && isMove) return restore(copy, node.value);
  }
  if (latestTransactionId === current.id)
    forEachEntry(node, (part) => finishMove(part, undefined, restore));
}
