/** What "writing an equal value" means, unless a field says otherwise. */
export function isSameValue(a: unknown, b: unknown): boolean {
  return Object.is(a, b) || (typeof a === "object" && isDate(a) && isDate(b) && Object.is(+a, +b));
}

/** Also for a date from another realm, or one made while the clock was fake. */
export function isDate(value: unknown): value is Date {
  return (
    typeof value === "object" &&
    (value instanceof Date || Object.prototype.toString.call(value) === "[object Date]")
  );
}
