import { Model } from "mobx-settle";

export class OldTimer extends Model({
  minutes: 5,
}) {}

// Later it needed seconds. `minutes` is now a
// getter with a setter.
export class NewTimer extends Model({
  seconds: 300,
}) {
  get minutes(): number {
    return this.seconds / 60;
  }
  set minutes(minutes: number) {
    this.seconds = minutes * 60;
  }
}

// The caller was never changed.
export function snooze(timer: {
  minutes: number;
}): void {
  timer.minutes += 5;
}
