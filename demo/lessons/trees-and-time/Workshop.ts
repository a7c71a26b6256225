import { Model, field, onChange, trackHistory, type ChangeEvent } from "mobx-settle";
import { inspect } from "mobx-settle/inspect";
import { Circle, Group, Square, type Shape } from "../../models/shapes";
import { trailOf } from "../../models/treeEdits";

const KINDS = { Circle, Square, Group };
export type Kind = keyof typeof KINDS;

/** Long enough to join the moves of one drag into one undo step. */
const MERGE_MS = 400;

function createPicture(): Group {
  const wheels = new Group({
    name: "Wheels",
    y: 36,
    items: [
      new Circle({ name: "Back wheel", x: -34, radius: 16 }),
      new Circle({ name: "Front wheel", x: 42, radius: 16 }),
    ],
  });
  const body = [
    new Square({ name: "Cargo", x: -24, y: -14, side: 72 }),
    new Square({ name: "Cab", x: 38, side: 44 }),
  ];
  const truck = new Group({ name: "Truck", x: 130, y: 140, items: [...body, wheels] });
  const sun = new Circle({ name: "Sun", x: 280, y: 52, radius: 26 });
  return new Group({ name: "Picture", items: [sun, truck] });
}

class Desk extends Model({
  picked: field.ref<Shape | null>(null),
  lastChange: field.ref<ChangeEvent | null>(null),
}) {}

export class Workshop {
  readonly root = createPicture();
  readonly inspection = inspect(this.root);
  readonly history = trackHistory(this.root, { mergeWithin: MERGE_MS });
  readonly desk = new Desk({ picked: this.root.items[1] });
  private readonly stopListening = onChange(this.root, (event) => this.desk.setLastChange(event));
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
    const place = group === this.root ? { x: 40 + offset, y: 40 } : { x: offset - 24, y: -72 };
    const shape = new KINDS[kind]({ name: `${kind} ${this.added}`, ...place });
    group.items.push(shape);
    this.desk.picked = shape;
  }

  dispose(): void {
    this.stopListening();
    this.history.dispose();
    this.inspection.dispose();
  }
}
