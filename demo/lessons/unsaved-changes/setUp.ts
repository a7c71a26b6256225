import { inspected, type Inspected } from "../../kit/inspected";
import { Trip } from "./models/Trip";
import { TripEditor } from "./models/TripEditor";

export type TripLab = Inspected<Trip> & { editor: TripEditor };

export function setUp(): TripLab {
  const stops = [
    { city: "Lisbon", nights: 3 },
    { city: "Porto", nights: 2 },
  ];
  const lab = inspected(new Trip({ name: "Atlantic coast", stops }));
  const editor = new TripEditor(lab.model);
  return {
    ...lab,
    editor,
    dispose() {
      editor.dirty.dispose();
      lab.dispose();
    },
  };
}
