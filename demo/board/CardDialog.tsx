import { detach, InvariantError, parentOf } from "mobx-settle";
import { useField, useForm, useValue } from "mobx-settle/react";
import { useEffect, useId, useRef, type ReactElement } from "react";
import { Card, type Board, type Column } from "./model";

/** With no `card`, a new one is added to the column. */
export interface Editing {
  card?: Card;
  column: Column;
}

export function CardDialog({
  board,
  card,
  column,
  onClose,
}: Editing & { board: Board; onClose(): void }): ReactElement {
  const dialog = useRef<HTMLDialogElement>(null);
  const close = (): void => dialog.current?.close();
  const { model, formProps, error } = useForm(card ?? Card, {
    within: board,
    onDone(saved) {
      if (!card) column.cards.push(saved);
      close();
    },
  });
  useEffect(() => dialog.current?.showModal(), []);
  const isRemoved = useValue(() => !!card && !parentOf(card));
  const refusal = error instanceof InvariantError ? error.reason : error?.message;
  const heading = card ? "Edit the card" : "New card";
  return (
    <dialog className="card board-dialog" ref={dialog} aria-label={heading} onClose={onClose}>
      <form className="stack" {...formProps}>
        <h2>{heading}</h2>
        <Field card={model} name="title" label="Title" />
        <Field card={model} name="points" label="Points" />
        <Field card={model} name="assignee" label="Assignee" />
        <Field card={model} name="labels" label="Labels" />
        <p className="field-error" role="alert">
          {isRemoved ? "Someone else has removed this card." : refusal}
        </p>
        <div className="row">
          <button className="button primary">Save</button>
          <button className="button" type="button" onClick={close}>
            Cancel
          </button>
          {card && (
            <button className="button quiet" type="button" onClick={() => (close(), detach(card))}>
              Remove
            </button>
          )}
        </div>
      </form>
    </dialog>
  );
}

interface FieldProps {
  card: Card;
  name: "title" | "points" | "assignee" | "labels";
  label: string;
}

function Field({ card, name, label }: FieldProps): ReactElement {
  const id = useId();
  const { inputProps, options, error, errorProps } = useField(card, name);
  return (
    <div className="field">
      <label className="field-label" htmlFor={id}>
        {label}
      </label>
      {options ? (
        <select className="input" id={id} {...inputProps}>
          {!inputProps.multiple && <option value="">Nobody</option>}
          {options.map(({ value, label }) => (
            <option key={value} value={value}>
              {label}
            </option>
          ))}
        </select>
      ) : (
        <input className="input" id={id} {...inputProps} />
      )}
      <span className="field-error" {...errorProps}>
        {error && `${label} ${error}.`}
      </span>
    </div>
  );
}
