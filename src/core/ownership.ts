// A node is linked to one holder. Inside a transaction a second holder, or one that would close a
// cycle, waits in line instead. Parent links are therefore always a tree and safe to walk, and
// whoever still waits when the transaction ends is an error.
import {
  forgetContents,
  isWithin,
  pointerTo,
  recordingParent,
  rootOf,
  stepTo,
} from "./ancestry.js";
import { fail } from "./errors.js";
import { fieldAt, forEachEntry, isList, ownedNode, type Node } from "./node.js";
import { invalidate } from "./probe.js";

interface Place {
  holder: Node;
  key: unknown;
}

const waiting = new Map<Node, Place[]>();

export function claim(holder: Node, key: unknown, value: unknown): void {
  const child = ownedNode(fieldAt(holder, key), value);
  if (!child) return;
  if (!child.parent && !isWithin(holder, child)) link(child, holder, key);
  else if (!waiting.get(child)?.push({ holder, key })) waiting.set(child, [{ holder, key }]);
}

export function release(holder: Node, key: unknown, value: unknown): void {
  const child = ownedNode(fieldAt(holder, key), value);
  if (!child) return;
  const isHere = (place: Place): boolean =>
    place.holder === holder && (isList(holder) || Object.is(place.key, key));
  // Giving up a waiting claim first leaves the link of an item that moved in its list untouched.
  if (dequeue(child, isHere) || child.parent !== holder) return;
  if (child.kind !== "model") forEachEntry(child, (item, at) => release(child, at, item));
  tellReaders(child, "departing");
  child.parent = child.key = undefined;
  invalidate(child.extras?.place);
  promote(child);
}

function link(child: Node, holder: Node, key: unknown): void {
  child.parent = holder;
  child.key = key;
  tellReaders(child, "arrived");
  invalidate(child.extras?.place);
  if (child.kind === "model") return;
  // While it was loose, it did not hear of changes in its items.
  if (child.extras) child.extras.snapshot = undefined;
  forEachEntry(child, (item, at) => claim(child, at, item));
}

function tellReaders(child: Node, event: "departing" | "arrived"): void {
  for (let node = recordingParent(child); node; node = recordingParent(node)) {
    node.extras?.readers?.forEach((reader) => reader[event](child));
  }
}

function dequeue(child: Node, matches: (place: Place) => boolean): Place | undefined {
  const places = waiting.get(child);
  const index = places?.findIndex(matches) ?? -1;
  if (index < 0) return undefined;
  if (places!.length === 1) waiting.delete(child);
  return places!.splice(index, 1)[0];
}

function promote(child: Node): void {
  const place = !child.parent && dequeue(child, ({ holder }) => !isWithin(holder, child));
  if (!place) return;
  link(child, place.holder, place.key);
  // While it waited, this holder did not hear of changes in it.
  for (let node = recordingParent(child); node; node = recordingParent(node)) forgetContents(node);
}

/** Links the claims that waited only because of a cycle which has since been opened. */
export function promoteWaiting(): void {
  if (waiting.size) for (const child of waiting.keys()) promote(child);
}

export function isWaiting(child: Node): boolean {
  return waiting.has(child);
}

export function forgetWaiting(): void {
  if (waiting.size) waiting.clear();
}

export function checkOwnership(): void {
  if (!waiting.size) return;
  promoteWaiting();
  for (const [child, [place]] of waiting) {
    const { holder, key } = place!;
    const name = child.owner.shape.name;
    const target = `${rootOf(holder).owner.shape.name} "${pointerTo(holder)}${stepTo(holder, key)}"`;
    fail(
      isWithin(holder, child)
        ? `${name} cannot go in ${target}: it would contain itself, which is a cycle. Use field.ref to point back up a tree.`
        : `${name} cannot go in ${target}: it already has a parent, at ${rootOf(child).owner.shape.name} "${pointerTo(child)}". ` +
            "Remove it there in the same transact(), or add a clone().",
    );
  }
}
