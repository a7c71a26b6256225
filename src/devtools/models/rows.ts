// The rows of the model tree. Only open branches are visited, and only one page of each
// collection, so the work follows what is on screen.
import { keyOf, pointerTo } from "../../core/ancestry.js";
import { forEachEntry, isList, nodeOf, type ModelNode, type Node } from "../../core/node.js";
import { cut } from "../preview.js";

export const PAGE = 50;

export interface Row {
  id: string;
  node: Node;
  depth: number;
  /** Its field, index or key; in search results, its path. */
  label: string;
  /** Absent for a leaf. */
  isOpen?: boolean | undefined;
  /** Present on a row that turns the page of the collection `node`: where that page starts. */
  turnsTo?: number;
}

/** By node id, the open branches, each with the index that its page starts at. */
export type OpenBranches = ReadonlyMap<number, number>;

export function sizeOf(node: Node): number {
  if (node.kind === "model") return childrenOf(node, 0).length;
  return isList(node) ? node.items.length : (node.value as Map<unknown, unknown>).size;
}

function childrenOf(node: Node, start: number): [label: string, child: Node][] {
  let entries: [unknown, unknown][] = [];
  if (node.kind === "model") {
    const owning = node.shape.fields.filter(({ owns }) => owns === "models");
    entries = owning.map((field) => [field.key, node.get(field)]);
  } else if (isList(node)) {
    entries = node.items.slice(start, start + PAGE).map((item, offset) => [start + offset, item]);
  } else {
    let index = 0;
    for (const entry of Map.prototype.entries.call(node.value)) {
      if (index++ >= start && entries.push(entry) === PAGE) break;
    }
  }
  return entries.flatMap(([key, value]) => {
    const child = nodeOf(value);
    return child ? [[String(key), child]] : [];
  });
}

function pageOf(index: number): number {
  return Math.max(index - (index % PAGE), 0);
}

export function rowsOf(root: ModelNode, open: OpenBranches): Row[] {
  const rowFor = (node: Node, label: string, depth: number): Row => {
    const isOpen = sizeOf(node) ? open.has(node.id) : undefined;
    return { id: `${node.id}`, node, depth, label, isOpen };
  };
  function rowsUnder({ node, depth }: Row): Row[] {
    const size = sizeOf(node);
    const start = Math.min(open.get(node.id)!, pageOf(size - 1));
    const turn = (label: string, turnsTo: number): Row[] =>
      turnsTo >= 0 && turnsTo < size && node.kind !== "model"
        ? [{ id: `${node.id}${label}`, node, depth: depth + 1, label, turnsTo }]
        : [];
    const items = childrenOf(node, start).map(([key, child]) => rowFor(child, key, depth + 1));
    return [...turn("Previous", start - PAGE), ...items, ...turn("Next", start + PAGE)];
  }
  const rows: Row[] = [];
  const due = [rowFor(root, "", 0)];
  while (due.length) {
    const row = due.pop()!;
    rows.push(row);
    if (row.isOpen) due.push(...rowsUnder(row).reverse());
  }
  return rows;
}

/** Opens the root and its fields. */
export function openAtFirst(root: ModelNode): OpenBranches {
  return new Map([root, ...childrenOf(root, 0).map(([, child]) => child)].map(({ id }) => [id, 0]));
}

/** Opens the branches and pages that lead to `node`. */
export function reveal(node: Node, open: OpenBranches): OpenBranches {
  const next = new Map(open);
  for (let child = node, holder; (holder = child.parent); child = holder) {
    if (holder.kind === "model") next.set(holder.id, 0);
    else if (isList(holder)) next.set(holder.id, pageOf(keyOf(child) as number));
    else next.set(holder.id, pageOf(holder.keys().indexOf(child.key)));
  }
  return next;
}

/** A text by which a person would know the model: its name, or else its first text. */
export function captionOf(node: ModelNode): string {
  const texts = node.shape.fields.filter(
    (field) => !field.read && typeof node.get(field) === "string" && node.get(field),
  );
  const best =
    texts.find(({ key }) => /name|title|label|description/i.test(key)) ??
    texts.find(({ key }) => key !== "id") ??
    texts[0];
  return best ? cut(node.get(best) as string, 60) : "";
}

/** The first `limit` models whose path, class and texts have every word of `query` among them. */
export function search(root: ModelNode, query: string, limit: number): ModelNode[] {
  const words = query.toLowerCase().split(/\s+/);
  const found: ModelNode[] = [];
  const due: Node[] = [root];
  while (due.length && found.length < limit) {
    const node = due.pop()!;
    const children: Node[] = [];
    if (node.kind === "model") {
      const texts = node.values.filter((value) => typeof value === "string");
      const text = [pointerTo(node, root), node.shape.name, ...texts].join(" ").toLowerCase();
      if (words.every((word) => text.includes(word))) found.push(node);
      children.push(...childrenOf(node, 0).map(([, child]) => child));
    } else forEachEntry(node, (item) => children.push(nodeOf(item)!));
    for (const child of children.reverse()) due.push(child);
  }
  return found;
}
