import {
  Model,
  blame,
  draft,
  field,
  problemsOf,
} from "mobx-settle";

export class Booking extends Model({
  guests: field(2, { min: 1 }),
  arrive: field(10, { min: 1 }),
  leave: field(12),
}) {
  override invariant(): true | string {
    return (
      this.leave > this.arrive ||
      blame({ leave: "must be after the arrival" })
    );
  }
}

// A lenient draft holds wrong values, as a form must.
export const form = draft(Booking, {
  guests: 0,
  arrive: 0,
  leave: 0,
});

export function listProblems(): string[] {
  return problemsOf(form).map(
    ({ key, reason }) => `${key ?? "(no field)"}: ${reason}`,
  );
}
