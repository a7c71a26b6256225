// Plain functions, since a test library's assertions are too slow for a million steps.
import { InvariantError, ValidationError } from "mobx-settle";

/** Thrown by the test, to make a transaction fail. */
export class Injected extends Error {}

/** A broken promise. Faults with the same `rule` are reported once. */
export class Fault extends Error {
  constructor(
    readonly rule: string,
    detail = "",
  ) {
    super(`${rule}\n${detail}`.trim());
  }
}

export function must(holds: boolean, rule: string): void {
  if (!holds) throw new Fault(rule);
}

export function mustEqual(actual: unknown, expected: unknown, rule: string): void {
  if (actual !== expected) throw new Fault(rule, `expected ${expected}\n but got ${actual}`);
}

export const isRuleError = (error: unknown): boolean =>
  error instanceof InvariantError || error instanceof ValidationError;
