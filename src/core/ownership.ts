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
  tellReaders,
} from "./ancestry.js";
import { journal, provisionally, START } from "./context.js";
import { noteDraftLeft } from "./drafting.js";
import { fail } from "./errors.js";
import { mark, moveWatchers } from "./marks.js";
import { fieldAt, forEachEntry, isList, ownedNode, type Node } from "./node.js";
import { invalidate } from "./probe.js";

interface Place {
  holder: Node;
  key: unknown;
  /** How long the journal was when this claim was made. */
  mark: number;
}

export const waiting = new Map<Node, Place[]>();

export function claim(holder: Node, key: unknown, value: unknown): void {
  const child = ownedNode(fieldAt(holder, key), value);
  if (!child) return;
  if (!child.parent && !isWithin(holder, child)) return link(child, holder, key);
  const place = { holder, key, mark: journal.length };
  if (!waiting.get(child)?.push(place)) waiting.set(child, [place]);
}

export function release(holder: Node, key: unknown, value: unknown): void {
  const child = ownedNode(fieldAt(holder, key), value);
  if (!child) return;
  const isHere = (place: Place): boolean =>
    place.holder === holder && (isList(holder) || Object.is(place.key, key));
  // Giving up a waiting claim first leaves the link of an item that moved in its list untouched.
  if (dequeue(child, isHere) || child.parent !== holder) return;
  unlink(child);
  promote(child);
}

function unlink(child: Node): void {
  if (child.kind !== "model") forEachEntry(child, (item, at) => release(child, at, item));
  else {
    noteDraftLeft(child);
    if (child.isMarked) for (const watcher of moveWatchers) watcher.detaching(child);
  }
  tellReaders(recordingParent(child), "departing", child);
  child.parent = child.key = undefined;
  invalidate(child.extras?.place);
}

function link(child: Node, holder: Node, key: unknown): void {
  child.parent = holder;
  child.key = key;
  tellReaders(recordingParent(child), "arrived", child);
  invalidate(child.extras?.place);
  if (child.kind === "model") {
    if (!child.isMarked) return;
    mark(holder.owner);
    for (const watcher of moveWatchers) watcher.attached(child);
    return;
  }
  // While it was loose, it did not hear of changes in its items.
  if (child.extras) child.extras.snapshot = undefined;
  forEachEntry(child, (item, at) => claim(child, at, item));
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
  // Undone by itself, so that a rollback passes through the very links that it had on the way.
  provisionally({
    node: place.holder,
    undo() {
      if (child.parent !== place.holder) return;
      unlink(child);
      waiting.set(child, [place, ...(waiting.get(child) ?? [])]);
    },
  });
  link(child, place.holder, place.key);
  // While it waited, this holder did not hear of changes in it.
  forgetContents(recordingParent(child));
}

/** Links the claims that waited only because of a cycle which has since been opened. */
export function promoteWaiting(): void {
  if (waiting.size) for (const child of waiting.keys()) promote(child);
}

/** Refuses the claims that still wait, of those made since the journal had `since` entries. */
export function checkOwnership(since: number): void {
  promoteWaiting();
  for (const [child, places] of waiting) {
    const place = places.find((each) => since === START || each.mark > since);
    if (!place) continue;
    const { holder, key } = place;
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
