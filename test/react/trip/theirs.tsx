import { zodResolver } from "@hookform/resolvers/zod";
import { useId } from "react";
import { FormProvider, get, useFieldArray, useForm, useFormContext } from "react-hook-form";
import { z } from "zod";

const text = z.string().trim().min(1, "is required");
const date = text.pipe(z.coerce.date());
const schema = z
  .object({
    name: text,
    seats: text.pipe(
      z.coerce
        .number("must be a number")
        .min(1, "must be at least 1")
        .int("must be a whole number"),
    ),
    start: date,
    end: date,
    guide: text,
    stops: z.array(z.object({ city: text })),
  })
  .refine(({ start, end }) => !end || !(end < start), {
    path: ["end"],
    error: "must not be before the start",
    when: () => true,
  });
const blank = { name: "", seats: "1", start: "", end: "", guide: "", stops: [] };

type Option = { id: string; name: string };
export type Agency = { guides: Option[]; trips: z.output<typeof schema>[] };

function Field(props: { name: string; label: string; type?: string; options?: Option[] }) {
  const { register, formState } = useFormContext();
  const error = get(formState.errors, props.name)?.message;
  const id = useId();
  const inputProps = {
    ...register(props.name, { deps: props.name === "start" ? "end" : undefined }),
    "aria-invalid": !!error,
    "aria-describedby": id,
  };
  const control = props.options ? (
    <select {...inputProps}>
      <option value="" />
      {props.options.map(({ id, name }) => (
        <option key={id} value={id} label={name} />
      ))}
    </select>
  ) : (
    <input {...inputProps} type={props.type} />
  );
  return (
    <p>
      <label>
        {props.label} {control}
      </label>
      <span id={id} role="alert">
        {error}
      </span>
    </p>
  );
}

export function NewTrip(props: { agency: Agency; post(trip: object): Promise<Response> }) {
  const form = useForm({ resolver: zodResolver(schema), defaultValues: blank, mode: "onTouched" });
  const { fields, append, remove } = useFieldArray({ control: form.control, name: "stops" });
  const submit = form.handleSubmit(async (trip) => {
    try {
      const response = await props.post(trip);
      if (response.status === 409) {
        return form.setError("name", { message: "is taken" }, { shouldFocus: true });
      }
      if (!response.ok) throw new Error("The trip was not saved.");
      props.agency.trips.push(trip);
      form.reset();
    } catch (error) {
      form.setError("root", { message: (error as Error).message });
    }
  });
  return (
    <FormProvider {...form}>
      <form noValidate onSubmit={submit}>
        <Field name="name" label="Name" />
        <Field name="seats" label="Seats" />
        <Field name="start" label="Start" type="date" />
        <Field name="end" label="End" type="date" />
        <Field name="guide" label="Guide" options={props.agency.guides} />
        {fields.map((stop, index) => (
          <div key={stop.id}>
            <Field name={`stops.${index}.city`} label={`City ${index + 1}`} />
            <input type="button" value="Remove" onClick={() => remove(index)} />
          </div>
        ))}
        <input type="button" value="Add stop" onClick={() => append({ city: "" })} />
        <button>Save</button>
        <p role="alert">{form.formState.errors.root?.message}</p>
      </form>
    </FormProvider>
  );
}
