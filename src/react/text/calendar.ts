// Dates are shown and read in the Gregorian calendar. Where people also count years in another one,
// a year that may be of that calendar is refused: read as Gregorian, it could be centuries out.
import { refuseText } from "./refuse.js";

interface Calendar {
  readonly name: string;
  /** What it calls the Gregorian year `PRESENT`. */
  readonly present: number;
  /** Whether the locale writes its dates in this one. */
  readonly isDefault: boolean;
}

/** Fixed, so that the same text always means the same. */
const PRESENT = 2030;
/** How far from the present a typed year is likely to be. */
const LIFETIME = 150;

const isNear = (year: number, present: number): boolean => Math.abs(year - present) <= LIFETIME;

function study(calendar: string, isDefault: boolean): Calendar {
  const parts = new Intl.DateTimeFormat("en", { calendar }).formatToParts(Date.UTC(PRESENT, 6));
  return {
    name:
      calendar === "roc" ? "ROC" : calendar[0]!.toUpperCase() + calendar.split("-")[0]!.slice(1),
    present: Number(parts.find(({ type }) => /year$/i.test(type))?.value),
    isDefault,
  };
}

/** The calendars in use in a locale, other than the Gregorian. */
function otherCalendarsOf(locale: string): Calendar[] {
  const own = new Intl.DateTimeFormat(locale).resolvedOptions().calendar;
  // Engines have this list as a method, as a property, or not at all.
  const info = (Intl.Locale && new Intl.Locale(locale)) as
    { getCalendars?(): string[]; calendars?: string[] } | undefined;
  return [...new Set([own, ...(info?.getCalendars?.() ?? info?.calendars ?? [])])]
    .filter((calendar) => calendar !== "gregory" && calendar !== "iso8601")
    .map((calendar) => study(calendar, calendar === own));
}

interface TypedYear {
  readonly year: number;
  /** Whether the date is written as the box itself writes dates. */
  readonly isIso: boolean;
  /** The year of the date that is being edited. */
  readonly shown: number | undefined;
}

function mayBeOf({ present, isDefault }: Calendar, { year, isIso, shown }: TypedYear): boolean {
  const isLikely = isNear(year, present);
  const mayBeGregorian = isNear(year, PRESENT);
  if (isIso) return isDefault && isLikely && !mayBeGregorian && !isNear(year, shown ?? PRESENT);
  // A short year is refused anyway, and for a better reason.
  return isDefault ? isLikely || !mayBeGregorian : isLikely && !mayBeGregorian && year > 999;
}

export function refuseOtherCalendars(locale: string | undefined, typed: TypedYear): void {
  const meant = locale && otherCalendarsOf(locale).find((calendar) => mayBeOf(calendar, typed));
  if (meant) {
    refuseText(
      `must be a Gregorian date, such as 2030-12-31, not one in the ${meant.name} calendar`,
    );
  }
}
