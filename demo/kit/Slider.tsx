import { useId, type ReactElement } from "react";

interface Props {
  label: string;
  value: number;
  min?: number;
  max: number;
  /** How many decimals are set and shown. */
  digits?: number;
  onChange(value: number): void;
}

export function Slider({ label, value, min = 0, max, digits = 0, onChange }: Props): ReactElement {
  const id = useId();
  // By way of a number, so that a tiny negative value does not read "-0.0".
  const text = Number(value.toFixed(digits)).toFixed(digits);
  return (
    <div className="slider">
      <label htmlFor={id}>{label}</label>
      <input
        id={id}
        type="range"
        min={min}
        max={max}
        step={1 / 10 ** digits}
        value={text}
        onChange={(event) => onChange(event.target.valueAsNumber)}
      />
      <span aria-hidden="true">{text}</span>
    </div>
  );
}
