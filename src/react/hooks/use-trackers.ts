import { useCallback, useMemo } from "react";
import { fail, show } from "../../core/errors.js";
import { nodeOf } from "../../core/node.js";
import type { ModelBase } from "../../model/model.js";
import type { DirtyTracker } from "../../tracking/dirty.js";
import type { History } from "../../undo/history.js";
import { useValue } from "./use-value.js";

export interface DirtyState<Root extends ModelBase = ModelBase> {
  readonly isDirty: boolean;
  /** The JSON Pointers of what differs. */
  readonly paths: readonly string[];
  /** Goes back to the baseline: everything, one model, or one field. Safe as an `onClick`. */
  readonly reset: {
    (): void;
    <Instance extends ModelBase>(model: Instance, key?: keyof Instance & string): void;
  };
  readonly markClean: () => void;
  readonly save: DirtyTracker<Root>["save"];
}

export interface HistoryState {
  readonly canUndo: boolean;
  readonly canRedo: boolean;
  readonly undo: () => void;
  readonly redo: () => void;
  readonly clear: () => void;
}

export function checkTracker(given: unknown, member: string, user: string, maker: string): void {
  if (typeof (given as Record<string, unknown> | undefined)?.[member] !== "function") {
    fail(`${user} got ${show(given)}. Pass it the result of ${maker}(model).`);
  }
}

/** A dirty tracker as plain values and stable callbacks. */
export function useDirty<Root extends ModelBase>(tracker: DirtyTracker<Root>): DirtyState<Root> {
  checkTracker(tracker, "markClean", "useDirty()", "trackDirty");
  const values = useValue(
    useCallback(() => ({ isDirty: tracker.isDirty, paths: tracker.paths }), [tracker]),
  );
  const reset = useCallback(
    (model?: ModelBase, key?: string) => {
      // As a handler it is called with an event, which names nothing to reset.
      if (nodeOf(model) || typeof key === "string") tracker.reset(model, key as never);
      else tracker.reset();
    },
    [tracker],
  );
  const { markClean, save } = tracker;
  return useMemo(() => ({ ...values, reset, markClean, save }), [values, reset, markClean, save]);
}

/** A history as plain values and stable callbacks. */
export function useHistory(history: History): HistoryState {
  checkTracker(history, "undo", "useHistory()", "trackHistory");
  return useValue(
    useCallback(() => {
      const { canUndo, canRedo, undo, redo, clear } = history;
      return { canUndo, canRedo, undo, redo, clear };
    }, [history]),
  );
}
