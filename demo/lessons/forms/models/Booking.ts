import { Model, blame, field } from "mobx-settle";

export class Room extends Model({
  id: field.id(),
  name: "",
  seats: 0,
  rate: 0,
}) {}

export class Guest extends Model({
  id: field.id(),
  email: field.required("string", {
    check: (text) =>
      /.@./.test(text) || "must be like a@b.org",
  }),
}) {}

// These rules are the form's too. It has no others.
export class Booking extends Model({
  title: field.required("string"),
  room: field.link(Room, { required: true }),
  people: field(1, { integer: true, min: 1 }),
  hours: field(1, { min: 0.5, max: 8 }),
  guests: field.list(Guest),
}) {
  // In a draft, even a required link may be null.
  get cost(): number {
    return this.hours * (this.room?.rate ?? 0);
  }

  // blame() says which field shows the reason.
  override invariant(): ReturnType<typeof blame> {
    const seats = this.room?.seats ?? Infinity;
    return blame({
      people:
        this.people > seats &&
        `must fit the room's ${seats} seats`,
    });
  }
}

export class Office extends Model({
  rooms: field.list(Room),
  bookings: field.list(Booking),
}) {}
