import { authored, journal } from "./context.js";
import { checkOptions, fail, show } from "./errors.js";
import { judgeSince, runTransaction } from "./transaction.js";

/** The options of `transact(options, body)`. */
export interface TransactOptions {
  /** What events, undo steps and the inspector call it. */
  name?: string;
  /** Judges invariants and ownership when this transaction ends, even inside another. */
  check?: "now";
  /** Any value that says where the change came from, if it is not the user's own edit. */
  origin?: unknown;
}

export function isAsync(fn: object): boolean {
  return Reflect.get(fn, Symbol.toStringTag) === "AsyncFunction";
}

export function checkBody(body: unknown, caller: string): asserts body is () => unknown {
  if (typeof body !== "function") fail(`${caller}() got ${show(body)}. Pass it a function.`);
  if (isAsync(body)) {
    fail(
      `${caller}() cannot take an async function, because a transaction ends at the first await. ` +
        `Await first, then make the changes in ${caller}().`,
    );
  }
}

/**
 * Runs `body` as one change. If it throws or a rule fails, every model is as it was before, and
 * no reaction has seen anything else.
 */
export function transact<Result>(options: TransactOptions, body: () => Result): Result;
/** Runs `body` as one change, which is kept whole or not at all. */
export function transact<Result>(body: () => Result): Result;
/** Runs `body` as one change, under a name that events, undo steps and the inspector show. */
export function transact<Result>(name: string, body: () => Result): Result;
export function transact(first: unknown, second?: unknown): unknown {
  const hasOptions = typeof first === "object" && first !== null && second !== undefined;
  const named = typeof first === "string";
  const body = named || hasOptions ? second : first;
  checkBody(body, "transact");
  if (!hasOptions) return runTransaction(named ? first : "transact", "action", undefined, body);
  checkOptions("transact()", first, { name: "string", check: "string", origin: "" });
  const { name = "transact", check, origin } = first as TransactOptions;
  if ((check ?? "now") !== "now") fail(`transact() got ${show(check)} for "check". Use "now".`);
  return runTransaction(name, "action", undefined, () => {
    const mark = journal.length;
    const result = origin === undefined ? body() : authored({ origin }, body);
    if (check) judgeSince(mark);
    return result;
  });
}

/** Runs `body` and rolls it back. `why` is what the inspector gives as the rollback's cause. */
export function tryOut<Result>(name: string, why: string, body: () => Result): Result {
  const end = new Error(why);
  let result!: Result;
  try {
    transact(name, () => {
      result = body();
      throw end;
    });
  } catch (error) {
    if (error !== end) throw error;
  }
  return result;
}
