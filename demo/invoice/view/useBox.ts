import type { ModelBase } from "mobx-settle";
import { useField, useValue, type FieldKey, type InputProps } from "mobx-settle/react";
import { useEffect, useId, useState, type KeyboardEvent } from "react";
import type { Editor } from "../editor";
import { Line } from "../model/invoice";
import { locale } from "./formats";
import { commandFor } from "./keys";

interface BoxOptions<Instance, Value> {
  label: string;
  /** How the value reads when nobody is typing in the box. */
  format?(value: Value): string;
  /** The fields behind a getter, for its dirty mark. */
  storedIn?: (keyof Instance & string)[];
}

interface Box {
  error: string | undefined;
  props: InputProps & {
    id: string;
    name: string;
    className: string;
    title: string | undefined;
    autoComplete: "off";
    "aria-describedby": string | undefined;
    onKeyDown(event: KeyboardEvent): void;
  };
}

export const errorIdOf = (inputId: string): string => `${inputId}-error`;

/** `useField`, plus what every box in the editor has: a dirty mark, and a flag on refused text. */
export function useBox<Instance extends ModelBase, Key extends FieldKey<Instance>>(
  { dirty, status }: Editor,
  model: Instance,
  key: Key,
  { label, format, storedIn = [key] }: BoxOptions<Instance, Instance[Key]>,
): Box {
  const id = useId();
  const { value, error, setValue, inputProps } = useField(model, key, { locale });
  const isDirty = useValue(() => storedIn.some((field) => dirty.isDirtyAt(model, field)));
  const [typed, setTyped] = useState<string>();

  useEffect(() => {
    if (!error) return;
    const line = model instanceof Line ? model : undefined;
    return status.flag({ inputId: id, line, label, reason: error });
  }, [status, model, id, label, error]);

  return {
    error,
    props: {
      ...inputProps,
      id,
      name: key,
      className: isDirty ? "input invoice-box dirty" : "input invoice-box",
      title: isDirty ? "Changed, and not yet saved" : undefined,
      autoComplete: "off",
      "aria-describedby": error && errorIdOf(id),
      value: format && !error && inputProps.value !== typed ? format(value) : inputProps.value,
      onChange(event) {
        setTyped(event.target.value);
        inputProps.onChange(event);
      },
      onBlur() {
        setTyped(undefined);
        inputProps.onBlur();
      },
      onKeyDown(event) {
        // Refused text is in no undo step, so undo drops it before it goes further back.
        if (!error || (event.key !== "Escape" && commandFor(event) !== "undo")) return;
        event.preventDefault();
        setTyped(undefined);
        setValue(value);
      },
    },
  };
}
