// A baseline is a tree as it was at one moment, kept as the old values of what has changed since.
// It costs nothing to start, and its size follows the change. Events, dirty state, undo steps and
// drafts are all baselines: they differ only in when they start, and in what they do with it.
import {
  ABSENT,
  extrasOf,
  fieldAt,
  type Change,
  type KeyedNode,
  type ListNode,
  type Node,
  type Put,
  type Reader,
} from "../core/node.js";
import { isRecordedBy } from "../core/ancestry.js";
import { provisionally } from "../core/transaction.js";
import type { View } from "../model/encode.js";
import { addSplice, itemsBefore, type Hunk } from "./hunks.js";

/** How one node differs from what it was. It is dropped once nothing does. */
export interface NodeRecord {
  /** The old values of changed entries. */
  slots: Map<unknown, unknown> | undefined;
  /** Where deleted keys stood. */
  ranks: Map<unknown, number> | undefined;
  hunks: Hunk[] | undefined;
  /** The children that have records, so that no search is needed to reach a change. */
  below: Set<Node> | undefined;
}

export interface BaselineOptions {
  /** Called before each change is recorded. */
  onChange?(): void;
  /** Collects every node that leaves the tree, also those that came after the baseline. */
  visitors?: WeakSet<Node>;
}

export class Baseline implements Reader, View {
  readonly records = new Map<Node, NodeRecord>();
  /** Where the nodes that have moved or left were. They are followed wherever they go. */
  departed: Map<Node, { parent: Node; key: unknown }> | undefined = undefined;
  /** Nodes that came in later. They have no old state, so their changes are not recorded. */
  private strangers: WeakSet<Node> | undefined = undefined;
  private oldLists: Map<ListNode, readonly unknown[]> | undefined = undefined;
  private lastChange: Change | undefined = undefined;
  /** Present once sealed: the nodes that are no longer heard. */
  private unheard: WeakSet<Node> | undefined = undefined;

  constructor(
    readonly root: Node,
    readonly options: BaselineOptions = {},
  ) {
    this.follow(root);
  }

  /** Whether the node was in the tree at the baseline. */
  includes(start: Node): boolean {
    for (let node: Node | undefined = start; node; node = node.parent) {
      if (this.strangers?.has(node) || this.unheard?.has(node)) return false;
      if (node === this.root) return true;
      if (this.departed?.has(node)) return true;
    }
    return false;
  }

  get(node: KeyedNode, key: unknown): unknown {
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
    const hunks = this.records.get(node)?.hunks;
    if (!hunks) return node.items;
    const lists = (this.oldLists ??= new Map());
    if (!lists.has(node)) lists.set(node, itemsBefore(node.items, hunks));
    return lists.get(node);
  }

  changed(change: Change): void {
    // A followed node that is back in the tree brings each change here twice.
    if (this.departed) {
      if (change === this.lastChange) return;
      this.lastChange = change;
    }
    if (!this.unheard) this.options.onChange?.();
    const { node } = change;
    if ((this.strangers ?? this.unheard) && !this.includes(node)) return;
    const record = this.records.get(node) ?? this.mark(node);
    if (change.type === "put") recordPut(record, change);
    else addSplice((record.hunks ??= []), change);
    if (isEmpty(record)) this.prune(node);
  }

  departing(node: Node): void {
    const parent = node.parent!;
    if (node.kind === "model") this.options.visitors?.add(node);
    if (node !== this.root && !this.departed?.has(node) && this.includes(node)) {
      (this.departed ??= new Map()).set(node, { parent, key: node.key });
      this.follow(node);
    }
    if (this.records.get(parent)?.below?.delete(node)) this.prune(parent);
  }

  arrived(node: Node): void {
    if (node === this.root) return;
    if (this.departed?.has(node)) {
      if (this.records.has(node)) this.markAbove(node);
    } else if (this.includes(node.parent!))
      (this.unheard ?? (this.strangers ??= new WeakSet())).add(node);
  }

  /** Stops hearing of the tree, but goes on following what has left it. */
  seal(): void {
    const inTree = [this.root];
    this.departed?.forEach((_, node) => isRecordedBy(node, this.root) && inTree.push(node));
    for (const node of inTree) this.unfollow(node);
    this.lastChange = undefined;
    // With nothing left to follow, nothing will be heard, and the set is not worth making.
    if (this.departed) this.unheard = new WeakSet(inTree);
    provisionally({
      undo: () => {
        this.unheard = undefined;
        for (const node of inTree) this.follow(node);
      },
    });
  }

  /** Makes the present the baseline. */
  restart(): void {
    this.departed?.forEach((_, node) => this.unfollow(node));
    this.records.clear();
    this.departed = this.strangers = this.oldLists = this.lastChange = undefined;
  }

  dispose(): void {
    this.restart();
    this.unfollow(this.root);
  }

  private follow(node: Node): void {
    const extras = extrasOf(node);
    extras.readers = extras.readers?.concat(this) ?? [this];
  }

  private unfollow({ extras }: Node): void {
    const readers = extras!.readers?.filter((reader) => reader !== this);
    extras!.readers = readers?.length ? readers : undefined;
  }

  private mark(node: Node): NodeRecord {
    const record = emptyRecord();
    this.records.set(node, record);
    this.markAbove(node);
    return record;
  }

  private markAbove(node: Node): void {
    for (let parent; node !== this.root && (parent = node.parent); node = parent) {
      // Only a node that has moved can be in a model that the baseline does not include.
      if (
        this.departed?.has(node) &&
        (fieldAt(parent, node.key).transient || !this.includes(parent.owner))
      )
        return;
      const known = this.records.get(parent);
      const record = known ?? emptyRecord();
      (record.below ??= new Set()).add(node);
      if (known) return;
      this.records.set(parent, record);
    }
  }

  private prune(start: Node): void {
    for (let node: Node | undefined = start; node; node = node.parent) {
      const record = this.records.get(node);
      if (!record || !isEmpty(record)) return;
      this.records.delete(node);
      if (node.parent) this.records.get(node.parent)?.below?.delete(node);
    }
  }
}

function isEmpty({ slots, hunks, below }: NodeRecord): boolean {
  return !slots?.size && !hunks?.length && !below?.size;
}

function emptyRecord(): NodeRecord {
  return { slots: undefined, ranks: undefined, hunks: undefined, below: undefined };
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

/** Moves on from one baseline to the next, in a way that a failed transaction takes back. */
export function advance(old: Baseline, next: Baseline, use: (baseline: Baseline) => void): void {
  const undo = (): void => {
    next.dispose();
    use(old);
  };
  provisionally({ keep: () => old.dispose(), undo });
  use(next);
}
