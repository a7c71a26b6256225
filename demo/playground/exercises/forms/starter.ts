import { Model, draft, field, problemsOf } from "mobx-settle";

export class Booking extends Model({
  guests: field(2),
  arrive: field(10),
  leave: field(12),
}) {
  override invariant(): true | string {
    if (this.guests < 1) return "Someone has to come";
    if (this.arrive < 1) return "Days start at 1";
    return this.leave > this.arrive || "Leave after you arrive";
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
