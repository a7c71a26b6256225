import { useCallback, useMemo } from "react";
import { fail, show } from "../../core/errors.js";
import type { ModelBase } from "../../model/model.js";
import type { DirtyTracker } from "../../tracking/dirty.js";
import type { History, TrackedHistory } from "../../undo/history.js";
import { dirtyStateReader, type DirtyState } from "./dirty-state.js";
import { useValue } from "./use-value.js";

/** What `useHistory` gives for any `History`: two flags, and stable callbacks. */
export interface HistoryState {
  readonly canUndo: boolean;
  readonly canRedo: boolean;
  readonly undo: () => void;
  readonly redo: () => void;
  readonly clear: () => void;
}

/** What `useHistory` gives for the result of `trackHistory`. */
export type TrackedHistoryState = HistoryState &
  Readonly<Pick<TrackedHistory, "undoName" | "redoName" | "skip" | "group">>;

export function checkTracker(given: unknown, member: string, user: string, maker: string): void {
  if (typeof (given as Record<string, unknown> | undefined)?.[member] !== "function") {
    fail(`${user} got ${show(given)}. Pass it the result of ${maker}(model).`);
  }
}

/** A dirty tracker as values and stable callbacks. `paths` costs nothing unless it is read. */
export function useDirty<Root extends ModelBase>(tracker: DirtyTracker<Root>): DirtyState<Root> {
  checkTracker(tracker, "markClean", "useDirty()", "trackDirty");
  return useValue(useMemo(() => dirtyStateReader(tracker), [tracker]));
}

/** A history as plain values and stable callbacks. */
export function useHistory(history: TrackedHistory): TrackedHistoryState;
/** Any history as plain values and stable callbacks. */
export function useHistory(history: History): HistoryState;
export function useHistory(history: History): HistoryState {
  checkTracker(history, "undo", "useHistory()", "trackHistory");
  return useValue(
    useCallback(() => {
      const { canUndo, canRedo, undo, redo, clear, undoName, redoName, skip, group } =
        history as TrackedHistory;
      return { canUndo, canRedo, undo, redo, clear, undoName, redoName, skip, group };
    }, [history]),
  );
}
