import { isRecordedBy, recordingParent } from "../core/ancestry.js";
import { current, provisionally, revise, reviseEntry, type Author } from "../core/context.js";
import { ABSENT, isList, type Node } from "../core/node.js";
import { hasEmigrated } from "../snapshot/claims.js";
import { Revision } from "../tracking/revision.js";
import { standing, type Edit, type Part } from "./ledger.js";
import { isVisible, placeOf, planFor, valueAt, type Reach } from "./plan.js";
import { Recorder } from "./recorder.js";
import { takeBack } from "./take-back.js";

/** Advances when a refused change is made void, which can empty a step with no write to the tree. */
export const voided = /* @__PURE__ */ new Revision();

/** How many of a part's edits `hasWork` tries before it plans them all. */
const GLANCE = 4;

/** What the steps of one history share. */
export interface Setting {
  readonly root: Node;
  /** Every model that has been in the tree, or in a part that a step keeps. */
  readonly visitors: WeakSet<Node>;
  readonly recorder: Recorder;
  /** Present while a step is being taken back, and then `beneath` is the stack that it was on. */
  readonly reverse: Step | undefined;
  readonly beneath: readonly Step[];
  wants(author: Author): boolean;
}

/** What one undo takes back. It follows what it took out of the tree, so that comes back as it left. */
export class Step implements Reach {
  readonly isStrict = false;
  /** It broke a rule. That is not taken back with a failed transaction, or history would be stuck. */
  isDropped = false;
  readonly #parts: Part[] = [];
  readonly #kept = new Set<Node>();
  keeper: Recorder | undefined;

  constructor(
    private readonly setting: Setting,
    public name?: string,
  ) {}

  holds(node: Node): boolean {
    return isRecordedBy(node, this.setting.root);
  }

  reaches(start: Node): boolean {
    let node: Node | undefined = start;
    while (node && node !== this.setting.root && !this.#kept.has(node))
      node = recordingParent(node);
    return !!node && (node === this.setting.root || this.mayTake(start.owner));
  }

  mayTake(model: Node): boolean {
    const { root, visitors } = this.setting;
    return !hasEmigrated(model, root, (top) => visitors.has(top));
  }

  add(part: Part, left: readonly Node[]): void {
    const last = this.#parts.at(-1);
    if (last && !part.moves.size) {
      // So that a long burst of typing takes no more room than one key.
      for (const [slot, edit] of part.writes) {
        const { from } = firstOf(last.writes.get(slot), edit);
        standing(from).rank ??= edit.from.rank;
        reviseEntry(last.writes, slot, { ...edit, from });
      }
    } else {
      this.#parts.push(part);
      if (current.depth) provisionally({ undo: () => this.#parts.pop() });
    }
    left.forEach(this.#keep, this);
  }

  /** Takes over the work of a later step. */
  join(later: Step): void {
    for (const part of later.#parts) this.add({ ...part, writes: new Map(part.writes) }, []);
    for (const node of later.#kept) this.#keep(node);
    provisionally({ keep: () => later.keeper?.tape.dispose() });
  }

  #keep(node: Node): void {
    if (this.#kept.has(node)) return;
    this.#kept.add(node);
    provisionally({ undo: () => this.#kept.delete(node) });
    if (this.keeper) return this.keeper.tape.run.baseline.addRoot(node);
    const { setting } = this;
    const keeper = new Recorder(this.#kept, {
      ignores: (each) =>
        setting.recorder.tape.run.baseline.includes(each) ||
        // A later step only restores what this one knew. But it may leave a copy of a model behind.
        (!!setting.reverse &&
          (this.holds(each) || (each.kind !== "model" && each.field.owns === "data")) &&
          setting.beneath.includes(this)),
      wants: setting.wants,
      holds: () => false,
      onPart: (part, left) => {
        for (const [{ model }, move] of part.moves) {
          move.isOut = true;
          if (model) setting.visitors.add(model);
        }
        this.add(
          part,
          left.filter((each) => !this.reaches(each)),
        );
      },
    });
    revise(this, "keeper", keeper);
  }

  /** Whether anything of it still stands in the tree. */
  hasWork(): boolean {
    // Asked after every change while `canUndo` is observed, so a glance at a large step must do.
    const shows = (part: Part, limit?: number): boolean =>
      isVisible(planFor(part, this, limit), this);
    return !this.isDropped && !!this.#parts.findLast((part) => shows(part, GLANCE) || shows(part));
  }

  /** Whether its parts, taken together, do anything. One may have taken back what another did. */
  hasNetWork(): boolean {
    const net: Part = { writes: new Map(), moves: new Map(), moment: this.#parts[0]?.moment ?? 0 };
    for (const { writes, moves } of this.#parts) {
      for (const [slot, edit] of writes)
        net.writes.set(slot, { ...edit, from: firstOf(net.writes.get(slot), edit).from });
      for (const [item, move] of moves) {
        const { from, wasSeenLeaving } = firstOf(net.moves.get(item), move);
        net.moves.set(item, { ...move, from, wasSeenLeaving });
      }
    }
    return isVisible(planFor(net, this), this);
  }

  takeBack(): void {
    this.keeper?.tape.run.baseline.stop();
    for (const part of this.isDropped ? [] : this.#parts.toReversed()) takeBack(part, this);
  }

  discard(): void {
    provisionally({
      keep: () => {
        this.keeper?.tape.dispose();
        this.#parts.forEach(forgetRemoved);
      },
    });
  }
}

/** The earlier of two edits of one place, unless someone else wrote between them. */
function firstOf<Kind extends Edit>(earlier: Kind | undefined, later: Kind): Kind {
  return earlier && standing(earlier.to) === standing(later.from) ? earlier : later;
}

/** Keys and members come and go without end, so the ledger must not remember each. */
export function forgetRemoved({ writes, moves }: Part): void {
  writes.forEach(({ to }, slot) => {
    if (to.value !== ABSENT || (to.holders && --to.holders)) return;
    const { slots, node } = slot.holder;
    const isOver = slot.version === to && !isList(node) && valueAt(slot) === ABSENT;
    if (isOver && slots.get(slot.key) === slot) slots.delete(slot.key);
  });
  moves.forEach(({ to }, item) => {
    if (item.version !== to) return;
    item.leftFrom = undefined;
    if (item.list?.slots.get(item.value) === item && !placeOf(item))
      item.list.slots.delete(item.value);
  });
}
