// Takes a run of someone else's changes into a baseline, which has heard them as it hears any.
// Afterwards the baseline is the tree as it would be now, had the user changed nothing.
import { isRecordedBy } from "../core/ancestry.js";
import { provisionally } from "../core/context.js";
import {
  ABSENT,
  fieldAt,
  isList,
  nodeOf,
  ownedNode,
  type KeyedNode,
  type ListNode,
  type Node,
} from "../core/node.js";
import { copyNode } from "../snapshot/clone.js";
import { align, match } from "./align.js";
import type { Baseline, Home } from "./baseline.js";
import {
  changedNodes,
  holdsValues,
  readChanges,
  type ListChange,
  type NodeChange,
} from "./changes.js";
import { counterpartOf, indexes } from "./counterparts.js";
import { Diff } from "./diff.js";
import { Hunks } from "./hunks.js";

export class Absorption {
  readonly #changes: NodeChange[] = [];
  /** For each node that the run changed, what stands for it in the baseline, if anything. */
  readonly #targets = new Map<Node, Node | undefined>();
  /** The models that the run took from a place, or put in one. With the first, that place's target. */
  readonly #moved = new Map<Node, Home | undefined>();
  /** Moved to where the baseline cannot follow, such as a group that the user made. They stay. */
  readonly #stranded = new Set<unknown>();
  readonly #placed = new Map<Node, Home>();
  readonly #gone: Node[] = [];

  constructor(
    private readonly baseline: Baseline,
    private readonly run: Baseline,
  ) {
    const diff = new Diff(baseline, "meaning");
    const inherited = new Set<Node>();
    const visit = (change: NodeChange): void => {
      const { old, now } = change;
      const target = baseline.includes(old) ? old : counterpartOf(now, diff);
      this.#changes.push(change);
      this.#targets.set(now, target);
      const note = (key: unknown, value: unknown, isLeaving: boolean): void => {
        const node = ownedNode(fieldAt(now, key), value);
        if (!node) return;
        if (!baseline.includes(node)) {
          if (!isLeaving && this.#takes(now, key, value)) this.#noteInside(node);
        } else if (node.kind === "model")
          this.#moved.set(node, isLeaving ? { parent: target, key } : this.#moved.get(node));
      };
      if ("entries" in change) {
        for (const [key, before, after] of change.entries)
          [before, after].forEach((value, side) => note(key, value, !side));
      } else {
        const stays = new Set(change.sources.filter((_, index) => !change.placed.has(index)));
        change.before.forEach((value, index) => stays.has(index) || note(0, value, true));
        for (const index of change.placed) note(0, change.after[index], false);
      }
    };
    for (const node of changedNodes(run)) {
      if (!inherited.has(node)) readChanges(run, node, node, (old) => !!inherited.add(old), visit);
    }
    for (const model of this.#moved.keys()) if (this.#isStranded(model)) this.#strand(model);
  }

  apply(): void {
    const { baseline } = this;
    const homes = [...this.#moved].map(([node, source]) => ({
      node,
      source,
      ...pick(baseline.homeOf(node)),
    }));
    const evacuated = new Map<Node, Set<unknown>>();
    for (const { node, source, parent, key } of homes) {
      if (!parent || this.#stranded.has(node.value)) continue;
      if (source?.parent === parent && (isList(parent) || source.key === key)) continue;
      // The user has moved it too, so the baseline has it somewhere else than the run did.
      this.#gone.push(node);
      if (isList(parent))
        evacuated.set(parent, (evacuated.get(parent) ?? new Set()).add(node.value));
      else this.#setEntry(parent, key, this.#filler(parent, key, node));
    }
    for (const [list, models] of evacuated as Map<ListNode, Set<unknown>>) {
      this.#setItems(
        list,
        baseline.items(list).filter((item) => !models.has(item)),
      );
    }
    for (const change of this.#changes) {
      const target = this.#targets.get(change.now);
      if (!target) continue;
      if ("hunks" in change) this.#list(target as ListNode, change);
      else
        for (const [key, before, after] of change.entries)
          this.#entry(target as KeyedNode, key, before, after);
    }
    for (const [node, home] of this.#placed) {
      const isHome = node.parent === home.parent && (isList(home.parent!) || node.key === home.key);
      this.#setStanding(node, isHome ? undefined : home);
    }
    for (const node of this.#gone) this.#forget(node);
    indexes.delete(baseline);
    provisionally({ undo: () => indexes.delete(baseline) });
  }

  /** Something new may hold models that the baseline has elsewhere. */
  #noteInside(node: Node): void {
    for (const part of this.#partsOf(node)) {
      if (!this.baseline.includes(part)) this.#noteInside(part);
      else if (part.kind === "model") this.#moved.set(part, this.#moved.get(part));
    }
  }

