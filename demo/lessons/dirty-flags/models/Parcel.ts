import { Model, field } from "mobx-settle";

export const ZONES = ["Home", "Abroad"] as const;
type Zone = (typeof ZONES)[number];

export class Parcel extends Model({
  grams: 1200,
  zone: field<Zone>("Home", { oneOf: ZONES }),
}) {
  get label(): string {
    return `${this.grams} g`;
  }
  // Often equal to what it was before.
  get kilos(): number {
    return Math.ceil(this.grams / 1000);
  }
  get price(): string {
    return `€${4 + 3 * this.kilos}`;
  }
  // A promise is cached like any other result.
  // Fields are read before the wait, so that
  // they are tracked.
  get carriers(): Promise<string[]> {
    const { zone } = this;
    return import("./carriers.json").then(
      (file) => file.default[zone],
    );
  }
}
