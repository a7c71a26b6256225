import { Model, field, type ChangeEvent } from "mobx-settle";
import { inspect } from "mobx-settle/inspect";
import { record } from "./models/record";
import { Circle, Group, Square, type Shape } from "./models/shapes";
import { trailOf } from "./models/treeEdits";

const KINDS = { Circle, Square, Group };
export type Kind = keyof typeof KINDS;

function createPicture(): Group {
  const wheels = new Group({
    name: "Wheels",
    at: { x: 0, y: 30 },
    items: [
      new Circle({ name: "Back wheel", at: { x: -34, y: 0 }, radius: 16 }),
      new Circle({ name: "Front wheel", at: { x: 40, y: 0 }, radius: 16 }),
    ],
  });
  const truck = new Group({
    name: "Truck",
    at: { x: 140, y: 150 },
    items: [
      new Square({ name: "Cargo", at: { x: -24, y: -14 }, side: 72 }),
      new Square({ name: "Cab", at: { x: 38, y: 0 }, side: 44 }),
      wheels,
    ],
  });
  const sun = new Circle({ name: "Sun", at: { x: 280, y: 52 }, radius: 26 });
  return new Group({ name: "Picture", items: [sun, truck] });
}

class Desk extends Model({
  picked: field.ref<Shape | null>(null),
  lastChange: field.ref<ChangeEvent | null>(null),
}) {}

export class Workshop {
  readonly root = createPicture();
  readonly inspection = inspect(this.root);
  readonly recording = record(this.root, (change) => this.desk.setLastChange(change));
  readonly desk = new Desk({ picked: this.root.items[1] });
  private added = 0;

  /** From the root to the selected shape. A removed shape is selected again when undo returns it. */
  get trail(): Shape[] {
    const trail = trailOf(this.desk.picked ?? this.root);
    return trail[0] === this.root ? trail : [this.root];
  }

  get selected(): Shape {
    return this.trail.at(-1)!;
  }

  /** Adds to the innermost group of the selection. */
  add(kind: Kind): void {
    const group = this.trail.findLast((shape) => shape instanceof Group)!;
    const offset = (this.added++ % 5) * 14;
    const at = group === this.root ? { x: 40 + offset, y: 40 } : { x: offset - 24, y: -72 };
    const shape = new KINDS[kind]({ name: `${kind} ${this.added}`, at });
    group.items.push(shape);
    this.desk.picked = shape;
  }

  dispose(): void {
    this.recording.stop();
    this.inspection.dispose();
  }
}
