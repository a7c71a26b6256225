import { Model, field } from "mobx-settle";

class Coffee extends Model({
  shots: field(1, { label: "Shots", min: 1, max: 4 }),
  size: field("Small", {
    label: "Size",
    oneOf: ["Small", "Large"],
  }),
}) {
  get price(): number {
    return this.shots + (this.size === "Large" ? 3 : 2);
  }
}

export const coffee = new Coffee();

export function goLarge(): void {
  coffee.setSize("Large").setShots(2);
  console.log(JSON.stringify(coffee));
}
