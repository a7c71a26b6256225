import { Model } from "mobx-settle";

class Box extends Model({ width: 1, height: 2, depth: 3 }) {
  get volume(): number {
    console.log("volume runs");
    return this.width * this.height * this.depth;
  }
}

export const box = new Box();

export function grow(): void {
  box.width += 1;
  box.height += 1;
  box.depth += 1;
}
