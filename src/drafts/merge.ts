// A three-way merge, place by place: the draft's baseline, the draft now, and the original now.
// A place is one entry of a model, object or Map, or the membership of one list.
import { replaceNode, setEntry, setItems } from "../collections/edit.js";
import { isSameData } from "../collections/plain-data.js";
import { isRecordedBy, isWithin, pointerTo, stepTo } from "../core/ancestry.js";
import {
  ABSENT,
  fieldAt,
  forEachEntry,
  isList,
  nodeOf,
  ownedNode,
  type KeyedNode,
  type ListNode,
  type Node,
} from "../core/node.js";
import { reviseEntry } from "../core/context.js";
import { waiting } from "../core/ownership.js";
import type { FieldSpec } from "../core/spec.js";
import { encoder, PRESENT } from "../model/encode.js";
import { copyValue } from "../snapshot/clone.js";
import type { Baseline } from "../tracking/baseline.js";
import { leaveCopy, refuseCycles } from "../snapshot/claims.js";
import { Diff } from "../tracking/diff.js";

/** For each node of a draft, the node of the original that it stands for. */
export type Twins = WeakMap<Node, Node>;

/** Walks two trees of the same shape together, as far down as `pair` returns true. */
export function pairUp(
  mine: Node,
  theirs: Node,
  pair: (mine: Node, theirs: Node) => boolean,
): void {
  if (mine.kind !== theirs.kind || !pair(mine, theirs)) return;
  forEachEntry(mine, (value, key) => {
    const field = fieldAt(mine, key);
    const child = ownedNode(field, value);
    const twin = ownedNode(field, isList(theirs) ? theirs.items[key as number] : theirs.get(key));
    if (child && twin) pairUp(child, twin, pair);
  });
}

/** A place that the draft changed. A list's has no `key`. */
interface Edit {
  node: Node;
  target: Node;
  key: unknown;
}

const CROSSED = "its moves and its draft's would put a model inside itself. Start a new draft.";

function depthOf(node: Node): number {
  let depth = 0;
  for (; node.parent; node = node.parent) depth++;
  return depth;
}

export class Merge {
  readonly conflicts: string[] = [];
  readonly #edits: Edit[] = [];
  /** The places where the original holds just what a lenient draft does, as a form's server echoes it. */
  readonly #echoes: Edit[] = [];
  readonly #diff: Diff;

  constructor(
    private readonly baseline: Baseline,
    private readonly original: Node,
    private readonly twins: Twins,
  ) {
    this.#diff = new Diff(baseline, "value");
    const places: [Node, unknown][] = [];
    for (const [node, { slots, hunks }] of baseline.records) {
      if (!isRecordedBy(node, baseline.root)) continue;
      if (hunks?.isEmpty === false) places.push([node, undefined]);
      for (const key of slots?.keys() ?? []) places.push([node, key]);
    }
    for (const [node, key] of places.sort(([a], [b]) => depthOf(a) - depthOf(b))) {
      const isEchoed = (echo: Edit): boolean =>
        isWithin(node, isList(echo.node) ? echo.node : nodeOf(echo.node.get(echo.key))!);
      if (!this.#echoes.some(isEchoed)) this.#consider(node, key);
    }
  }

  #consider(node: Node, key: unknown): void {
    const target = this.#targetOf(node);
    const iChanged = !this.#isAsItWas(node, key, node, (same) => same);
    const isValue = !isList(node) && fieldAt(node, key).owns !== "models";
    const isLenient = !!this.baseline.root.extras!.isLenient;
    // Asked first, since an echo may have rewritten a list's models in place of moving them.
    if (
      target &&
      isLenient &&
      (isList(node) || nodeOf(node.get(key))) &&
      agree(node, target, key)
    ) {
      this.#echoes.push({ node, target, key });
    } else if (target && this.#isAsItWas(node, key, target, (mine) => this.twins.get(mine))) {
      this.#edits.push({ node, target, key });
    } else if (iChanged && !(target && isValue && agree(node, target, key))) {
      const path = target ? pointerTo(target, this.original) : pointerTo(node, this.baseline.root);
      this.conflicts.push(isList(node) ? path : path + stepTo(node, key));
      if (target) this.#edits.push({ node, target, key });
    }
  }

