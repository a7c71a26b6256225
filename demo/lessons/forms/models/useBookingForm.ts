import {
  FormError,
  useForm,
  type Form,
} from "mobx-settle/react";
import { reserve } from "../reserve";
import type { Booking } from "./Booking";

// form.model is a draft that holds bad values too,
// and form.problems lists them all. The booking
// changes only after `save` has succeeded.
export function useBookingForm(
  booking: Booking,
): Form<Booking> {
  return useForm(booking, {
    async save(edited) {
      const isFree = await reserve(edited.room.id);
      if (!isFree)
        throw new FormError({
          "/room": "is already booked",
        });
    },
  });
}
