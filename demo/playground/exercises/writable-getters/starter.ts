import { Model } from "mobx-settle";

// fahrenheit = celsius × 1.8 + 32
class Heater extends Model({ celsius: 20, fahrenheit: 68 }) {
  get display(): string {
    return `${this.celsius} °C, ${this.fahrenheit} °F`;
  }
}

export const heater = new Heater();

export function setTo86F(): void {
  heater.fahrenheit = 86;
}
