// The dirty mark and the Revert button, which rows and groups share.
import { useCallback, useState, type ReactNode } from "react";
import type { ModelBase } from "../../model/model.js";
import type { FieldInfo } from "../../model/reflection.js";
import type { DirtyTracker } from "../../tracking/dirty.js";
import { reasonFor } from "../hooks/refusal.js";
import { useValue } from "../hooks/use-value.js";

/** What every part of a grid is given. */
export interface GridSettings {
  dirty: DirtyTracker | undefined;
  locale: string | undefined;
  editableLists: boolean | undefined;
}

export interface GridFieldProps extends GridSettings {
  model: ModelBase;
  field: FieldInfo;
}

interface Revert {
  isDirty: boolean;
  canRevert: boolean;
  /** Why the last revert was refused: the old value may break an invariant now. */
  error: string | undefined;
  revert(): boolean;
  dismissError(): void;
}

export function useRevert({ model, field: { key }, dirty }: GridFieldProps): Revert {
  const { isDirty, canRevert } = useValue(
    useCallback(() => {
      const isDirty = !!dirty?.isDirtyAt(model, key as never);
      return { isDirty, canRevert: isDirty && !!dirty?.canReset(model) };
    }, [dirty, model, key]),
  );
  const [error, setError] = useState<string>();
  if (error && !isDirty) setError(undefined);
  return {
    isDirty,
    canRevert,
    error,
    revert() {
      try {
        dirty?.reset(model, key as never);
        return true;
      } catch (thrown) {
        setError(`cannot be reverted: ${reasonFor(thrown, model, key)}`);
        return false;
      }
    },
    dismissError: () => setError(undefined),
  };
}

export function DirtyMark({ id }: { id: string }): ReactNode {
  return (
    <span className="settle-grid-mark" title="Changed">
      <span id={id} className="settle-grid-hidden">
        changed
      </span>
    </span>
  );
}

export function RevertButton(props: { label: string; onClick(): void; onBlur(): void }): ReactNode {
  const { label, ...handlers } = props;
  return (
    <button type="button" className="settle-grid-button" {...handlers}>
      Revert <span className="settle-grid-hidden">{label}</span>
    </button>
  );
}
