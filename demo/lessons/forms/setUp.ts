import { inspected, type Inspected } from "../../kit/inspected";
import { Office, type Booking } from "./models/Booking";

export function setUp(): Inspected<Booking> {
  const office = new Office({
    rooms: [
      { id: "nook", name: "Nook", seats: 4, rate: 10 },
      { id: "studio", name: "Studio", seats: 10, rate: 25 },
      { id: "hall", name: "Hall", seats: 40, rate: 60 },
    ],
    bookings: [
      {
        title: "Planning",
        room: "nook",
        people: 3,
        hours: 2,
        guests: [{ email: "guest@example.org" }],
      },
    ],
  });
  return inspected(office.bookings[0]!);
}
