// Rules that several fields share. They hold for typing, imports and stored text alike.
import { field, type Field } from "mobx-settle";
import { isDay } from "./calendar";

interface DecimalOptions {
  label: string;
  min: number;
  max: number;
  places: number;
}

export function decimal(initial: number, { places, ...options }: DecimalOptions): Field<number> {
  return field(initial, {
    ...options,
    check: (value) =>
      Number(value.toFixed(places)) === value || `must have at most ${places} decimal places`,
  });
}

interface TextOptions {
  label: string;
  maxLength: number;
  multiline?: boolean;
}

export function text({ label, maxLength, multiline }: TextOptions): Field<string> {
  return field("", {
    label,
    check(value) {
      if (value.length > maxLength) return `must be at most ${maxLength} characters long`;
      // A one-line box would drop the breaks without a word.
      return multiline || !/[\r\n]/.test(value) || "must be on one line";
    },
  });
}

export const checkDay = (value: string): true | string =>
  isDay(value) || "must be a complete date, such as 2030-01-31";
