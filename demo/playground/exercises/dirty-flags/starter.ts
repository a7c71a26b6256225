import { Model } from "mobx-settle";

class Road extends Model({ town: "Oslo", celsius: 3 }) {
  // Think of this one as slow.
  get route(): string {
    console.log("route runs");
    const way = this.celsius <= 0 ? "main roads" : "the pass";
    return `To ${this.town} by ${way}`;
  }
}

export const road = new Road();

export function coolDown(): void {
  road.celsius -= 1;
}
