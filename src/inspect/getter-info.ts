import type { ModelBase } from "../model/model.js";

/** A field or a getter of one model. */
export interface Member {
  model: ModelBase;
  key: string;
}

/** An input that changed, or `{ external: true }` where none of a model's did. */
export type Cause =
  (Member & { external?: never }) | { external: true; model?: never; key?: never };

/**
 * `"unread"`: nothing is cached. `"fresh"`: no model input has changed. `"stale"`: a direct input
 * has, so the next read runs it. `"check"`: only something further up has. `"unknown"`: it rests on
 * a result from before the inspection began.
 */
export type GetterState = "unread" | "fresh" | "stale" | "check" | "unknown";

/** What `inspection.getter` gives: a getter's state, counts and inputs, and why it last ran. */
export interface GetterInfo {
  /** `"stale"`: a direct input changed. `"check"`: only something further up did. */
  state: GetterState;
  runs: number;
  /** Reads that the cache answered. */
  hits: number;
  /** How long the last run took, with the getters that ran inside it. 0 before the first. */
  lastMs: number;
  dependsOn: Member[];
  /** Every direct input whose change led to the last run. Empty for a first run. */
  causes: Cause[];
  /** If it calls an `aggregate`, `query` or `groupBy`: how many items those read for its last run. */
  items?: ItemCount;
}

/** How many of a list's items an `aggregate`, `query` or `groupBy` read for a getter's run. */
export interface ItemCount {
  read: number;
  /** How many there are. */
  of: number;
}
