import { trackDirty, type DirtyTracker } from "mobx-settle";
import { inspected, type Inspected } from "../../kit/inspected";
import { Trip } from "../../models/Trip";

export type TripLab = Inspected<Trip> & { dirty: DirtyTracker<Trip> };

export function setUp(): TripLab {
  const stops = [
    { city: "Lisbon", nights: 3 },
    { city: "Porto", nights: 2 },
  ];
  const lab = inspected(new Trip({ name: "Atlantic coast", stops }));
  const dirty = trackDirty(lab.model);
  return {
    ...lab,
    dirty,
    dispose() {
      dirty.dispose();
      lab.dispose();
    },
  };
}
