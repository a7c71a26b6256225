// A date's day is its day in UTC, as in its snapshot, so it is the same day in every time zone.
import { refuseOtherCalendars } from "./calendar.js";
import { toAscii, type Conventions } from "./locale.js";
import { refuseText } from "./refuse.js";

const ISO = /^(-?\d{4,6})-(\d\d?)-(\d\d?)$/;
const THREE_NUMBERS = /^(\d+)[-./ 年년]+(\d+)[-./ 月월]+(\d+)[.日일]?$/;

/** As `<input type="date">` wants it, whatever it then shows. */
export function formatDate(date: Date): string {
  if (Number.isNaN(+date)) return "";
  const year = date.getUTCFullYear();
  const monthAndDay = date.toISOString().split("T")[0]!.slice(-6);
  return `${year < 0 ? "-" : ""}${String(Math.abs(year)).padStart(4, "0")}${monthAndDay}`;
}

/** Reads ISO 8601, or numbers in the locale's order. The time of day is that of `replaced`. */
export function parseDate(typed: string, conventions: Conventions, replaced: unknown): Date {
  const text = toAscii(typed, conventions);
  const numbers = (ISO.exec(text) ?? THREE_NUMBERS.exec(text))?.slice(1);
  if (!numbers) refuseText("must be a full date, such as 2030-12-31");
  const order = numbers[0]!.length >= 4 ? ["year", "month", "day"] : conventions.dateOrder;
  const [year = "", month = "", day = ""] = ["year", "month", "day"].map(
    (part) => numbers[order.indexOf(part as never)],
  );
  refuseOtherCalendars(conventions.locale, {
    year: +year,
    isIso: ISO.test(text),
    shown: replaced instanceof Date ? replaced.getUTCFullYear() : undefined,
  });
  if (year.length < 4) refuseText("needs a year of four digits");

  const date = new Date((replaced instanceof Date && +replaced) || 0);
  date.setUTCFullYear(+year, +month - 1, +day);
  if (+month < 1 || +month > 12) refuseText(`has no month ${+month}`);
  if (Number.isNaN(+date)) refuseText("is too far from today");
  if (date.getUTCDate() !== +day || date.getUTCMonth() !== +month - 1) {
    refuseText(`has no day ${+day} in that month`);
  }
  return date;
}
