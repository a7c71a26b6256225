import { useDirty, useField, useValue } from "mobx-settle/react";
import type { ComponentProps, ReactElement } from "react";
import { TextField } from "../../kit/TextField";
import type { Stop } from "./models/Trip";
import type { TripEditor } from "./models/TripEditor";

interface FieldProps {
  label: string;
  field: ComponentProps<typeof TextField>["field"];
  dirty: boolean;
  revert(): void;
}

function RevertibleField({ revert, ...props }: FieldProps): ReactElement {
  const action = props.dirty && (
    <button
      className="button quiet small"
      aria-label={`Revert ${props.label}`}
      onClick={(event) => {
        // This button is about to go, and the focus should not go with it.
        event.currentTarget.closest(".field")?.querySelector("input")?.focus();
        revert();
      }}
    >
      Revert
    </button>
  );
  return <TextField {...props} action={action} />;
}

function Mark({ dirty }: { dirty: boolean }): ReactElement {
  return <span className={dirty ? "badge warn" : "badge"}>{dirty ? "dirty" : "clean"}</span>;
}

interface StopProps {
  stop: Stop;
  name: string;
  dirty: TripEditor["dirty"];
}

function StopForm({ stop, name, dirty }: StopProps): ReactElement {
  const marks = useValue(() => ({
    stop: dirty.isDirtyAt(stop),
    city: dirty.isDirtyAt(stop, "city"),
    nights: dirty.isDirtyAt(stop, "nights"),
  }));
  return (
    <div className="well" role="group" aria-label={name}>
      <div className="row spread">
        <h3>{name}</h3>
        <Mark dirty={marks.stop} />
      </div>
      <div className="stop-fields">
        <RevertibleField
          label="City"
          field={useField(stop, "city")}
          dirty={marks.city}
          revert={() => dirty.reset(stop, "city")}
        />
        <RevertibleField
          label="Nights"
          field={useField(stop, "nights")}
          dirty={marks.nights}
          revert={() => dirty.reset(stop, "nights")}
        />
      </div>
    </div>
  );
}

export function TripForm({ editor: { trip, dirty } }: { editor: TripEditor }): ReactElement {
  const { isDirty, paths } = useDirty(dirty);
  const nameIsDirty = useValue(() => dirty.isDirtyAt(trip, "name"));
  const nights = useValue(() => trip.nights);
  const stops = useValue(() => [...trip.stops]);
  return (
    <>
      <RevertibleField
        label="Trip name"
        field={useField(trip, "name")}
        dirty={nameIsDirty}
        revert={() => dirty.reset(trip, "name")}
      />
      <div className="columns stops">
        {stops.map((stop, index) => (
          <StopForm key={index} stop={stop} name={`Stop ${index + 1}`} dirty={dirty} />
        ))}
      </div>
      <div className="row">
        <span>The whole trip, {nights} nights:</span>
        <output aria-label="Unsaved" className="row">
          <Mark dirty={isDirty} />
          {paths.map((path) => (
            <code key={path}> {path}</code>
          ))}
        </output>
      </div>
    </>
  );
}
