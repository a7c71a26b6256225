import { Model, field } from "mobx-settle";

export class Player extends Model({
  speed: field(1, { min: 0.25, max: 4 }),
  volume: field(60, {
    min: 0,
    max: 100,
    clamp: true,
  }),
  sleepAfter: field(30, {
    nullable: true,
    integer: true,
    min: 1,
  }),
  // Bass, middle and treble.
  bands: field([0, 0, 0], { fixedLength: true }),
  width: field(640, { readonly: true }),
  height: field(360, { readonly: true }),
}) {
  // The only way to a new size, so the window
  // always keeps its shape.
  resize(width: number): void {
    this.asOwner((self) => {
      self.width = width;
      self.height = Math.round((width * 9) / 16);
    });
  }
}
