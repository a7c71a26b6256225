import type { IAtom, IComputedValue } from "mobx";
import type { ModelNode } from "./node.js";
import type { Getter, GetterOptions } from "./spec.js";

/**
 * One atom for many fields, lent to them by the run of a getter that reads them. An atom of its
 * own would cost each item of a long list more memory than its model does.
 */
export interface Loan {
  readonly atom: IAtom;
  /** The getter's computed, until the loan is over. */
  lender: object | undefined;
}

/** Code that must not write to its model, and is running: a getter or an invariant. */
export interface ReadOnlyScope {
  readonly node: ModelNode;
  readonly getter: { readonly name: string };
  outer: ReadOnlyScope | undefined;
  /** Nodes numbered from here on were made by this run. */
  firstNodeId?: number;
  loan?: Loan;
}

/** One getter's cache on one model. */
export interface Cell extends ReadOnlyScope {
  readonly getter: Getter;
  readonly options: GetterOptions | undefined;
  /** Absent when the getter is not cached. */
  computed: IComputedValue<number> | undefined;

  /** The result, or what was thrown. */
  value: unknown;
  failed: boolean;
  /** Goes up when `value` changes; 0 before the first run. */
  version: number;
  /** In a cycle: the reader that is going through it once more. */
  phase: "idle" | "running" | ReadOnlyScope;
}
