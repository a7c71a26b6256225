// A baseline is a tree as it was at one moment, kept as the old values of what has changed since.
// It costs nothing to start, and its size follows the change. A rollback arrives as more changes,
// and nets to nothing.
import { recordingParent } from "../core/ancestry.js";
import { provisionally } from "../core/context.js";
import {
  ABSENT,
  extrasOf,
  fieldAt,
  type KeyedNode,
  type ListNode,
  type Node,
} from "../core/node.js";
import type { Change, Put, Reader } from "../core/reader.js";
import type { View } from "../model/encode.js";
import { Hunks } from "./hunks.js";

/** How one node differs from what it was. It is dropped once nothing does. */
export interface NodeRecord {
  /** The old values of changed entries. */
  slots: Map<unknown, unknown> | undefined;
  /** Where deleted keys stood. */
  ranks: Map<unknown, number> | undefined;
  hunks: Hunks | undefined;
  /** What a list held, once someone has asked. */
  items: readonly unknown[] | undefined;
  /** The children that have records, so that no search is needed to reach a change. */
  below: Set<Node> | undefined;
}

/** Where a node was at the baseline. A root was nowhere. */
export interface Home {
  readonly parent: Node | undefined;
  readonly key: unknown;
}

const ROOT: Home = { parent: undefined, key: undefined };

export interface Listener {
  willChange?(node: Node): void;
  /** Called before each change is recorded. */
  changed?(): void;
  restated?(node: KeyedNode, key: unknown): void;
  /** Collects every model that leaves the tree, also those that came after the baseline. */
  readonly visitors?: WeakSet<Node>;
}

export class Baseline implements Reader, View {
  readonly records = new Map<Node, NodeRecord>();
  /**
   * The one answer to "was it in the tree, and where?". A node with a home was, and is followed
   * wherever it goes. A `"new"` one was not. Any other is where it was, and counts as its parent does.
   */
  readonly standings = new Map<Node, Home | "new">();
  lastEvent = 0;
  #isStopped = false;

  constructor(
    readonly root: Node,
    public listener: Listener = {},
  ) {
    this.addRoot(root);
  }

  /** Follows one more subtree, from now on. */
  addRoot(node: Node): void {
    if (!this.includes(node)) this.setStanding(node, ROOT);
  }

  /** Whether the node was in the tree at the baseline. */
  includes(start: Node): boolean {
    for (let node: Node | undefined = start; node; node = recordingParent(node)) {
      const standing = this.standings.get(node);
      if (standing) return standing !== "new";
    }
    return false;
  }

  /** Where an included node was. */
  homeOf(node: Node): Home {
    return (this.standings.get(node) as Home | undefined) ?? node;
  }

  /** The included nodes that have moved or left. */
  departed(): Node[] {
    const nodes: Node[] = [];
    if (this.standings.size > 1)
      this.standings.forEach((home, node) => home !== "new" && home.parent && nodes.push(node));
    return nodes;
  }

  get(node: KeyedNode, key: unknown): unknown {
    // Models in a transient field are not followed, and may by now hold what was above them.
    const field = fieldAt(node, key);
    if (field.transient && field.owns === "models") return field.makeDefault();
    const slots = this.records.get(node)?.slots;
    return slots?.has(key) ? slots.get(key) : node.get(key);
  }

  keys(node: KeyedNode): readonly unknown[] {
    const slots = node.kind !== "model" && this.records.get(node)?.slots;
    if (!slots) return node.keys();
    return [...new Set([...node.keys(), ...slots.keys()])].filter(
      (key) => slots.get(key) !== ABSENT,
    );
  }

  items(node: ListNode): readonly unknown[] {
    const record = this.records.get(node);
    return record?.hunks ? (record.items ??= record.hunks.itemsBefore(node)) : node.items;
  }

  willChange(node: Node): void {
    this.listener.willChange?.(node);
  }

  changed(change: Change): void {
    this.listener.changed?.();
    const { node } = change;
    if (this.standings.size > 1 && !this.includes(node)) return;
    const record = this.recordOf(node);
    if (change.type === "put") recordPut(record, change);
    else (record.hunks ??= new Hunks()).add(change);
    if (!record.slots?.size) this.prune(node);
  }

