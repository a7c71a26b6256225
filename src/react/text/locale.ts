// What Intl knows about how a locale writes numbers and dates.
import { fail, show } from "../../core/errors.js";

export interface Conventions {
  readonly locale?: string;
  /** The marks that go with the digits 0 to 9. Every kind of space is " ". */
  readonly decimal: string;
  readonly group: string;
  /** The size of every group but the last: 2 in India's 12,34,567. */
  readonly groupSize: number;
  /** From the digits and "." to those that the locale writes. */
  readonly toLocal: ReadonlyMap<string, string>;
  /** From the digits and marks of the locale's own script to the Latin ones. */
  readonly toLatin: ReadonlyMap<string, string>;
  readonly dateOrder: readonly ("year" | "month" | "day")[];
}

/** How controls such as `<input type="range">` write their value, in every locale. */
export const NEUTRAL: Conventions = {
  decimal: ".",
  group: "",
  groupSize: 3,
  toLocal: new Map(),
  toLatin: new Map(),
  dateOrder: ["year", "month", "day"],
};

const LOOKALIKES: readonly [RegExp, string][] = [
  [/[\u200e\u200f\u061c\u202a-\u202e\u2066-\u2069]/g, ""],
  [/\s/g, " "],
  [/[\u2010-\u2013\u2212\ufe63]/g, "-"],
  [/[\u2019\u02bc]/g, "'"],
];

/** Not `normalize("NFKC")`, which would turn 10² into 102. */
function withoutLookalikes(text: string): string {
  return LOOKALIKES.reduce(
    (result, [pattern, plain]) => result.replace(pattern, plain),
    text.replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize("NFKC")),
  );
}

/** Trims typed or pasted text, and spells its digits and marks in ASCII. */
export function toAscii(text: string, { toLatin }: Conventions): string {
  return withoutLookalikes(Array.from(text, (char) => toLatin.get(char) ?? char).join("")).trim();
}

function partsOf(locale: string, numberingSystem?: string): (type: string) => string[] {
  const parts = new Intl.NumberFormat(locale, { numberingSystem }).formatToParts(9876543210.5);
  return (type) => parts.filter((part) => part.type === type).map((part) => part.value);
}

function study(locale: string): Conventions {
  const own = partsOf(locale);
  const latin = partsOf(locale, "latn");
  const digits = [...own("integer").join("")].reverse();
  const [decimal = "."] = latin("decimal");
  const [group = ""] = latin("group");
  const [ownDecimal = decimal] = own("decimal");
  const [ownGroup = group] = own("group");
  const toLocal = new Map(digits.map((digit, value) => [`${value}`, digit]));
  const toLatin = new Map(digits.map((digit, value) => [digit, `${value}`]));
  // A few scripts use "." and "," the other way round from their Latin form; their own use wins.
  const hasOwnMarks = !/[.,]/.test(ownDecimal);
  if (hasOwnMarks) toLatin.set(ownDecimal, decimal).set(ownGroup, group);
  return {
    decimal: hasOwnMarks ? decimal : ownDecimal,
    group: withoutLookalikes(hasOwnMarks ? group : ownGroup),
    groupSize: latin("integer").at(-2)?.length ?? 3,
    toLocal: toLocal.set(".", ownDecimal),
    toLatin,
    dateOrder: new Intl.DateTimeFormat(locale, { calendar: "gregory" })
      .formatToParts(0)
      .map((part) => part.type)
      .filter((type) => type === "year" || type === "month" || type === "day"),
    locale,
  };
}

const studied = new Map<string, Conventions>();

export function conventionsOf(locale: string): Conventions {
  let conventions = studied.get(locale);
  if (!conventions) {
    try {
      conventions = study(locale);
    } catch {
      fail(`${show(locale)} is not a locale. Use a language tag such as "en-US" or "de".`);
    }
    studied.set(locale, conventions);
  }
  return conventions;
}

let ownLocale: string | undefined;

export function runtimeLocale(): string {
  return (ownLocale ??= new Intl.NumberFormat().resolvedOptions().locale);
}
