// Dirty state goes by value, so a newcomer is compared with the node whose place it took.
import { isRecordedBy, keyOf } from "../core/ancestry.js";
import { fieldAt, isList, nodeOf, ownedNode, type ListNode, type Node } from "../core/node.js";
import type { Baseline } from "./baseline.js";
import type { Diff } from "./diff.js";

/** The old items of each keyed list, by key. */
export const indexes = new WeakMap<Baseline, Map<ListNode, Map<unknown, Node>>>();

/** What a node is compared with: itself, its predecessor, or nothing if it is simply new. */
export function counterpartOf(node: Node, diff: Diff): Node | undefined {
  const { baseline } = diff;
  if (baseline.includes(node)) return node;
  const holder = node.parent && counterpartOf(node.parent, diff);
  if (!holder) return undefined;
  const old = isList(holder)
    ? predecessorIn(holder, node, diff)
    : ownedNode(fieldAt(holder, node.key), baseline.get(holder, node.key));
  return old && diff.areComparable(old, node) ? old : undefined;
}

function predecessorIn(list: ListNode, item: Node, diff: Diff): Node | undefined {
  const { baseline } = diff;
  const now = item.parent as ListNode;
  const before = baseline.items(list);
  const atSameIndex =
    before.length === now.length ? ownedNode(list.field, before[keyOf(item) as number]) : undefined;
  if (atSameIndex && !diff.nodesDiffer(atSameIndex, item)) return atSameIndex;
  // A position says which model is which only in a list that was assigned whole, and has no key.
  const isByPosition = item.kind !== "model" || list !== now;
  const old =
    list.field.itemKey || (item.kind === "model" && item.shape.idField)
      ? indexOf(list, baseline).get(idOf(item))
      : isByPosition && atSameIndex;
  return old && !isRecordedBy(old, baseline.root) ? old : undefined;
}

function idOf({ owner, parent }: Node, baseline?: Baseline, list = parent as ListNode): unknown {
  const field = owner.shape.fieldsByKey.get(list.field.itemKey!) ?? owner.shape.idField;
  return field && (baseline ? baseline.get(owner, field) : owner.get(field));
}

function indexOf(list: ListNode, baseline: Baseline): Map<unknown, Node> {
  const lists = indexes.get(baseline) ?? new Map<ListNode, Map<unknown, Node>>();
  indexes.set(baseline, lists);
  if (!lists.has(list)) {
    const nodes = baseline.items(list).map((item) => nodeOf(item)!);
    lists.set(list, new Map(nodes.map((node) => [idOf(node, baseline, list), node])));
  }
  return lists.get(list)!;
}
