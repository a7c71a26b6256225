import { createAtom } from "mobx";
import { isTracking } from "./mobx-internals.js";
import {
  extrasOf,
  fieldAt,
  isList,
  nodeOf,
  type FieldSpec,
  type ListNode,
  type Node,
} from "./node.js";
import { invalidate, observe } from "./probe.js";

export function isWithin(node: Node | undefined, ancestor: Node): boolean {
  while (node && node !== ancestor) node = node.parent;
  return !!node;
}

export function rootOf(node: Node): Node {
  while (node.parent) node = node.parent;
  return node;
}

/** The parent, unless a transient field hides the node from it. */
export function recordingParent({ parent, key }: Node): Node | undefined {
  return parent && !fieldAt(parent, key).transient ? parent : undefined;
}

/** How far from its last known index an item is looked for, before the list is renumbered. */
const NEARBY = 32;

/** The index of a list's child. Splices leave hints stale, so that they need not renumber. */
export function indexIn({ items }: ListNode, child: Node): number {
  const hint = child.key as number;
  for (let distance = 0; distance < NEARBY; distance++) {
    if (items[hint + distance] === child.value) return (child.key = hint + distance);
    if (items[hint - distance] === child.value) return (child.key = hint - distance);
  }
  items.forEach((item, index) => {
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

export function forgetContents({ extras }: Node): void {
  if (!extras) return;
  extras.snapshot = undefined;
  invalidate(extras.contents);
}

/** Whether `root` would show `node` in its snapshot. */
export function isRecordedBy(node: Node | undefined, root: Node): boolean {
  while (node && node !== root) node = recordingParent(node);
  return !!node;
}
