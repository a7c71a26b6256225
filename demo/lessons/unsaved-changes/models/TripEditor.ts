import * as settle from "mobx-settle";
import type { Stop, Trip } from "./Trip";

export type Upload = (
  data: object,
) => Promise<void>;

export class TripEditor {
  // isDirtyAt(stop, "city") gives a field's mark,
  // and reset(stop, "city") reverts it.
  readonly dirty: settle.DirtyTracker<Trip>;

  constructor(readonly trip: Trip) {
    this.dirty = settle.trackDirty(trip);
  }

  // If the upload succeeds, what was sent becomes
  // the baseline.
  save(upload: Upload): Promise<void> {
    return this.dirty.save(upload);
  }

  // To cancel a draft, just drop it.
  open(stop: Stop): Stop {
    return settle.draft(stop);
  }

  // Returns the paths that are in conflict.
  apply(draft: Stop, force: boolean): string[] {
    try {
      settle.commit(draft, { force });
      return [];
    } catch (error) {
      if (error instanceof settle.ConflictError)
        return error.paths;
      throw error;
    }
  }
}
