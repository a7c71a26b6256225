import type { ModelBase } from "mobx-settle";
import {
  useField,
  type FieldKey,
} from "mobx-settle/react";
import { useId, type ReactElement } from "react";

// One component serves text, numbers and links.
export function Field<M extends ModelBase>(props: {
  of: M;
  name: FieldKey<M>;
  label: string;
}): ReactElement {
  const field = useField(props.of, props.name);
  const id = useId();
  const control = {
    ...field.inputProps,
    id,
    className: "input",
  };
  return (
    <div className="field">
      <label className="field-label" htmlFor={id}>
        {props.label}
      </label>
      {field.options ? (
        <select {...control}>
          <option value="">None</option>
          {field.options.map(({ value, label }) => (
            <option key={value} value={value}>
              {label}
            </option>
          ))}
        </select>
      ) : (
        <input {...control} autoComplete="off" />
      )}
      <p
        {...field.errorProps}
        className="field-error"
      >
        {field.error}
      </p>
    </div>
  );
}
