import { createAtom } from "mobx";
import { isTracking } from "./mobx-internals.js";
import {
  extrasOf,
  isList,
  nodeOf,
  takeNodeId,
  type Extras,
  type ListNode,
  type Node,
} from "./node.js";
import { invalidate, observe } from "./probe.js";
import type { Reader } from "./reader.js";
import type { FieldSpec } from "./spec.js";

export function isWithin(node: Node | undefined, ancestor: Node): boolean {
  while (node && node !== ancestor) node = node.parent;
  return !!node;
}

export function rootOf(node: Node): Node {
  while (node.parent) node = node.parent;
  return node;
}

/** The parent, unless a transient field hides the node from it. */
export function recordingParent(node: Node): Node | undefined {
  const { parent } = node;
  if (!parent) return undefined;
  // `fieldAt`, written out, since every change asks this of each node above it.
  return (parent.kind === "model" ? (node.key as FieldSpec) : parent.field).transient
    ? undefined
    : parent;
}

/** How far from its last known index an item is looked for, before the list is renumbered. */
const NEARBY = 32;

/** The index of a list's child. Splices leave hints stale, so that they need not renumber. */
export function indexIn(list: ListNode, child: Node): number {
  const hint = child.key as number;
  for (let distance = 0; distance < NEARBY; distance++) {
    if (list.at(hint + distance) === child.value) return (child.key = hint + distance);
    if (list.at(hint - distance) === child.value) return (child.key = hint - distance);
  }
  list.items.forEach((item, index) => {
    const node = nodeOf(item);
    if (node && node.parent === child.parent) node.key = index;
  });
  return child.key as number;
}

/** The key of a linked node in its parent, with a list's hint made exact. */
export function keyOf(child: Node): unknown {
  return isList(child.parent!) ? indexIn(child.parent, child) : child.key;
}

export function escapeToken(token: unknown): string {
  if (typeof token === "number") return `/${token}`;
  const text = typeof token === "object" && token ? "[object]" : String(token);
  return `/${/[~/]/.test(text) ? text.replaceAll("~", "~0").replaceAll("/", "~1") : text}`;
}

/** One step of a JSON Pointer, with its slash. */
export function stepTo(holder: Node, key: unknown): string {
  return holder.kind === "model" ? (key as FieldSpec).pointer : escapeToken(key);
}

/** The JSON Pointer to `node` from `top`, or from its root. */
export function pointerTo(node: Node, top?: Node): string {
  let pointer = "";
  for (; node !== top && node.parent; node = node.parent) {
    pointer = stepTo(node.parent, keyOf(node)) + pointer;
  }
  return pointer;
}

export function observePlace(node: Node): void {
  if (isTracking()) observe((extrasOf(node).place ??= createAtom("place")), node.owner, "(place)");
}

export function observeContents(node: Node): void {
  if (isTracking()) {
    observe((extrasOf(node).contents ??= createAtom("contents")), node.owner, "(contents)");
  }
}

/** Something has changed that the snapshots of this node, and of those above it, show. */
export function forgetContents(start: Node | undefined): void {
  for (let node = start; node; node = recordingParent(node)) if (node.extras) forget(node.extras);
}

function forget(extras: Extras): void {
  extras.snapshot &&= undefined;
  invalidate(extras.contents);
}

/** Whether `root` would show `node` in its snapshot. */
export function isRecordedBy(node: Node | undefined, root: Node): boolean {
  while (node && node !== root) node = recordingParent(node);
  return !!node;
}

/** Tells each reader at or above `start`, and only once, though it may follow several on the way. */
export function tellReaders<Event extends Exclude<keyof Reader, "lastEvent">>(
  start: Node | undefined,
  event: Event,
  subject: Parameters<Reader[Event]>[0],
): void {
  const number = takeNodeId();
  for (let node = start; node; node = recordingParent(node)) {
    const { extras } = node;
    if (!extras) continue;
    // As `forgetContents` would, in the same walk, since every change takes it.
    if (event === "changed") forget(extras);
    const { readers } = extras;
    for (let index = 0; readers && index < readers.length; index++) {
      const reader = readers[index]!;
      if (reader.lastEvent === number) continue;
      reader.lastEvent = number;
      reader[event](subject as never);
    }
  }
}
