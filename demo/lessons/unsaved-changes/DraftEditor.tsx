import { useField } from "mobx-settle/react";
import { useRef, useState, type ReactElement } from "react";
import { TextField } from "../../kit/TextField";
import type { Stop } from "./models/Trip";
import type { TripEditor } from "./models/TripEditor";

interface FormProps {
  editor: TripEditor;
  copy: Stop;
  close(): void;
}

function DraftForm({ editor, copy, close }: FormProps): ReactElement {
  const city = useField(copy, "city");
  const nights = useField(copy, "nights");
  const [conflicts, setConflicts] = useState<string[]>([]);
  const inConflict = conflicts.length > 0;

  function submit(): void {
    if (nights.error) return;
    const paths = editor.apply(copy, inConflict);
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

export function DraftEditor({ editor }: { editor: TripEditor }): ReactElement {
  const stop = editor.trip.stops[0]!;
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
          onClick={() => setCopy(copy ?? editor.open(stop))}
        >
          Draft stop 1
        </button>
        <button className="button" onClick={() => stop.setNights((stop.nights % 30) + 1)}>
          Change its nights from elsewhere
        </button>
      </div>
      {copy && <DraftForm editor={editor} copy={copy} close={close} />}
    </>
  );
}
