// What a step that is still open has changed, which decides whether it counts and what it merges with.
import { revise } from "../core/context.js";
import type { Baseline } from "../tracking/baseline.js";
import { Diff } from "../tracking/diff.js";
import { asOperations } from "../tracking/patches.js";
import type { Step } from "./step.js";

/** A step that may still grow. */
export interface Growing {
  step: Step;
  /** The tree before the step. It tells a net change from none, until someone else writes. */
  span: Baseline | undefined;
  /** What the span would tell, for a step that has had its only run. */
  hasChanged?: boolean;
  readonly isGroup: boolean;
  /** A replay never merges: a reset that joined the typing before it could not be undone. */
  hasReplay?: boolean;
  /** A group that has ended still takes what reactions make of its last change. */
  isOver?: boolean;
  fields?: string;
  time?: number;
}

export function hasChanged(baseline: Baseline): boolean {
  return new Diff(baseline, "identity").hasChanged();
}

export function isChange(growing: Growing): boolean {
  const { step, span } = growing;
  return growing.hasChanged ?? (span ? hasChanged(span) : step.hasNetWork());
}

export function dropSpan(growing: Growing | undefined): void {
  if (!growing?.span) return;
  growing.span.stop();
  revise(growing, "span", undefined);
}

export function changedFields(baseline: Baseline): string {
  const fields = new Diff(baseline, "identity")
    .list(asOperations)
    .map(({ holder, field }) => `${holder.owner.id}.${field.index}`);
  return [...new Set(fields)].sort().join();
}
