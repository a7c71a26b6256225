// An undo, from the call to the write: `travel` takes the latest step, the step hands each of its
// parts to `takeBack`, and that writes what `planFor` finds still standing. The recorder hears
// those writes like any others, and what it makes of them is the step for redo.
import { isRecordedBy, isWithin } from "../core/ancestry.js";
import { atBatchEnd, type Collector } from "../core/batch.js";
import {
  current,
  ifAbandoned,
  journal,
  provisionally,
  revise,
  START,
  type Author,
} from "../core/context.js";
import { SettleError } from "../core/errors.js";
import type { ModelNode, Node } from "../core/node.js";
import type { EntryPoint } from "../core/probe.js";
import { judgeSince } from "../core/transaction.js";
import { replay } from "../snapshot/replay.js";
import { startBaseline } from "../tracking/baseline.js";
import { copyShared, refuseCycles } from "../snapshot/claims.js";
import { Revision } from "../tracking/revision.js";
import type { Run } from "../tracking/tape.js";
import { changedFields, dropSpan, hasChanged, isChange, type Growing } from "./growing.js";
import type { Part } from "./ledger.js";
import { endRuns, Recorder } from "./recorder.js";
import { Step, voided, type Setting } from "./step.js";

/** Changes that make one undo step, however many events they take. */
export interface HistoryGroup {
  /** Closes the step. A second call does nothing. */
  end(): void;
  /** Takes the changes back, and leaves no step. */
  cancel(): void;
}

export type Direction = "undo" | "redo";

function push(steps: Step[], step: Step): void {
  steps.push(step);
  provisionally({ undo: () => steps.pop() });
}

function pop(steps: Step[]): Step {
  const step = steps.pop()!;
  provisionally({ undo: () => steps.push(step) });
  return step;
}

/** A transaction may pass through a state that breaks a rule, which is no fault of a step's. */
function isValidSoFar(): boolean {
  try {
    judgeSince(START);
    return true;
  } catch {
    return false;
  }
}

/** Every change to its state is journaled, so that a failed transaction takes it back. */
export class Steps implements Setting {
  readonly undo: Step[] = [];
  readonly redo: Step[] = [];
  /** The step of the open batch, or the open groups from the outermost in. */
  open: readonly Growing[] = [];
  /** The last step, while later changes may merge into it. */
  latest: Growing | undefined;
  /** Collects the reverse of a step that is being taken back. */
  reverse: Step | undefined;
  beneath: readonly Step[] = [];
  /** Whether this batch has a recorded change, of which the reactions' writes are then a part. */
  isRecording = false;
  /** The runs that end now are the last of their batch. */
  #isEnding = false;
  hasSeenOthers = false;
  isDisposed = false;
  readonly visitors = new WeakSet<Node>();
  readonly revision = new Revision();
  readonly recorder: Recorder;
  readonly #collector: Collector = { isDue: false, collect: () => this.#endBatch() };

  constructor(
    readonly root: ModelNode,
    private readonly limit: number,
    private readonly mergeWithin: number,
  ) {
    this.recorder = new Recorder(new Set([root]), {
      visitors: this.visitors,
      wants: this.wants,
      holds: (node) => isRecordedBy(node, root),
      collector: this.#collector,
      onPart: (part, left, run) => this.#record(part, left, run),
      onOther: () => {
        this.hasSeenOthers = true;
        [...this.open, this.latest].forEach(dropSpan);
      },
    });
    ifAbandoned(() => this.recorder.tape.startAfresh());
  }

  readonly wants = ({ origin, skippedBy, isResponse, retracts }: Author): boolean =>
    !!this.reverse ||
    (origin === undefined &&
      retracts === undefined &&
      !skippedBy?.includes(this) &&
      (!isResponse || this.isRecording));

