// Plain data is never in two places: storing it a second time stores a copy. But a move may write
// the new place before it clears the old one, as a swap does. So the copy is only a stand-in: if
// the original leaves, and the copy is untouched, the original takes its place.
import { nodeOf, type Node } from "../core/node.js";
import { current } from "../core/transaction.js";

interface StandIn {
  original: Node;
  copy: Node;
  transactionId: number;
  /** What the copy overwrote. Storing that over the original completes a bare swap. */
  displaced?: Node;
}

/** Found by the original and by the copy. */
const standIns = new WeakMap<Node, StandIn>();

export function noteStandIn(original: Node, copy: Node): void {
  const standIn = { original, copy, transactionId: current.id };
  standIns.set(original, standIn).set(copy, standIn);
}

export function noteOverwrite(before: unknown, after: unknown): void {
  const node = nodeOf(after);
  const standIn = node && standIns.get(node);
  if (standIn && standIn.copy === node) standIn.displaced ??= nodeOf(before);
}

export function noteEdit(edited: Node): void {
  for (let node = edited; node.kind !== "model"; node = node.parent!) {
    const standIn = standIns.get(node);
    if (standIn && (standIn.copy === node || standIn.transactionId !== current.id)) forget(standIn);
  }
}

function forget(standIn: StandIn): void {
  for (const node of [standIn.original, standIn.copy]) {
    if (standIns.get(node) === standIn) standIns.delete(node);
  }
}

/** The copy that should make way for `removed`, if there is one. */
export function takeStandIn(removed: unknown, replacement: unknown): Node | undefined {
  const node = nodeOf(removed);
  const standIn = node && !node.parent && standIns.get(node);
  if (!standIn) return undefined;
  forget(standIn);
  const { original, copy, transactionId, displaced } = standIn;
  const isMove = transactionId === current.id || (displaced && displaced === nodeOf(replacement));
  return original === node && copy.parent && isMove ? copy : undefined;
}
