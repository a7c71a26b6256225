import { Model } from "mobx-settle";

// fahrenheit = celsius × 1.8 + 32
class Heater extends Model({ celsius: 20 }) {
  get fahrenheit(): number {
    return this.celsius * 1.8 + 32;
  }
  set fahrenheit(degrees: number) {
    this.celsius = (degrees - 32) / 1.8;
  }
  get display(): string {
    return `${this.celsius} °C, ${this.fahrenheit} °F`;
  }
}

export const heater = new Heater();

export function setTo86F(): void {
  heater.fahrenheit = 86;
}