  #record(part: Part, left: Node[], run: Run): boolean {
    if (this.reverse) return (this.reverse.add(part, left), false);
    revise(this, "isRecording", true);
    if (this.open[0]?.isOver && !run.isReaction) this.#close();
    const isFirst = !this.open.length;
    // With no more runs to come, no baseline need be kept.
    const isOnly = isFirst && this.#isEnding && !this.mergeWithin;
    if (isFirst) {
      const first: Growing = { step: new Step(this, run.name), span: undefined, isGroup: false };
      if (isOnly) first.hasChanged = hasChanged(run.baseline);
      else first.span = run.baseline;
      revise(this, "open", [first]);
    } else
      for (const { step } of this.open) if (step.name === undefined) revise(step, "name", run.name);
    const growing = this.open.at(-1)!;
    growing.hasReplay ||= run.hasReplay;
    growing.step.add(part, left);
    return isFirst && !isOnly;
  }

  #endBatch(): void {
    this.#isEnding = true;
    endRuns();
    this.#isEnding = this.isRecording = false;
    if (!this.#isGrouping()) this.#close();
  }

  #isGrouping(): boolean {
    return !!this.open[0]?.isGroup && !this.open[0].isOver;
  }

  /** Joins the groups inside one to it. */
  #endGroupsIn(index: number): void {
    for (const inner of this.open.slice(index + 1)) {
      this.open[index]!.step.join(inner.step);
      dropSpan(inner);
    }
    if (this.open.length > index + 1) revise(this, "open", this.open.slice(0, index + 1));
  }

  /** Makes a step of all that is open. */
  #close(): void {
    const growing = this.open[0];
    if (!growing) return;
    if (this.open.length > 1) this.#endGroupsIn(0);
    revise(this, "open", []);
    if (!isChange(growing)) return this.#tuckAway(growing);
    const { latest, mergeWithin } = this;
    if (mergeWithin && growing.span && !growing.hasReplay && !growing.isGroup) {
      growing.fields = changedFields(growing.span);
      growing.time = Date.now();
    }
    while (this.redo.length) pop(this.redo).discard();
    if (latest && latest.fields === growing.fields && growing.time! - latest.time! <= mergeWithin) {
      latest.step.join(growing.step);
      latest.time = growing.time;
      dropSpan(growing);
      if (!isChange(latest)) {
        pop(this.undo);
        revise(this, "latest", undefined);
        this.#tuckAway(latest);
      }
      return this.revision.advance();
    }
    if (latest) this.#stopMerging();
    if (growing.fields) revise(this, "latest", growing);
    else dropSpan(growing);
    push(this.undo, growing.step);
    if (this.undo.length > this.limit) this.#dropOldest();
  }

  /**
   * What nets to nothing is no step. It may still have swapped things for their equals, which the
   * steps on either side must swap back before they can find their own.
   */
  #tuckAway(growing: Growing): void {
    dropSpan(growing);
    const beside = [this.undo, this.redo].flatMap((steps) => steps.slice(-1));
    for (const step of beside) step.join(growing.step);
    if (!beside.length) growing.step.discard();
  }

  #stopMerging(): void {
    dropSpan(this.latest);
    revise(this, "latest", undefined);
  }

  #dropOldest(): void {
    const { undo } = this;
    const oldest = undo.shift()!;
    provisionally({ undo: () => undo.unshift(oldest) });
    oldest.discard();
    if (!undo.length) this.#stopMerging();
  }

  /** The step that `travel` would take. */
  next(direction: Direction): Step | undefined {
    voided.observe();
    endRuns();
    const growing = this.open[0];
    const isOpen = growing?.span ? hasChanged(growing.span) : this.open.some(isChange);
    if (isOpen) return direction === "undo" && this.limit >= 1 ? growing!.step : undefined;
    return this[direction].findLast((step) => step.hasWork());
  }

  travel(from: Direction, entry: EntryPoint): void {
    const to = from === "undo" ? "redo" : "undo";
    endRuns();
    this.#close();
    this.#stopMerging();
    if (!this[from].length) return;
    this.#goBack(from, entry, (takeBack) => {
      const span = startBaseline(this.root);
      const reverse = new Step(this);
      let isDone = false;
      for (let step; !isDone && (step = this[from].at(-1)); isDone = hasChanged(span)) {
        pop(this[from]);
        reverse.name = step.name;
        takeBack(step, reverse);
      }
      if (isDone) push(this[to], reverse);
      else this.#tuckAway({ step: reverse, span, isGroup: false });
      span.stop();
    });
  }

  #goBack(
    name: string,
    entry: EntryPoint,
    body: (takeBack: (step: Step, reverse: Step) => void) => void,
  ): void {
    let taken: Step | undefined;
    try {
      replay(this.root, name, entry, (postponing) => {
        const mark = journal.length;
        body((step, reverse) => {
          revise(this, "reverse", reverse);
          this.beneath = name === "redo" ? this.redo : this.undo;
          postponing(() => (taken = step).takeBack());
          revise(this, "reverse", undefined);
          step.discard();
        });
        refuseCycles(
          this.root,
          `${name} would put a model inside itself, after a change from elsewhere.`,
        );
        // What ends outside the tree is no reason to refuse.
        copyShared((holder, claimed) => claimed > mark && !isWithin(holder, this.root));
        if (this.hasSeenOthers) judgeSince(mark);
        revise(this, "isRecording", false);
        revise(current, "isAnswering", true);
        atBatchEnd(this.#collector);
        this.revision.advance();
      });
    } catch (error) {
      // Misuse, or a model in another tree, can be put right. A broken rule would block for good.
      if (taken && (error as object | undefined)?.constructor !== SettleError && isValidSoFar()) {
        taken.isDropped = true;
        this.revision.advance();
      }
      throw error;
    }
  }

  group(name: string | undefined): HistoryGroup {
    endRuns();
    if (!this.#isGrouping()) this.#close();
    const span = this.isDisposed ? undefined : startBaseline(this.root);
    const growing: Growing = { step: new Step(this, name), span, isGroup: true };
    if (span) revise(this, "open", [...this.open, growing]);
    /** Ends the groups inside it. Returns whether it is still open itself. */
    const isOpen = (): boolean => {
      endRuns();
      const index = growing.isOver ? -1 : this.open.indexOf(growing);
      if (index >= 0) this.#endGroupsIn(index);
      return index >= 0;
    };
    const end = (): void => {
      if (!isOpen()) return;
      if (this.open.length > 1) return this.#endGroupsIn(this.open.length - 2);
      revise(growing, "isOver", true);
      if (!this.#collector.isDue) this.#close();
    };
    const cancel = (): void => {
      if (!isOpen()) return;
      revise(this, "open", this.open.slice(0, -1));
      dropSpan(growing);
      try {
        this.#goBack("cancel", cancel, (takeBack) => {
          const reverse = new Step(this);
          takeBack(growing.step, reverse);
          reverse.discard();
        });
      } catch (error) {
        revise(this, "open", [...this.open, growing]);
        end();
        throw error;
      }
    };
    return { end, cancel };
  }

  clear(): void {
    endRuns();
    const groups = this.#isGrouping() && !this.isDisposed;
    for (const growing of this.open) {
      dropSpan(growing);
      growing.step.discard();
      revise(growing, "step", new Step(this, growing.step.name));
    }
    if (!groups) revise(this, "open", []);
    for (const steps of [this.undo, this.redo]) while (steps.length) pop(steps).discard();
    this.#stopMerging();
    this.revision.advance();
  }
}
