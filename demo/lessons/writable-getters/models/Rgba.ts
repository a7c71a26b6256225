import { Model, field } from "mobx-settle";

type Four = [number, number, number, number];

// One array, with a name for each item.
export class Rgba extends Model({
  items: field<Four>([70, 80, 210, 255], {
    fixedLength: true,
  }),
}) {
  get r(): number {
    return this.items[0];
  }
  set r(value: number) {
    this.items[0] = value;
  }
  get g(): number {
    return this.items[1];
  }
  set g(value: number) {
    this.items[1] = value;
  }
  get b(): number {
    return this.items[2];
  }
  set b(value: number) {
    this.items[2] = value;
  }
  get a(): number {
    return this.items[3];
  }
  set a(value: number) {
    this.items[3] = value;
  }
}
