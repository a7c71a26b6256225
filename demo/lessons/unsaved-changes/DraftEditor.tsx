import { draft } from "mobx-settle";
import { useField } from "mobx-settle/react";
import { useRef, useState, type ReactElement } from "react";
import { TextField } from "../../kit/TextField";
import { apply } from "../../models/saving";
import type { Stop } from "../../models/Trip";

function DraftForm({ copy, close }: { copy: Stop; close(): void }): ReactElement {
  const city = useField(copy, "city");
  const nights = useField(copy, "nights");
  const [conflicts, setConflicts] = useState<string[]>([]);
  const inConflict = conflicts.length > 0;

  function submit(): void {
    if (nights.error) return;
    const paths = apply(copy, inConflict);
    if (paths.length) setConflicts(paths);
    else close();
  }

  return (
    <div className="well stack draft" role="group" aria-label="Draft">
      <div className="stop-fields">
        <TextField label="City in the draft" field={city} />
        <TextField label="Nights in the draft" field={nights} />
      </div>
      {inConflict && (
        <p className="notice bad" role="alert">
          The draft and the trip both changed <code>{conflicts.join(", ")}</code>. Nothing was
          applied.
        </p>
      )}
      <div className="row">
        <button className="button primary" aria-disabled={!!nights.error} onClick={submit}>
          {inConflict ? "Overwrite" : "Apply"}
        </button>
        <button className="button" onClick={close}>
          Cancel
        </button>
      </div>
    </div>
  );
}

export function DraftEditor({ stop }: { stop: Stop }): ReactElement {
  const [copy, setCopy] = useState<Stop>();
  const opener = useRef<HTMLButtonElement>(null);

  function close(): void {
    setCopy(undefined);
    opener.current?.focus();
  }

  return (
    <>
      <div className="row">
        <button
          ref={opener}
          className="button"
          aria-expanded={!!copy}
          onClick={() => setCopy(copy ?? draft(stop))}
        >
          Draft stop 1
        </button>
        <button className="button" onClick={() => stop.setNights((stop.nights % 30) + 1)}>
          Change its nights from elsewhere
        </button>
      </div>
      {copy && <DraftForm copy={copy} close={close} />}
    </>
  );
}
