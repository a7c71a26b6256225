import { fieldsOf } from "mobx-settle";
import type { ReactElement } from "react";
import type { Editor } from "../editor";
import { CURRENCIES, Invoice } from "../model/invoice";
import { errorIdOf, useBox } from "./useBox";

const LABELS = new Map(fieldsOf(Invoice).map(({ key, label }) => [key, label]));

interface DetailProps {
  editor: Editor;
  name: "number" | "seller" | "buyer" | "issueDate" | "dueDate" | "currency" | "notes";
  control?: "text" | "date" | "textarea" | readonly string[];
}

export function Detail({ editor, name, control = "text" }: DetailProps): ReactElement {
  const label = LABELS.get(name) ?? "Due date";
  const { props, error } = useBox(editor, editor.invoice, name, {
    label,
    storedIn: name === "dueDate" ? ["issueDate", "daysToPay"] : [name],
  });
  return (
    <div className={`field invoice-${name}`}>
      <label className="field-label" htmlFor={props.id}>
        {label}
      </label>
      {typeof control !== "string" ? (
        <select {...props}>
          {control.map((option) => (
            <option key={option}>{option}</option>
          ))}
        </select>
      ) : control === "textarea" ? (
        <textarea {...props} rows={3} />
      ) : (
        <input {...props} type={control} />
      )}
      {error && (
        <p className="field-error" id={errorIdOf(props.id)} role="alert">
          {label} {error}.
        </p>
      )}
    </div>
  );
}

export function Details({ editor }: { editor: Editor }): ReactElement {
  return (
    <section className="invoice-details" aria-label="Details">
      <div className="invoice-terms">
        <Detail editor={editor} name="number" />
        <Detail editor={editor} name="currency" control={CURRENCIES} />
        <Detail editor={editor} name="issueDate" control="date" />
        <Detail editor={editor} name="dueDate" control="date" />
      </div>
      <div className="invoice-parties">
        <Detail editor={editor} name="seller" control="textarea" />
        <Detail editor={editor} name="buyer" control="textarea" />
      </div>
    </section>
  );
}
