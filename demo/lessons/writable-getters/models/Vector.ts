import { Model } from "mobx-settle";

const DEGREE = Math.PI / 180;

// Only x and y are stored. A setter is a
// transaction, so they always move together.
export class Vector extends Model({ x: 4, y: 3 }) {
  get length(): number {
    return Math.hypot(this.x, this.y);
  }
  set length(length: number) {
    this.aim(length, this.angle);
  }
  get angle(): number {
    return Math.atan2(this.y, this.x) / DEGREE;
  }
  set angle(angle: number) {
    this.aim(this.length, angle);
  }
  private aim(length: number, angle: number): void {
    this.x = length * Math.cos(angle * DEGREE);
    this.y = length * Math.sin(angle * DEGREE);
  }
}
