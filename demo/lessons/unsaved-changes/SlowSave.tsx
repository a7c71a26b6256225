import { useState, type ReactElement } from "react";
import { Switch } from "../../kit/Switch";
import { save, type Upload } from "../../models/saving";
import type { TripLab } from "./setUp";

/** Long enough to edit a field in. */
const DELAY_MS = 3000;

/** Stands in for a server, so that the course needs no network. */
const pretendServer =
  (fails: boolean): Upload =>
  () =>
    new Promise((resolve, reject) => {
      setTimeout(() => (fails ? reject(new Error("The server is down.")) : resolve()), DELAY_MS);
    });

export function SlowSave({ lab: { dirty } }: { lab: TripLab }): ReactElement {
  const [fails, setFails] = useState(false);
  const [status, setStatus] = useState({ tone: "", text: "Nothing sent yet." });
  const saving = status.tone === "info";

  async function send(): Promise<void> {
    if (saving) return;
    setStatus({ tone: "info", text: "Saving… Edit a field now." });
    const failure = await save(dirty, pretendServer(fails));
    const saved = dirty.isDirty ? "Saved. What you edited meanwhile stayed dirty." : "Saved.";
    setStatus(
      failure
        ? { tone: "bad", text: `${failure} Nothing was lost.` }
        : { tone: "good", text: saved },
    );
  }

  return (
    <>
      <div className="row spread">
        <button className="button primary" aria-disabled={saving} onClick={send}>
          Save
        </button>
        <Switch label="Make the server fail" checked={fails} onChange={setFails} />
      </div>
      <p className={`notice ${status.tone}`} role="status" aria-label="Saving">
        {status.text}
      </p>
    </>
  );
}
