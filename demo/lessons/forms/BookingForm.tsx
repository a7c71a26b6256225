import { detach, draft } from "mobx-settle";
import { useValue, type Form } from "mobx-settle/react";
import { useRef, type ReactElement } from "react";
import { Guest, type Booking } from "./models/Booking";
import { Field } from "./models/Field";

export function BookingForm({ form }: { form: Form<Booking> }): ReactElement {
  const { model, formProps, isSubmitting, error } = form;
  const guests = useValue(() => model.guests);
  const adder = useRef<HTMLButtonElement>(null);
  // What code writes to the draft during a save would be committed unseen by the server.
  const writer = { type: "button", disabled: isSubmitting } as const;

  function remove(guest: Guest): void {
    // This button is about to go, and the focus should not go with it.
    adder.current?.focus();
    detach(guest);
  }

  function spoil(): void {
    model.set({ title: "", people: 50, hours: 12 }).guests[0]?.setEmail("nobody");
  }

  return (
    <form {...formProps} className="booking" aria-label="Booking">
      <div className="booking-fields">
        <Field of={model} name="title" label="Title" />
        <Field of={model} name="room" label="Room" />
        <Field of={model} name="people" label="People" />
        <Field of={model} name="hours" label="Hours" />
      </div>
      {guests.map((guest, index) => (
        <div key={guest.id} className="guest">
          <Field of={guest} name="email" label={`Email of guest ${index + 1}`} />
          <button
            {...writer}
            className="button quiet"
            aria-label={`Remove guest ${index + 1}`}
            onClick={() => remove(guest)}
          >
            Remove
          </button>
        </div>
      ))}
      <button
        {...writer}
        ref={adder}
        className="button small add-guest"
        onClick={() => model.guests.push(draft(Guest))}
      >
        Add a guest
      </button>
      <div className="row">
        <button className="button primary" aria-disabled={isSubmitting}>
          {isSubmitting ? "Saving…" : "Save"}
        </button>
        <button {...writer} className="button" onClick={spoil}>
          Make mistakes
        </button>
        <button {...writer} type="reset" className="button quiet">
          Reset
        </button>
      </div>
      {error && (
        <p className="notice bad" role="alert">
          {error.message}
        </p>
      )}
    </form>
  );
}
