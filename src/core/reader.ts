import type { KeyedNode, ListNode, Node } from "./node.js";
import type { FieldSpec } from "./spec.js";

export interface Put {
  readonly type: "put";
  readonly node: KeyedNode;
  readonly field: FieldSpec;
  readonly key: unknown;
  readonly before: unknown;
  readonly after: unknown;
  /** Where a deleted key stood. */
  readonly rank: number | undefined;
}

export interface Splice {
  readonly type: "splice";
  readonly node: ListNode;
  readonly field: FieldSpec;
  readonly index: number;
  readonly removed: readonly unknown[];
  readonly added: readonly unknown[];
}

/** The only two ways in which state ever changes. */
export type Change = Put | Splice;

/** Hears of everything that happens at or below the nodes that it follows. */
export interface Reader {
  /** For `tellReaders`. */
  lastEvent: number;
  /** Called before a change, unless the user alone has written in this batch. */
  willChange(node: Node): void;
  changed(change: Change): void;
  /** A change with an origin has written the value that was there. */
  restated(entry: [KeyedNode, unknown]): void;
  /** Called while `node` is still linked. */
  departing(node: Node): void;
  arrived(node: Node): void;
}
