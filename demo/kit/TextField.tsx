import type { FieldBinding } from "mobx-settle/react";
import { useId, type ReactElement, type ReactNode } from "react";

interface Props {
  label: string;
  /** What `useField` returned. */
  field: Pick<FieldBinding<unknown>, "error" | "inputProps">;
  dirty?: boolean;
  /** Shown below the box. */
  hint?: ReactNode;
  /** Shown beside the label. */
  action?: ReactNode;
}

export function TextField({ label, field, dirty, hint, action }: Props): ReactElement {
  const id = useId();
  return (
    <div className="field">
      <div className="field-heading">
        <label className="field-label" htmlFor={id}>
          {label}
        </label>
        {action}
      </div>
      <input
        {...field.inputProps}
        id={id}
        className={dirty ? "input dirty" : "input"}
        autoComplete="off"
        aria-describedby={`${id}-note`}
      />
      <div id={`${id}-note`} className="field-note">
        <p className="field-error" aria-live="polite">
          {field.error}
        </p>
        {hint && <p className="muted">{hint}</p>}
      </div>
    </div>
  );
}
