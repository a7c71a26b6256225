import { get, set } from "idb-keyval";
import { Model } from "mobx-settle";
import { persist } from "mobx-settle/persist";
import { observer, useField } from "mobx-settle/react";
import { createRoot } from "react-dom/client";

class Note extends Model({ title: "", body: "", filler: "" }) {}

const options = new URLSearchParams(location.search);
const note = new Note();
const saved = persist(note, {
  key: "note",
  delay: Number(options.get("delay") ?? 100),
  storage: options.has("idb") ? { getItem: get, setItem: set } : undefined,
});

const App = observer(function App() {
  return (
    <main>
      <h1>Note</h1>
      <input aria-label="Title" {...useField(note, "title").inputProps} />
      <input aria-label="Body" {...useField(note, "body").inputProps} />
      <button onClick={() => (note.filler = note.filler ? "" : "x".repeat(12e6))}>Filler</button>
      <output>{`${saved.status} ${saved.error?.name ?? ""}`}</output>
    </main>
  );
});

createRoot(document.getElementById("root")!).render(<App />);
