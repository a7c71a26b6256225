import { copyData } from "../collections/plain-data.js";
import { pointerTo, stepTo } from "../core/ancestry.js";
import { current } from "../core/context.js";
import { ABSENT, type Node } from "../core/node.js";
import type { Change } from "../core/reader.js";
import { type Cause, type ItemCount, type Member } from "./getter-info.js";

/** Whose write it is, if not simply the user's. A transaction has that of its first write. */
export interface Provenance {
  origin?: unknown;
  /** It takes back an optimistic change, whose request has failed. */
  takenBack?: true;
}

export function provenance(): Provenance {
  const { origin, retracts } = current.author;
  return {
    ...(origin !== undefined && { origin }),
    ...(retracts !== undefined && { takenBack: true }),
  };
}

export type EventDetails =
  /** An outermost transaction made its first change in the subtree. */
  | ({ type: "transaction"; name: string } & Provenance)
  /** `path` names the entry. For items of a list, the values are arrays of what went and came. */
  | ({ type: "write"; path: string; oldValue: unknown; newValue: unknown } & Member & Provenance)
  | ({ type: "invalidate"; state: "stale" | "check" } & Member)
  /** `changed` is false when the result was equal, so that the spread stopped here. */
  | ({
      type: "recompute";
      ms: number;
      causes: Cause[];
      changed: boolean;
      items?: ItemCount;
    } & Member)
  | { type: "rollback"; name: string; error: unknown };

/** A transaction, write, invalidation, recompute or rollback that `inspect` recorded. */
export type InspectorEvent = EventDetails & {
  /** Counts up from 1. */
  id: number;
  /** By `performance.now()`. */
  time: number;
  /** The `id` of the latest `"transaction"` event, or 0 before the first. */
  transactionId: number;
};

/** The pointer and the values of a change that is about to happen. */
export function describeChange(
  change: Change,
  root: Node,
): { path: string; oldValue: unknown; newValue: unknown } {
  const { node, field } = change;
  // Copied, because live data would go on changing in the log.
  const keep = (value: unknown): unknown =>
    value === ABSENT ? undefined : field.owns ? copyData(value) : value;
  const path =
    pointerTo(node, root) + stepTo(node, change.type === "put" ? change.key : change.index);
  if (change.type === "put")
    return { path, oldValue: keep(change.before), newValue: keep(change.after) };
  return { path, oldValue: keep(change.removed), newValue: keep(change.added) };
}
