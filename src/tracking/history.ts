import { fail, show } from "../core/errors.js";
import { modelNodeOf } from "../core/model-node.js";
import type { Node } from "../core/node.js";
import type { EntryPoint } from "../core/probe.js";
import { journal } from "../core/transaction.js";
import type { ModelBase } from "../model/model.js";
import { checkOptions } from "../model/rules.js";
import { replay } from "../snapshot/replay.js";
import { Baseline } from "./baseline.js";
import { atBatchEnd } from "./batch-end.js";
import { Comparison } from "./comparison.js";
import { differencesFrom } from "./differences.js";
import { restore } from "./restore.js";
import { Revision } from "./revision.js";

export interface HistoryOptions {
  /** How many steps are kept. The default is 100. */
  limit?: number;
  /** Changes to the same fields that follow within this many milliseconds make one step. */
  mergeWithin?: number;
}

export interface History {
  readonly canUndo: boolean;
  readonly canRedo: boolean;
  undo(): void;
  redo(): void;
  clear(): void;
  dispose(): void;
}

/** The baselines of one change event, or of several that merged, oldest first. */
type Step = Baseline[];

function discard(steps: Step[]): void {
  for (const step of steps) for (const baseline of step) baseline.dispose();
}

function changedFields(baseline: Baseline): string {
  const fields = differencesFrom(baseline, "identity").map(
    ({ holder, field }) => `${holder.owner.id}.${field.index}`,
  );
  return [...new Set(fields)].sort().join();
}

/** Undo and redo for a model's subtree, with one step per change event. */
export function trackHistory(model: ModelBase, options: HistoryOptions = {}): History {
  const root = modelNodeOf(model, "trackHistory");
  checkOptions("trackHistory()", options, { limit: "number", mergeWithin: "number" });
  const { limit = 100, mergeWithin = 0 } = options;
  if (!(limit >= 0 && mergeWithin >= 0))
    fail(`trackHistory() got ${show(options)}. Use numbers of 0 or more.`);

  const revision = new Revision();
  const listening = { onChange: () => atBatchEnd(closeStep), visitors: new WeakSet<Node>() };
  let stacks: Record<"undo" | "redo", Step[]> = { undo: [], redo: [] };
  let latest: { fields: string; time: number } | undefined;
  /** Holds what is not yet a step: an open batch, delayed writes, or changes that net to nil. */
  let open = new Baseline(root, listening);

  const hasOpenStep = (): boolean => new Comparison(open, "identity").hasChanged();

  function takeOpen(): Baseline {
    const taken = open;
    taken.seal();
    open = new Baseline(root, listening);
    return taken;
  }

  function closeStep(): void {
    if (!open.records.size) return open.restart();
    if (!hasOpenStep()) return;
    const previous = latest;
    latest = mergeWithin ? { fields: changedFields(open), time: Date.now() } : undefined;
    const merges =
      latest && latest.fields === previous?.fields && latest.time - previous.time <= mergeWithin;
    const step = (merges && stacks.undo.pop()) || [];
    step.push(takeOpen());
    stacks.undo.push(step);
    if (stacks.undo.length > limit) discard([stacks.undo.shift()!]);
    if (stacks.redo.length) discard(stacks.redo.splice(0));
    revision.advance();
  }

  function travel(from: "undo" | "redo", to: "undo" | "redo", entry: EntryPoint): void {
    closeStep();
    const step = stacks[from].at(-1);
    if (!step) return;
    replay(root, from, entry, (postponing) =>
      postponing(() => {
        // The steps know nothing of changes that netted to nil, such as an array swapped for its equal.
        restore(open);
        open.restart();
        const before = stacks;
        const wayBack = [open];
        journal.push({
          keep: () => discard([step]),
          undo() {
            discard([wayBack, [open]]);
            open = new Baseline(root, listening);
            stacks = before;
            revision.advance();
          },
        });
        for (const baseline of step.toReversed()) restore(baseline);
        takeOpen();
        stacks = { ...stacks, [from]: stacks[from].slice(0, -1), [to]: [...stacks[to], wayBack] };
        latest = undefined;
        revision.advance();
      }),
    );
  }

  const undo = (): void => travel("undo", "redo", undo);
  const redo = (): void => travel("redo", "undo", redo);
  const canUndo = revision.derive(
    root,
    () => stacks.undo.length > 0 || (limit >= 1 && hasOpenStep()),
  );
  const canRedo = revision.derive(root, () => stacks.redo.length > 0 && !hasOpenStep());

  function clear(): void {
    discard([...stacks.undo.splice(0), ...stacks.redo.splice(0)]);
    open.restart();
    latest = undefined;
    revision.advance();
  }

  return {
    get canUndo() {
      return canUndo();
    },
    get canRedo() {
      return canRedo();
    },
    undo,
    redo,
    clear,
    dispose() {
      open.dispose();
      clear();
    },
  };
}