  #partsOf(node: Node): Node[] {
    const { baseline } = this;
    const parts = isList(node)
      ? baseline.items(node).map((item) => ownedNode(node.field, item))
      : baseline.keys(node).map((key) => ownedNode(fieldAt(node, key), baseline.get(node, key)));
    return parts.filter((part) => !!part);
  }

  /** A field that cannot be empty takes even what the user added. */
  #takes(holder: Node, key: unknown, value: unknown): boolean {
    return this.#admits(value) || (holder.kind === "model" && !fieldAt(holder, key).nullable);
  }

  /** The changed node that a node hangs from, directly or through what the run brought in. */
  #anchorOf(node: Node): Node | undefined {
    let holder = node.parent;
    while (holder && !this.#targets.has(holder)) holder = holder.parent;
    return holder;
  }

  #isStranded(model: Node): boolean {
    const { root } = this.baseline;
    const passed = new Set<Node>();
    let node: Node | undefined = model;
    while (node && node !== root && passed.size < passed.add(node).size) {
      node = this.#moved.has(node)
        ? this.#targets.get(this.#anchorOf(node)!)
        : this.baseline.homeOf(node).parent;
    }
    // One that has left the tree may go, unless it would then be inside itself.
    return node !== root && (!!node || isRecordedBy(model, root));
  }

  /** What the run brought in around it is left out too, or the baseline would have it twice. */
  #strand(model: Node): void {
    this.#stranded.add(model.value);
    for (let holder = model.parent; holder && !this.run.includes(holder); holder = holder.parent) {
      if (holder.kind === "model" && !this.baseline.includes(holder))
        this.#stranded.add(holder.value);
    }
  }

  #filler(holder: KeyedNode, key: unknown, model: Node): unknown {
    if (holder.kind !== "model") return ABSENT;
    if (fieldAt(holder, key).nullable) return null;
    const copy = copyNode(model, this.baseline);
    this.#placed.set(nodeOf(copy)!, { parent: holder, key });
    return copy;
  }

  #entry(target: KeyedNode, key: unknown, before: unknown, after: unknown): void {
    const isEmptied = after === null || after === ABSENT;
    if (this.#stranded.has(after) || (isEmptied && this.#stranded.has(before))) return;
    if (!this.#takes(target, key, after)) after = target.kind === "model" ? null : ABSENT;
    this.#exchange(target, key, [this.baseline.get(target, key)], [after]);
    this.#setEntry(target, key, after);
  }

  #list(target: ListNode, change: ListChange): void {
    const { now, hunks, before, after } = change;
    // Most often the user has not changed this list, and nothing need be read but the hunks.
    const own =
      target === now && !this.#stranded.size ? this.baseline.records.get(now)?.hunks : undefined;
    if (own && isSameChange(own, hunks) && after.every((item) => this.#admits(item))) {
      this.#exchange(target, 0, before, after);
      return this.#setHunks(target, undefined);
    }
    const base = this.baseline.items(target);
    const items = this.#merge(base, this.run.items(change.old), now);
    this.#exchange(target, 0, base, items);
    this.#setItems(target, items);
  }

  /** An item that the user added stays new, wherever the run moves it. */
  #admits(item: unknown): boolean {
    const node = nodeOf(item);
    return (
      !node ||
      (!this.#stranded.has(item) && (this.baseline.includes(node) || !this.run.includes(node)))
    );
  }

  /** `base`, with the change from `before` to the list's present items. */
  #merge(base: readonly unknown[], before: readonly unknown[], list: ListNode): unknown[] {
    const after = list.items;
    const matching = (from: readonly unknown[], to: readonly unknown[]): ReturnType<typeof match> =>
      match(from, to, align(from, to), holdsValues(list));
    const inBase = matching(base, before).sources;
    const { sources, placed } = matching(before, after);
    const kept = base.slice();
    const survivors = new Set(sources);
    inBase.forEach((at, index) => {
      if (at >= 0 && !survivors.has(index) && !this.#stranded.has(base[at])) kept[at] = ABSENT;
    });
    const lastInPlace = after.findLastIndex((_, index) => !placed.has(index));
    /** What follows each item of the base, from -1 for the start to its length for the end. */
    const following = new Map<number, unknown[]>();
    let anchor = -1;
    after.forEach((value, index) => {
      const source = sources[index]!;
      const at = inBase[source] ?? -1;
      const isOverwritten = source >= 0 && !Object.is(before[source], value);
      if (index > lastInPlace) anchor = base.length;
      if (at >= 0 && isOverwritten) kept[at] = value;
      if (at >= 0 && !placed.has(index)) return void (anchor = at);
      if (at < 0 && !isOverwritten && (source >= 0 || !this.#admits(value))) return;
      const item = at < 0 ? value : kept[at];
      if (at >= 0) kept[at] = ABSENT;
      if (!following.get(anchor)?.push(item)) following.set(anchor, [item]);
    });
    const items = [ABSENT, ...kept, ABSENT].flatMap((item, index) => [
      item,
      ...(following.get(index - 1) ?? []),
    ]);
    return (list.kind === "set" ? [...new Set(items)] : items).filter((item) => item !== ABSENT);
  }

  #exchange(
    holder: Node,
    key: unknown,
    before: readonly unknown[],
    after: readonly unknown[],
  ): void {
    const [was, is] = [before, after].map(
      (values) => new Set(values.map((value) => ownedNode(fieldAt(holder, key), value))),
    );
    for (const node of was!) if (node && !is!.has(node)) this.#gone.push(node);
    for (const node of is!)
      if (node && (!was!.has(node) || this.#moved.has(node)))
        this.#placed.set(node, { parent: holder, key });
  }

  /** Settles a node that the baseline no longer has where it was. */
  #forget(node: Node): void {
    const { baseline } = this;
    if (this.#placed.has(node)) return;
    let holder = node.parent;
    while (holder && !this.run.includes(holder) && !this.#placed.has(holder))
      holder = holder.parent;
    if (holder && this.#placed.has(holder) && !this.run.includes(holder))
      return this.#setStanding(node, undefined);
    const parts = this.#partsOf(node);
    const isInPlace =
      node.parent && !baseline.standings.has(node) && !isRecordedBy(node, baseline.root);
    if (!isInPlace)
      this.#setStanding(node, node.parent && baseline.includes(node.parent) ? "new" : undefined);
    if (isList(node)) this.#setHunks(node, undefined);
    else
      for (const key of [...(baseline.records.get(node)?.slots?.keys() ?? [])])
        this.#setEntry(node, key, node.get(key));
    for (const part of parts) this.#forget(part);
  }

  #setStanding(node: Node, standing: Home | "new" | undefined): void {
    const { baseline } = this;
    const old = baseline.standings.get(node);
    baseline.setStanding(node, standing);
    if (!standing && baseline.records.has(node)) baseline.arrived(node);
    provisionally({ undo: () => baseline.setStanding(node, old) });
  }

  #setEntry(node: KeyedNode, key: unknown, value: unknown): void {
    const write = (old: unknown, rank?: number): void => {
      const record = this.baseline.recordOf(node);
      if (Object.is(node.get(key), old) && rank === undefined) record.slots?.delete(key);
      else (record.slots ??= new Map()).set(key, old);
      if (rank === undefined) record.ranks?.delete(key);
      else (record.ranks ??= new Map()).set(key, rank);
      this.baseline.prune(node);
    };
    const [old, rank] = [
      this.baseline.get(node, key),
      this.baseline.records.get(node)?.ranks?.get(key),
    ];
    write(value);
    provisionally({ undo: () => write(old, rank) });
  }

  #setItems(list: ListNode, items: readonly unknown[]): void {
    this.#setHunks(list, Hunks.between(items, list));
  }

  #setHunks(list: ListNode, hunks: Hunks | undefined): void {
    const write = (next: Hunks | undefined): void => {
      Object.assign(this.baseline.recordOf(list), { hunks: next, items: undefined });
      this.baseline.prune(list);
    };
    const old = this.baseline.records.get(list)?.hunks;
    write(hunks);
    provisionally({ undo: () => write(old) });
  }
}

function pick({ parent, key }: Home): Home {
  return { parent, key };
}

function isSameChange(own: Hunks, hunks: ListChange["hunks"]): boolean {
  let index = 0;
  for (const { at, length, before } of own) {
    const other = hunks[index++];
    if (other?.at !== at || other.length !== length || other.before.length !== before.length)
      return false;
    if (!before.every((item, offset) => Object.is(item, other.before[offset]))) return false;
  }
  return index === hunks.length;
}
