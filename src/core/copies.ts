// Each loaded copy of the package has its own transactions, and knows only its own models.

const PACKAGE = Symbol.for("mobx-settle");
const THIS_COPY = {};

export const ONE_COPY =
  'load only one copy: "npm ls mobx-settle" lists them, and a bundler may need to dedupe it';

/** Marks the instances of a class, or the global object, in a way that other copies can see. */
export function markAsOurs(target: object): void {
  Reflect.defineProperty(target, PACKAGE, { value: THIS_COPY, configurable: true });
}

export function isOfAnotherCopy(value: unknown): boolean {
  const marked = typeof value === "function" ? value.prototype : value;
  return Object(marked) === marked && PACKAGE in marked && marked[PACKAGE] !== THIS_COPY;
}
