import { Model, field } from "mobx-settle";

export class Stop extends Model({
  city: "",
  nights: field(1, {
    integer: true,
    min: 1,
    max: 30,
  }),
}) {}

// Nothing here knows of saving. Dirty state and
// drafts are attached from outside.
export class Trip extends Model({
  name: "",
  stops: field.list(Stop),
}) {
  get nights(): number {
    return this.stops.reduce(
      (sum, stop) => sum + stop.nights,
      0,
    );
  }
}