  #liveTwin(node: Node): Node | undefined {
    const twin = this.twins.get(node);
    return isRecordedBy(twin, this.original) ? twin : undefined;
  }

  /** Where a node's changes go. A collection that was replaced is still the same place. */
  #targetOf(node: Node): Node | undefined {
    const twin = this.#liveTwin(node);
    if (twin || node.kind === "model" || isList(node.parent!)) return twin;
    const holder = this.#targetOf(node.parent!) as KeyedNode | undefined;
    const successor = ownedNode(node.field, holder?.get(node.key));
    return successor?.kind === node.kind ? successor : undefined;
  }

  /** Whether a place in `other` holds what it held in the draft's `node` at the baseline. */
  #isAsItWas(
    node: Node,
    key: unknown,
    other: Node,
    twinOf: (node: Node) => Node | undefined,
  ): boolean {
    const { baseline } = this;
    const field = fieldAt(node, key);
    const matches = (before: unknown, after: unknown): boolean => {
      const old = ownedNode(field, before);
      const now = ownedNode(field, after);
      // Edits inside a model, or inside a list's item, are places of their own.
      if (old && now && (old.kind === "model" || isList(node)) && twinOf(old) === now) return true;
      if (field.owns !== "models" || !old || !now)
        return !this.#diff.differs(node, field, before, after);
      if (old.kind === "model") return false;
      if (isList(old)) return allMatch(baseline.items(old), (now as ListNode).items);
      const keys = [...baseline.keys(old), ...(now as KeyedNode).keys()];
      return keys.every((each) => matches(baseline.get(old, each), (now as KeyedNode).get(each)));
    };
    const allMatch = (before: readonly unknown[], after: readonly unknown[]): boolean =>
      before.length === after.length && before.every((item, index) => matches(item, after[index]));
    return isList(node)
      ? allMatch(baseline.items(node), (other as ListNode).items)
      : matches(baseline.get(node, key), (other as KeyedNode).get(key));
  }

  apply(): void {
    const reused = new Set<Node>();
    const reuse = (node: Node): object | undefined => {
      const twin = this.baseline.includes(node) ? this.#liveTwin(node) : undefined;
      if (twin) reused.add(twin);
      return twin?.value;
    };
    // Values are all made first, while the original is still whole. Inner edits go in before
    // outer ones, so that data which is copied on its way to a new place has them.
    const writes = this.#edits
      .sort((a, b) => depthOf(b.node) - depthOf(a.node))
      .map(({ node, target, key }) => {
        const copy = (value: unknown): unknown =>
          copyValue(fieldAt(node, key), value, PRESENT, { reuse });
        const value = isList(node) ? node.items.map(copy) : copy(node.get(key));
        return () => {
          if (isList(target)) setItems(target, 0, target.items.length, value as unknown[]);
          else setEntry(target, key, value);
          this.#pairPlace(node, target, key);
          // A link's target may be in no tree yet, and then its id is not enough.
          const field = fieldAt(node, key);
          if (field.read) field.admit(target.owner, field.copy!(node.owner, node.owner.get(field)));
        };
      });
    for (const write of writes) write();
    for (const { node, target, key } of this.#echoes) this.#pairPlace(node, target, key);
    refuseCycles(this.original, CROSSED);
    // Both sides may have moved one model, or the draft has removed its holder. The draft decides.
    for (const node of reused) {
      if (!node.parent || !waiting.has(node)) continue;
      const isInField = node.parent.kind === "model";
      const mayEmpty = !isInField || fieldAt(node.parent, node.key).nullable;
      if (mayEmpty && isRecordedBy(node, this.original))
        replaceNode(node, isInField ? null : ABSENT);
      else leaveCopy(node, isWithin(node, this.original));
    }
    refuseCycles(this.original, CROSSED);
  }

  #pairPlace(node: Node, target: Node, key: unknown): void {
    const field = fieldAt(node, key);
    const pair = (value: unknown, stored: unknown): void => {
      const mine = ownedNode(field, value);
      const theirs = ownedNode(field, stored);
      if (mine && theirs) pairUp(mine, theirs, this.#repair);
    };
    if (isList(node))
      node.items.forEach((item, index) => pair(item, (target as ListNode).items[index]));
    else pair(node.get(key), (target as KeyedNode).get(key));
  }

  readonly #repair = (mine: Node, theirs: Node): boolean => {
    if (this.twins.get(mine) === theirs) return false;
    reviseEntry(this.twins, mine, theirs);
    return true;
  };
}

/** Whether both sides made the same change, which is then no conflict. */
function agree(node: Node, target: Node, key: unknown): boolean {
  const field: FieldSpec = fieldAt(node, key);
  const [mine, theirs] = [node, target].map((side) => {
    if (isList(side)) return encoder.node(side, true);
    return encoder[side.kind === "model" ? "field" : "item"](field, side.get(key));
  });
  return isSameData(mine, theirs);
}
