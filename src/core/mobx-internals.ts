// Everything we use that MobX exports but does not document. test/core/mobx-internals.test.ts
// pins each assumption, against both of MobX's builds.
import { _getGlobalState, type IComputedValue } from "mobx";

export {
  _endAction as endAction,
  _isComputingDerivation as isTracking,
  _startAction as startAction,
} from "mobx";

/** The computed value or reaction whose reads MobX is recording now. */
export function currentDerivation(): object | null {
  return _getGlobalState().trackingDerivation;
}

/** How many reactions wait for the current batch to end. */
export function queuedReactions(): number {
  return _getGlobalState().pendingReactions.length;
}

/** Whether reactions are running. */
export function isReacting(): boolean {
  return _getGlobalState().isRunningReactions;
}

/** Whether a batch is open, a derivation is running, or reactions are. */
export function isBatching(): boolean {
  const state = _getGlobalState();
  return state.inBatch > 0 || state.isRunningReactions;
}

export function isObserved(value: IComputedValue<unknown>): boolean {
  return (value as unknown as { isBeingObserved: boolean }).isBeingObserved;
}

/** How many times any computed value or reaction has run. */
export function derivationRuns(): number {
  return _getGlobalState().runId;
}

/** Runs a computed value now, stale or not, so that it depends on just what this run reads. */
export function rerun(value: IComputedValue<unknown>): void {
  (value as unknown as { trackAndCompute(): boolean }).trackAndCompute();
}
