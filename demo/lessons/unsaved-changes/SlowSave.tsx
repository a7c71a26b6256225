import { useState, type ReactElement } from "react";
import { Switch } from "../../kit/Switch";
import type { TripEditor, Upload } from "./models/TripEditor";

/** Long enough to edit a field in. */
const DELAY_MS = 3000;

/** Stands in for a server, so that the course needs no network. */
const pretendServer =
  (fails: boolean): Upload =>
  () =>
    new Promise((resolve, reject) => {
      setTimeout(() => (fails ? reject(new Error("The server is down.")) : resolve()), DELAY_MS);
    });

export function SlowSave({ editor }: { editor: TripEditor }): ReactElement {
  const [fails, setFails] = useState(false);
  const [status, setStatus] = useState({ tone: "", text: "Nothing sent yet." });
  const saving = status.tone === "info";

  async function send(): Promise<void> {
    if (saving) return;
    setStatus({ tone: "info", text: "Saving… Edit a field now." });
    try {
      await editor.save(pretendServer(fails));
      const meanwhile = editor.dirty.isDirty ? " What you edited meanwhile stayed dirty." : "";
      setStatus({ tone: "good", text: `Saved.${meanwhile}` });
    } catch (error) {
      setStatus({ tone: "bad", text: `${(error as Error).message} Nothing was lost.` });
    }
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
