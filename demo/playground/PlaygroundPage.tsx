import { observer } from "mobx-settle/react";
import { useSyncExternalStore, type ReactElement } from "react";
import { exerciseHref } from "../kit/exercises";
import { withLab } from "../kit/withLab";
import { ENTRIES } from "./entries";
import { openNotebook, type OpenNotebook } from "./Notebook";
import { Workbench } from "./Workbench";
import "./playground.css";

function subscribe(listener: () => void): () => void {
  window.addEventListener("hashchange", listener);
  return () => window.removeEventListener("hashchange", listener);
}

const wantedId = (): string | null =>
  new URLSearchParams(window.location.hash.split("?")[1]).get("exercise");

const SaveNotice = observer(function SaveNotice({ lab: { saved } }: { lab: OpenNotebook }) {
  if (saved.status !== "error") return null;
  return (
    <div className="notice warn row spread save-notice" role="alert">
      <span>
        Your text is not being saved: this browser’s storage is full or switched off, or what it
        holds cannot be read.
      </span>
      <button className="button small" onClick={() => void saved.overwrite()}>
        Save over what is stored
      </button>
    </div>
  );
});

const Playground = observer(function Playground({ lab }: { lab: OpenNotebook }): ReactElement {
  const wanted = useSyncExternalStore(subscribe, wantedId);
  const entry = ENTRIES.find(({ id }) => id === wanted) ?? ENTRIES[0]!;
  const { solved } = lab.notebook;
  const exercises = ENTRIES.filter(({ exercise }) => exercise);
  return (
    <>
      <header className="page-header playground-header">
        <h1>Playground</h1>
        <div className="row">
          <span className="muted">
            {exercises.filter(({ id }) => solved.has(id)).length} of {exercises.length} solved
          </span>
          <select
            className="input"
            aria-label="Exercise"
            value={entry.id}
            onChange={({ target }) => window.location.assign(exerciseHref(target.value))}
          >
            {ENTRIES.map(({ id, title, exercise }, index) => (
              <option key={id} value={id}>
                {exercise ? `${index}. ${title}` : title}
                {solved.has(id) && " ✓"}
              </option>
            ))}
          </select>
        </div>
      </header>
      <SaveNotice lab={lab} />
      {wanted && wanted !== entry.id && (
        <p className="notice warn save-notice">
          There is no exercise “{wanted}”. Choose one from the list.
        </p>
      )}
      <Workbench key={entry.id} entry={entry} lab={lab} />
    </>
  );
});

export default withLab(openNotebook, Playground);
