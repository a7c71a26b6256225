// What a run did, node by node, for code that follows things and not paths.
import {
  fieldAt,
  isList,
  ownedNode,
  type KeyedNode,
  type ListNode,
  type Node,
} from "../core/node.js";
import { align, match, type Matching, type Pair } from "./align.js";
import type { Baseline } from "./baseline.js";
import type { Entry } from "./diff.js";
import { Hunks, type Hunk } from "./hunks.js";

/** `now` is `old`, or its heir: a new collection that was assigned in its place. */
export interface KeyedChange {
  old: KeyedNode;
  now: KeyedNode;
  entries: Entry[];
}

/** `before` and `after` are the items of all the hunks, in a row. */
export interface ListChange extends Matching {
  old: ListNode;
  now: ListNode;
  hunks: Hunk[];
  before: unknown[];
  after: unknown[];
}

export type NodeChange = KeyedChange | ListChange;

/** The nodes with changes of their own. Those that are loose, and so may have heirs, come last. */
export function changedNodes({ records }: Baseline): Node[] {
  const nodes: Node[] = [];
  const loose: Node[] = [];
  records.forEach(({ slots, hunks }, node) => {
    if (slots?.size || hunks?.isEmpty === false)
      (node.parent || node.kind === "model" ? nodes : loose).push(node);
  });
  return loose.length ? nodes.concat(loose) : nodes;
}

/** Passes on the changes in one node, and in the heirs under it that `inherits` accepts. */
export function readChanges(
  baseline: Baseline,
  old: Node,
  now: Node,
  inherits: (old: Node, now: Node) => boolean,
  visit: (change: NodeChange) => void,
): void {
  if (isList(old)) return visit(listChange(baseline, old, now as ListNode));
  const holder = now as KeyedNode;
  const record = baseline.records.get(old);
  const entries: Entry[] = [];
  const compare = (before: unknown, key: unknown): void => {
    const after = holder.get(key);
    const was = typeof before === "object" && ownedNode(fieldAt(now, key), before);
    const is = was && ownedNode(fieldAt(now, key), after);
    const mayInherit = was && is && !was.parent && was.kind === is.kind && is.kind !== "model";
    // A key that was deleted and set again has moved, which its entry must record.
    if (mayInherit && !record?.ranks?.has(key) && !baseline.includes(is) && inherits(was, is))
      readChanges(baseline, was, is, inherits, visit);
    else if (old === now || !Object.is(before, after)) entries.push([key, before, after]);
  };
  if (old === now) record!.slots!.forEach(compare);
  else
    for (const key of new Set([...baseline.keys(old), ...holder.keys()]))
      compare(baseline.get(old, key), key);
  visit({ old, now: holder, entries });
}

function listChange(baseline: Baseline, old: ListNode, now: ListNode): ListChange {
  const hunks: Hunk[] = [];
  const heard =
    old === now ? baseline.records.get(old)!.hunks! : Hunks.between(baseline.items(old), now);
  for (const hunk of heard) {
    const last = hunks.at(-1);
    if (last && last.at + last.length === hunk.at) {
      last.length += hunk.length;
      for (const item of hunk.before) last.before.push(item);
    } else hunks.push({ ...hunk, before: hunk.before.slice() });
  }
  const before: unknown[] = [];
  const after: unknown[] = [];
  const pairs: Pair[] = [];
  for (const hunk of hunks) {
    const items = now.slice(hunk.at, hunk.at + hunk.length);
    for (const [from, to] of align(hunk.before, items)) {
      pairs.push([from < 0 ? from : from + before.length, to < 0 ? to : to + after.length]);
    }
    for (const item of hunk.before) before.push(item);
    for (const item of items) after.push(item);
  }
  return { old, now, hunks, before, after, ...match(before, after, pairs, holdsValues(now)) };
}

/** In an array of plain data, an item can be overwritten. A model or a Set's member is only itself. */
export function holdsValues({ kind, field }: ListNode): boolean {
  return kind === "array" && field.owns === "data";
}
