import { fail, show } from "../core/errors.js";
import { modelNodeOf } from "../core/model-node.js";
import type { Node } from "../core/node.js";
import type { EntryPoint } from "../core/probe.js";
import { current, provisionally } from "../core/transaction.js";
import type { ModelBase } from "../model/model.js";
import { checkOptions } from "../model/rules.js";
import { openReplays, replay } from "../snapshot/replay.js";
import { advance, Baseline } from "./baseline.js";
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

/** Whether restoring `earlier` makes it needless to restore `later`, as in a burst of typing. */
function covers(earlier: Baseline, later: Baseline): boolean {
  if (later.departed) return false;
  return [...later.records].every(
    ([node, { hunks, ranks, slots }]) =>
      !hunks &&
      !ranks &&
      [...(slots?.keys() ?? [])].every((key) => earlier.records.get(node)?.slots?.has(key)),
  );
}

/** Undo and redo for a model's subtree, with one step per change event. */
export function trackHistory(model: ModelBase, options: HistoryOptions = {}): History {
  const root = modelNodeOf(model, "trackHistory");
  checkOptions("trackHistory()", options, { limit: "number", mergeWithin: "number" });
  const { limit = 100, mergeWithin = 0 } = options;
  if (!(limit >= 0 && mergeWithin >= 0))
    fail(`trackHistory() got ${show(options)}. Use numbers of 0 or more.`);

  const revision = new Revision();
  /** A replay never merges: a reset that joined the typing before it could not be undone. */
  let hasReplay = false;
  const collector = { isDue: false, collect: closeStep };
  const listening = {
    onChange() {
      hasReplay ||= openReplays > 0;
      atBatchEnd(collector);
    },
    visitors: new WeakSet<Node>(),
  };
  let stacks: Record<"undo" | "redo", Step[]> = { undo: [], redo: [] };
  let latest: { fields: string; time: number } | undefined;
  let disposed = false;
  /** Holds what is not yet a step: an open batch, delayed writes, or changes that net to nil. */
  let open = new Baseline(root, listening);

  const hasOpenStep = (): boolean => new Comparison(open, "identity").hasChanged();

  const reopen = (): void => advance(open, new Baseline(root, listening), (now) => (open = now));

  function takeOpen(): Baseline {
    const taken = open;
    taken.seal();
    open = new Baseline(root, listening);
    provisionally({
      undo() {
        open.dispose();
        open = taken;
      },
    });
    return taken;
  }

  /** `change` edits the stacks, and returns the steps that it dropped. A rollback takes it back. */
  function changeStacks(change: () => Step[]): void {
    const before = stacks;
    if (current.depth) stacks = { undo: [...before.undo], redo: [...before.redo] };
    const dropped = change();
    revision.advance();
    provisionally({
      keep: () => discard(dropped),
      undo() {
        stacks = before;
        latest = undefined;
        revision.advance();
      },
    });
  }

  function closeStep(): void {
    const mayMerge = mergeWithin > 0 && !hasReplay;
    hasReplay = false;
    if (!open.records.size && !current.depth) return open.restart();
    if (!hasOpenStep()) return;
    const previous = latest;
    latest = mayMerge ? { fields: changedFields(open), time: Date.now() } : undefined;
    const merges =
      latest && latest.fields === previous?.fields && latest.time - previous.time <= mergeWithin;
    changeStacks(() => {
      const step = merges && stacks.undo.at(-1);
      if (!step) stacks.undo.push([takeOpen()]);
      else if (covers(step.at(-1)!, open)) reopen();
      else stacks.undo.push([...stacks.undo.pop()!, takeOpen()]);
      const dropped = stacks.redo;
      stacks.redo = [];
      if (stacks.undo.length > limit) dropped.push(stacks.undo.shift()!);
      return dropped;
    });
  }

  function travel(from: "undo" | "redo", to: "undo" | "redo", entry: EntryPoint): void {
    closeStep();
    const step = stacks[from].at(-1);
    if (!step) return;
    replay(root, from, entry, (postponing) =>
      postponing(() => {
        // No step knows of changes that netted to nil, such as an array swapped for its equal.
        restore(open);
        reopen();
        for (const baseline of step.toReversed()) restore(baseline);
        latest = undefined;
        changeStacks(() => {
          stacks[to].push([takeOpen()]);
          return [stacks[from].pop()!];
        });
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
    if (disposed) return;
    reopen();
    latest = undefined;
    changeStacks(() => [...stacks.undo.splice(0), ...stacks.redo.splice(0)]);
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
      clear();
      open.dispose();
      disposed = true;
    },
  };
}
