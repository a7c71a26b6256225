import {
  ConflictError,
  commit,
  type DirtyTracker,
  type Snapshot,
} from "mobx-settle";
import type { Stop, Trip } from "./Trip";

export type Upload = (
  trip: Snapshot<Trip>,
) => Promise<void>;

// `dirty` is trackDirty(trip). If the upload
// succeeds, what was sent becomes its baseline.
export async function save(
  dirty: DirtyTracker<Trip>,
  upload: Upload,
): Promise<string> {
  try {
    await dirty.save(upload);
    return "";
  } catch (error) {
    return (error as Error).message;
  }
}

// `copy` is draft(stop). To cancel, just drop it.
// Returns the paths that are in conflict.
export function apply(
  copy: Stop,
  force: boolean,
): string[] {
  try {
    commit(copy, { force });
    return [];
  } catch (error) {
    if (error instanceof ConflictError)
      return error.paths;
    throw error;
  }
}
