import { useId, useRef, useState, type ReactNode } from "react";
import { useFieldControl, type FieldControl } from "../hooks/use-field.js";
import type { Choice } from "../text/format.js";
import { DirtyMark, RevertButton, useRevert, type GridFieldProps } from "./revert.js";

const YES_OR_NO: readonly Choice[] = [
  { text: "true", label: "Yes" },
  { text: "false", label: "No" },
];

interface InputOptions {
  control: FieldControl;
  id: string;
  describedBy: string | undefined;
}

function GridInput({ control, id, describedBy }: InputOptions): ReactNode {
  const { inputProps, format, mayBeBlank } = control;
  const { type, checked, ...untyped } = inputProps;
  const shared = {
    ...untyped,
    id,
    className: "settle-grid-control",
    "aria-describedby": describedBy,
  };
  // An input would drop line breaks. It never changes back, which would take the focus away.
  const [isMultiline, setMultiline] = useState(false);
  if (!isMultiline && (format.kind === "json" || /[\r\n]/.test(inputProps.value)))
    setMultiline(true);

  // A checkbox has no way to say "neither".
  const isRequired = inputProps["aria-required"];
  const choices =
    format.kind === "boolean" && (mayBeBlank || isRequired) ? YES_OR_NO : format.choices;
  if (choices) {
    return (
      <select {...shared}>
        {(mayBeBlank || !inputProps.value) && !choices.some(({ text }) => !text) && (
          <option value="">{mayBeBlank ? "(none)" : "(choose)"}</option>
        )}
        {choices.map(({ text, label }) => (
          <option key={text} value={text}>
            {label}
          </option>
        ))}
      </select>
    );
  }
  if (isMultiline && !type) return <textarea {...shared} rows={2} />;
  return <input key={type} {...shared} type={type ?? "text"} checked={checked} />;
}

/** One field that is not a model: its label, control, dirty mark and error. */
export function GridRow(props: GridFieldProps): ReactNode {
  const { model, field, locale } = props;
  const control = useFieldControl(model, field.key, { locale });
  const { isDirty, canRevert, revert, error: revertError, dismissError } = useRevert(props);
  const id = useId();
  const box = useRef<HTMLDivElement>(null);
  const error = revertError ?? control.error;
  const describedBy = [error && `${id}error`, isDirty && `${id}mark`].filter(Boolean).join(" ");
  const { keptText } = control;

  function onRevert(): void {
    if (canRevert && !revert()) return;
    control.discardEdit();
    // The button is about to go, and the focus would go with it.
    box.current?.querySelector<HTMLElement>(".settle-grid-control")?.focus();
  }

  return (
    <div className="settle-grid-row" data-field={field.key} data-dirty={isDirty ? "" : undefined}>
      <div className="settle-grid-label">
        <label htmlFor={id}>{field.label}</label>
        {field.required && (
          <span className="settle-grid-required" aria-hidden="true" title="Required">
            *
          </span>
        )}
        {isDirty && <DirtyMark id={`${id}mark`} />}
      </div>
      <div className="settle-grid-value" ref={box}>
        <GridInput control={control} id={id} describedBy={describedBy || undefined} />
        {(canRevert || keptText !== undefined) && !field.readonly && (
          <RevertButton label={field.label} onClick={onRevert} onBlur={dismissError} />
        )}
        {error && (
          <div className="settle-grid-error">
            <span id={`${id}error`} role="alert">
              {error}
            </span>
            {keptText && control.format.kind === "number" && <span> (keeping {keptText})</span>}
          </div>
        )}
      </div>
    </div>
  );
}