  restated(entry: [KeyedNode, unknown]): void {
    this.listener.restated?.(...entry);
  }

  departing(node: Node): void {
    const parent = node.parent!;
    const standing = this.standings.get(node);
    if (node.kind === "model") this.listener.visitors?.add(node);
    if (standing === "new") this.standings.delete(node);
    else if (!standing && this.includes(parent)) this.setStanding(node, { parent, key: node.key });
    if (this.records.get(parent)?.below?.delete(node)) this.prune(parent);
  }

  arrived(node: Node): void {
    if (this.records.has(node)) this.#markAbove(node);
    else if (!this.standings.has(node) && this.includes(node.parent!))
      this.standings.set(node, "new");
  }

  setStanding(node: Node, standing: Home | "new" | undefined): void {
    const was = typeof this.standings.get(node) === "object";
    const is = typeof standing === "object";
    if (standing) this.standings.set(node, standing);
    else this.standings.delete(node);
    if (was !== is && !this.#isStopped) this.#follow(node, is);
  }

  /** Stops hearing, unless the open transaction fails. */
  stop(): void {
    if (this.#isStopped) return;
    this.setStopped(true);
    provisionally({ undo: () => this.setStopped(false) });
  }

  setStopped(isStopped: boolean): void {
    if (this.#isStopped === isStopped) return;
    this.#isStopped = isStopped;
    this.standings.forEach((home, node) => home !== "new" && this.#follow(node, !isStopped));
  }

  /** Makes the present the baseline, for good. */
  restart(): void {
    if (this.standings.size > 1) {
      this.standings.forEach((home, node) => home !== ROOT && this.setStanding(node, undefined));
    }
    if (this.records.size) this.records.clear();
  }

  recordOf(node: Node): NodeRecord {
    let record = this.records.get(node);
    if (record) return record;
    record = {
      slots: undefined,
      ranks: undefined,
      hunks: undefined,
      items: undefined,
      below: undefined,
    };
    this.records.set(node, record);
    this.#markAbove(node);
    return record;
  }

  /** Drops the records that say nothing, from a node upwards. */
  prune(start: Node): void {
    for (let node: Node | undefined = start; node; node = node.parent) {
      const record = this.records.get(node);
      if (!record || record.slots?.size || record.below?.size || record.hunks?.isEmpty === false)
        return;
      this.records.delete(node);
      if (node.parent) this.records.get(node.parent)?.below?.delete(node);
    }
  }

  #markAbove(node: Node): void {
    const parent = recordingParent(node);
    if (!parent || node === this.root) return;
    // Only a node that has moved can be in a model that the baseline does not include.
    if (this.standings.has(node) && !this.includes(parent.owner)) return;
    (this.recordOf(parent).below ??= new Set()).add(node);
  }

  #follow(node: Node, isFollowed: boolean): void {
    const extras = extrasOf(node);
    const others = extras.readers?.filter((reader) => reader !== this) ?? [];
    if (isFollowed) others.push(this);
    extras.readers = others.length ? others : undefined;
  }
}

/** A baseline that is dropped again if the open transaction fails. */
export function startBaseline(root: Node, listener?: Listener): Baseline {
  const baseline = new Baseline(root, listener);
  provisionally({ undo: () => baseline.setStopped(true) });
  return baseline;
}

function recordPut(record: NodeRecord, { node, key, before, after, rank }: Put): void {
  const slots = (record.slots ??= new Map());
  const isFirst = !slots.has(key);
  if (isFirst) slots.set(key, before);
  const original: unknown = isFirst ? before : slots.get(key);
  if (rank !== undefined && original !== ABSENT && !record.ranks?.has(key)) {
    (record.ranks ??= new Map()).set(key, rank);
  }
  if (isFirst || !Object.is(original, after)) return;
  const originalRank = record.ranks?.get(key);
  if (node.kind !== "model" && originalRank !== undefined && originalRank !== node.rankOf(key))
    return;
  slots.delete(key);
  record.ranks?.delete(key);
}
