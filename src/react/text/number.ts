import { toAscii, type Conventions } from "./locale.js";
import { refuseText } from "./refuse.js";

/** The shortest digits that mean exactly `magnitude`, with no exponent. */
function plainDigits(magnitude: number): string {
  const [mantissa = "", exponent] = String(magnitude).split("e");
  if (!exponent) return mantissa;
  const digits = mantissa.replace(".", "");
  const shift = Number(exponent);
  return shift > 0 ? digits.padEnd(shift + 1, "0") : `0.${"0".repeat(-shift - 1)}${digits}`;
}

/** With no grouping marks, which an edit in the middle would leave in the wrong places. */
export function formatNumber(value: number, { toLocal }: Conventions): string {
  if (!Number.isFinite(value)) return String(value);
  const digits = Array.from(plainDigits(Math.abs(value)), (char) => toLocal.get(char) ?? char);
  return (value < 0 ? "-" : "") + digits.join("");
}

function nameOfMark(mark: string): string {
  return mark === " " ? "a space" : `"${mark}"`;
}

function refuseCharacter(char: string, text: string, { decimal }: Conventions): never {
  if (char === "." || char === ",") refuseText(`must use "${decimal}" for decimals, not "${char}"`);
  if (char === "-" || char === "+") refuseText("can have only one sign, at the start");
  if (/^[\d.,]+e[-+]?\d+$/i.test(text)) refuseText("must be written out, with no exponent");
  refuseText(`must be a number, without ${nameOfMark(char)}`);
}

function isGroupedBy(size: number, [first = "", ...rest]: string[]): boolean {
  return (
    /^[1-9]/.test(first) &&
    first.length <= size &&
    rest.every((group, index) => group.length === (index === rest.length - 1 ? 3 : size))
  );
}

/** Reads a plain decimal number. Text that could mean another number is refused. */
export function parseNumber(typed: string, conventions: Conventions): number {
  const { decimal, group, groupSize } = conventions;
  const signed = toAscii(typed, conventions);
  const text = signed.replace(/^[-+]/, "");
  for (const char of text) {
    if (!/\d/.test(char) && char !== decimal && char !== group)
      refuseCharacter(char, text, conventions);
  }
  if (!/\d/.test(text)) refuseText(signed ? "needs a digit" : "must be a number");

  const [whole = "", fraction = "", ...more] = text.split(decimal);
  if (more.length) refuseText(`can have only one decimal mark, "${decimal}"`);
  const groups = group ? whole.split(group) : [whole];
  const isMisgrouped =
    groups.length > 1 && !isGroupedBy(3, groups) && !isGroupedBy(groupSize, groups);
  if (isMisgrouped || /\D/.test(fraction)) {
    refuseText(
      `is ambiguous: ${nameOfMark(group)} separates thousands, and "${decimal}" marks decimals`,
    );
  }

  const digits = `${groups.join("").replace(/^0+/, "") || "0"}.${fraction}`;
  const magnitude = Number(digits);
  if (magnitude === Infinity) refuseText("is too large");
  const exact = plainDigits(magnitude);
  if ((exact.includes(".") ? exact : `${exact}.`).padEnd(digits.length, "0") !== digits) {
    refuseText("has more digits than can be stored exactly");
  }
  // "-0" is a step on the way to "-0.5", and nobody means a negative zero by it.
  return signed.startsWith("-") && magnitude ? -magnitude : magnitude;
}
