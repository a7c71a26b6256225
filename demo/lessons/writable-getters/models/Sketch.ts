import { Model, clone, field } from "mobx-settle";
import { Rgba } from "./Rgba";
import { Vector } from "./Vector";

export class Sketch extends Model({
  vector: field.child(Vector),
  colour: field.child(Rgba),
  copy: field.child(Rgba, { nullable: true }),
}) {
  // A clone gets its own array, and its own
  // caches. Nothing leads back to the original.
  copyColour(): void {
    this.copy = clone(this.colour);
  }
}
