import { useCallback, useEffect, useId, useMemo, useRef, useState } from "react";
import { isSameData } from "../../collections/plain-data.js";
import type { ModelBase } from "../../model/model.js";
import type { Explain } from "../form/feedback.js";
import type { TextFormat } from "../text/format.js";
import { NEUTRAL, type Conventions } from "../text/locale.js";
import { refuseText } from "../text/refuse.js";
import { FieldTarget } from "./field-target.js";
import {
  attributesFor,
  holdsText,
  ignoresLocale,
  textIn,
  type Control,
  type InputProps,
} from "./input-props.js";
import { quietly } from "./quietly.js";
import { codeFor, reasonFor } from "./refusal.js";
import { stabilise } from "./stabilise.js";
import { useConventions } from "./use-conventions.js";
import { useMessage, useUnparsed, type Refusal } from "./use-message.js";
import { useSharedText } from "./use-shared-text.js";
import { useValue } from "./use-value.js";

/** The names of a model's fields and getters. */
export type FieldKey<Instance> = {
  [Key in keyof Instance & string]: Instance[Key] extends (...args: never[]) => unknown
    ? 0 extends 1 & Instance[Key]
      ? Key
      : never
    : Exclude<Key, `~${string}`>;
}[keyof Instance & string];

/** The options of `useField`. */
export interface UseFieldOptions {
  /** How numbers and dates are written, as a language tag. The default is the browser's. */
  locale?: string;
  /** Replaces any message. It comes before that of a form. */
  explain?: Explain;
}

/** A field's value and error, and the props that bind a control to it. */
export interface FieldBinding<Value> {
  /** What the model holds. */
  readonly value: Value;
  /** Why the latest edit was not written. In a form: the field's problem, once it is due. */
  readonly error: string | undefined;
  /** Writes a value, and drops any text that the control holds. A refusal becomes `error`. */
  readonly setValue: (value: Value) => void;
  readonly inputProps: InputProps;
  /** For a link or a choice: what the `option`s of its `select` need. */
  readonly options?: readonly { value: string; label: string }[];
}

/** What `useField` gives. */
export interface BoundField<Value> extends FieldBinding<Value> {
  /** Spreads onto the element that shows `error`, which is then announced and tied to the control. */
  readonly errorProps: { readonly id: string; readonly role: "alert" };
}

/** The latest edit. It lasts while the model still holds what the edit left there. */
interface Edit {
  readonly target: FieldTarget;
  readonly conventions?: Conventions;
  readonly left: unknown;
  /** Absent when the control is to show the model's value. */
  readonly typed?: { readonly text: string; readonly control: Control };
  readonly error?: Refusal;
  readonly composing?: boolean;
}

/** Runs a write, and describes how it went. */
function attempt(target: FieldTarget, wanted: string, produce: () => unknown): Edit {
  let error: Refusal | undefined;
  target.feedback?.willEdit(target);
  try {
    target.write(produce());
  } catch (thrown) {
    error = { code: codeFor(thrown, wanted), reason: reasonFor(thrown, target.model, target.key) };
  }
  return { target, error, left: quietly(() => stabilise(target.read().value, undefined)) };
}

export interface FieldControl extends BoundField<unknown> {
  readonly format: TextFormat;
  readonly mayBeBlank: boolean;
  /** The model's value as text, when the control shows other text that was refused. */
  readonly keptText: string | undefined;
  readonly discardEdit: () => void;
}

