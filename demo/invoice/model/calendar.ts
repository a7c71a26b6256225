// An invoice's dates are days, such as "2030-01-31", and not instants: no time zone can shift them.

const DAY_MS = 86_400_000;

const dayAt = (time: number): string => new Date(time).toISOString().slice(0, 10);

export function today(): string {
  const now = new Date();
  return dayAt(Date.UTC(now.getFullYear(), now.getMonth(), now.getDate()));
}

export function isDay(text: string): boolean {
  const time = Date.parse(text);
  // The round trip catches 30 February, which engines roll over into March.
  return /^[12]\d{3}-\d\d-\d\d$/.test(text) && Number.isFinite(time) && dayAt(time) === text;
}

export const addDays = (day: string, days: number): string =>
  dayAt(Date.parse(day) + days * DAY_MS);

export const daysBetween = (from: string, to: string): number =>
  (Date.parse(to) - Date.parse(from)) / DAY_MS;
