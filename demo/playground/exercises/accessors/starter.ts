import { Model, field } from "mobx-settle";

class Coffee extends Model({
  shots: field(1, { label: "Shots", min: 1, max: 4 }),
}) {
  // By hand, so the form and the snapshot know nothing of it.
  private cup = "Small";
  get size(): string {
    return this.cup;
  }
  setSize(size: string): this {
    this.cup = size;
    return this;
  }

  get price(): number {
    return this.shots + (this.size === "Large" ? 3 : 2);
  }
}

export const coffee = new Coffee();

export function goLarge(): void {
  coffee.setSize("Large").setShots(2);
  console.log(JSON.stringify(coffee));
}