/** `useField`, with what a generated control needs besides. */
export function useFieldControl(
  model: ModelBase,
  key: string,
  { locale, explain }: UseFieldOptions = {},
): FieldControl {
  const target = useMemo(() => new FieldTarget(model, key), [model, key]);
  const shown = useValue(target.read);
  const { value, link } = shown;
  const { conventions, ref } = useConventions(locale);
  const format = useMemo(() => target.formatFor(shown, conventions), [target, shown, conventions]);
  const modelText = value == null && !link ? "" : quietly(() => format.format(value as never));

  const [latestEdit, setEdit] = useState<Edit>();
  const isCurrent =
    latestEdit?.target === target &&
    (latestEdit.conventions ?? conventions) === conventions &&
    (latestEdit.composing || isSameData(latestEdit.left, value));
  // Dropped for good, or a redo would bring back the text that an undo had cleared.
  if (latestEdit && !isCurrent) setEdit(undefined);
  const { typed, error: refusal } = isCurrent ? latestEdit : ({} as Partial<Edit>);
  const error = useMessage(target.node, key, refusal, explain);
  const errorId = useId();
  const text = typed?.text ?? modelText;
  const composition = useRef<{ from: unknown }>(undefined);
  const merged = useSharedText(target, format.kind === "text" ? value : undefined, text);

  // The model holds the last text that was acceptable, often a mere prefix of what was meant. So a
  // form must not submit while one of its boxes shows something else.
  const refusing = refusal && typed?.control;
  const validity = refusal && (error ?? refusal.reason);
  useUnparsed(target.node, key, refusing && refusal);
  useEffect(() => {
    if (!refusing) return;
    refusing.setCustomValidity?.(validity!);
    return () => refusing.setCustomValidity?.("");
  }, [refusing, validity]);

  // Refused text over a clean value: a reset has nothing to change, yet is meant to clear it.
  useEffect(
    () => (validity ? target.onReset(() => setEdit(undefined)) : undefined),
    [target, validity],
  );

  function takeInput(control: Control, text = textIn(control)): void {
    const typed = holdsText(control) ? { text, control } : undefined;
    if (composition.current) {
      return setEdit({ target, conventions, typed, left: value, composing: true });
    }
    const outcome = attempt(target, format.kind, () => {
      // A number or date control reports a half-filled state as blank.
      if (control.validity?.badInput) refuseText("is incomplete or not valid");
      return target.parse(text, ignoresLocale(control) ? target.formatFor(shown, NEUTRAL) : format);
    });
    setEdit(typed || outcome.error ? { ...outcome, conventions, typed } : undefined);
  }

  const setValue = useCallback(
    (next: unknown) => {
      const outcome = attempt(target, "type", () => next);
      // A control with no text may never get a blur.
      target.feedback?.leave(target.node, target.key);
      setEdit(outcome.error ? outcome : undefined);
    },
    [target],
  );

  const inputProps: InputProps = {
    ...attributesFor(target.rules, format, text),
    ...(error && { "aria-invalid": true }),
    ...(error && target.feedback && { "aria-describedby": errorId }),
    ...(format.kind === "number" && { ref }),
    value: text,
    // React takes an array for such a `select`, which the type of `value` cannot promise.
    ...(target.link?.isMany && { multiple: true, value: JSON.parse(text) as never }),
    onChange: (event) => takeInput(event.target),
    onBlur() {
      composition.current = undefined;
      if (!refusing) setEdit(undefined);
      target.feedback?.leave(target.node, key);
    },
    onKeyUp(event) {
      // Enter tries again, as another field may have made room. And a half-filled date that is
      // then emptied sends no change event, since its value was blank already.
      if (refusing && /^(Enter|Backspace|Delete)$/.test(event.key)) takeInput(refusing);
    },
    onCompositionStart() {
      composition.current = { from: value };
    },
    onCompositionEnd(event) {
      const control = event.target as Control;
      const from = composition.current?.from;
      composition.current = undefined;
      takeInput(control, merged(from, textIn(control)));
    },
  };
  return {
    value,
    error,
    setValue,
    inputProps,
    errorProps: { id: errorId, role: "alert" },
    format,
    mayBeBlank: target.mayBeBlank,
    keptText: refusing ? modelText : undefined,
    discardEdit: () => setEdit(undefined),
  };
}

/**
 * Binds a control to a field, or to a getter with a setter. Acceptable text is written as it is
 * typed. Other text stays in the control with an `error`, and the model keeps its last good value.
 */
export function useField<Instance extends ModelBase, Key extends FieldKey<Instance>>(
  model: Instance,
  key: Key,
  options?: UseFieldOptions,
): BoundField<Instance[Key]> {
  const { value, error, setValue, inputProps, errorProps, format } = useFieldControl(
    model,
    key,
    options,
  );
  const choices = useMemo(
    () => format.choices?.map(({ text, label }) => ({ value: text, label })),
    [format],
  );
  return {
    value: value as Instance[Key],
    error,
    setValue,
    inputProps,
    errorProps,
    ...(choices && { options: choices }),
  };
}
