import { blame, detach, draft, field, getSnapshot, Model, type ModelBase } from "mobx-settle";
import { FormError, useField, useForm, useValue, type FieldKey } from "mobx-settle/react";

class Guide extends Model({ id: field.id(), name: "" }) {}
class Stop extends Model({ id: field.id(), city: field.required("string") }) {}
class Trip extends Model({
  name: field.required("string"),
  seats: field(1, { min: 1, integer: true }),
  start: field.required("date"),
  end: field.required("date"),
  guide: field.link(Guide, { required: true }),
  stops: field.list(Stop),
}) {
  override invariant() {
    return blame({ end: this.end && this.end < this.start && "must not be before the start" });
  }
}
export class Agency extends Model({ guides: field.list(Guide), trips: field.list(Trip) }) {}

function Field<M extends ModelBase>(props: { of: M; name: FieldKey<M>; label: string }) {
  const { inputProps, options, error, errorProps } = useField(props.of, props.name);
  const control = options ? (
    <select {...inputProps}>
      <option value="" />
      {options.map(({ value, label }) => (
        <option key={value} value={value} label={label} />
      ))}
    </select>
  ) : (
    <input {...inputProps} />
  );
  return (
    <p>
      <label>
        {props.label} {control}
      </label>
      <span {...errorProps}>{error}</span>
    </p>
  );
}

export function NewTrip(props: { agency: Agency; post(trip: object): Promise<Response> }) {
  const { model, formProps, error, isSubmitting } = useForm(Trip, {
    within: props.agency,
    async save(trip) {
      const response = await props.post(getSnapshot(trip));
      if (response.status === 409) throw new FormError({ "/name": "is taken" });
      if (!response.ok) throw new Error("The trip was not saved.");
    },
    onDone: (trip) => props.agency.trips.push(trip),
  });
  const stops = useValue(() => model.stops);
  const button = { type: "button", disabled: isSubmitting };
  return (
    <form {...formProps}>
      <Field of={model} name="name" label="Name" />
      <Field of={model} name="seats" label="Seats" />
      <Field of={model} name="start" label="Start" />
      <Field of={model} name="end" label="End" />
      <Field of={model} name="guide" label="Guide" />
      {stops.map((stop, index) => (
        <div key={stop.id}>
          <Field of={stop} name="city" label={`City ${index + 1}`} />
          <input {...button} value="Remove" onClick={() => detach(stop)} />
        </div>
      ))}
      <input {...button} value="Add stop" onClick={() => model.stops.push(draft(Stop))} />
      <button>Save</button>
      <p role="alert">{error?.message}</p>
    </form>
  );
}
