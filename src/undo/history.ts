import { authored, current } from "../core/context.js";
import { checkOptions, fail, show } from "../core/errors.js";
import { modelNodeOf } from "../core/model-node.js";
import { checkBody } from "../core/transact.js";
import { runTransaction } from "../core/transaction.js";
import type { ModelBase } from "../model/model.js";
import { Steps, type Direction, type HistoryGroup } from "./steps.js";

/** The options of `trackHistory`. */
export interface HistoryOptions {
  /** How many steps are kept. The default is 100. */
  limit?: number;
  /** Changes to the same fields that follow within this many milliseconds make one step. */
  mergeWithin?: number;
}

/** Undo and redo. `canUndo` and `canRedo` are observable. */
export interface History {
  readonly canUndo: boolean;
  readonly canRedo: boolean;
  undo(): void;
  redo(): void;
  clear(): void;
  dispose(): void;
}

/** What `trackHistory` returns. */
export interface TrackedHistory extends History {
  /** The name of the step that `undo` would take back, for a menu. */
  readonly undoName: string | undefined;
  /** The name of the step that `redo` would repeat. */
  readonly redoName: string | undefined;
  /** Runs `body` as a transaction that this history does not record. */
  skip<Result>(body: () => Result): Result;
  /** Makes one step of all that is recorded until the group ends. */
  group(name?: string): HistoryGroup;
}

/** Undo and redo for a model's subtree, with one step per change event. */
export function trackHistory(model: ModelBase, options: HistoryOptions = {}): TrackedHistory {
  const root = modelNodeOf(model, "trackHistory");
  checkOptions("trackHistory()", options, { limit: "number", mergeWithin: "number" });
  const { limit = 100, mergeWithin = 0 } = options;
  if (!(limit >= 0 && mergeWithin >= 0))
    fail(`trackHistory() got ${show(options)}. Use numbers of 0 or more.`);
  const steps = new Steps(root, limit, mergeWithin);
  const nameOf = (direction: Direction): string | undefined =>
    steps.revision.ask(root, direction, () =>
      steps.isDisposed ? undefined : steps.next(direction)?.name,
    );
  const can = (direction: Direction): boolean =>
    steps.revision.ask(root, `can ${direction}`, () => nameOf(direction) !== undefined);
  const undo = (): void => void (steps.isDisposed || steps.travel("undo", undo));
  const redo = (): void => void (steps.isDisposed || steps.travel("redo", redo));
  return {
    get canUndo() {
      return can("undo");
    },
    get canRedo() {
      return can("redo");
    },
    get undoName() {
      return nameOf("undo");
    },
    get redoName() {
      return nameOf("redo");
    },
    undo,
    redo,
    skip<Result>(body: () => Result): Result {
      checkBody(body, "skip");
      const skippedBy = [...(current.author.skippedBy ?? []), steps];
      return runTransaction("skip", "action", undefined, () => authored({ skippedBy }, body));
    },
    // As a handler it is called with an event, which is no name.
    group: (name) => steps.group(typeof name === "string" ? name : undefined),
    clear: () => steps.clear(),
    dispose() {
      steps.isDisposed = true;
      steps.clear();
      steps.recorder.tape.dispose();
    },
  };
}
