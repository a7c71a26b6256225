import type { ChangeEvent, CompositionEvent, KeyboardEvent } from "react";
import { formatDate } from "../text/date.js";
import type { Rules, TextFormat } from "../text/format.js";

export type Control = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;

interface Attributes {
  type?: "checkbox" | "date";
  checked?: boolean;
  inputMode?: "numeric" | "decimal";
  min?: number | string;
  max?: number | string;
  readOnly?: boolean;
  disabled?: boolean;
  multiple?: boolean;
  "aria-invalid"?: boolean;
  "aria-required"?: boolean;
  "aria-describedby"?: string;
}

/** Spreads onto an `input`, a `select` or a `textarea`. */
export interface InputProps extends Attributes {
  value: string;
  ref?: (element: HTMLElement | null) => void;
  onChange: (event: ChangeEvent<Control>) => void;
  onBlur: () => void;
  onKeyUp: (event: KeyboardEvent<Control>) => void;
  onCompositionStart: () => void;
  onCompositionEnd: (event: CompositionEvent<Control>) => void;
}

/** Only those that apply, since an `undefined` would override what the caller wrote before it. */
export function attributesFor(rules: Rules, { kind }: TextFormat, text: string): Attributes {
  const attributes: Attributes = {};
  if (kind === "boolean") Object.assign(attributes, { type: "checkbox", checked: text === "true" });
  if (rules.required) attributes["aria-required"] = true;
  if (kind === "date") attributes.type = "date";
  for (const name of ["min", "max"] as const) {
    const bound: unknown = rules[name];
    if (kind === "number" && Number.isFinite(bound)) attributes[name] = bound as number;
    if (kind === "date" && bound instanceof Date) attributes[name] = formatDate(bound);
  }
  // A phone's number pad may have no minus key.
  if (kind === "number" && Number(attributes.min) >= 0) {
    attributes.inputMode = rules.integer ? "numeric" : "decimal";
  }
  if (rules.readonly || kind === "opaque") {
    // Browsers ignore readOnly on a checkbox and on a select.
    attributes[kind === "boolean" || kind === "choice" ? "disabled" : "readOnly"] = true;
  }
  return attributes;
}

/** Whether a control's `value` is for programs, and so has one format in every locale. */
export function ignoresLocale(element: HTMLElement): boolean {
  return /^(number|range|date|radio|select-one)$/.test((element as Control).type);
}

/** Whether a control can go on showing what the model has refused. */
export function holdsText(control: Control): boolean {
  return !/^(checkbox|radio|select-.*)$/.test(control.type);
}

export function textIn(control: Control): string {
  if (control.type === "select-multiple") {
    return JSON.stringify(
      Array.from((control as HTMLSelectElement).selectedOptions, ({ value }) => value),
    );
  }
  return control.type === "checkbox" ? `${(control as HTMLInputElement).checked}` : control.value;
}
