import { useState, type ReactElement } from "react";
import { Code } from "./Code";

/** The text of each file by its name, imported with `?raw` from the file that runs. */
export type SourceFiles = Record<string, string>;

export function Source({ files }: { files: SourceFiles }): ReactElement {
  const names = Object.keys(files);
  const [shown, setShown] = useState(names[0]!);
  return (
    <section className="card source" aria-label="Source">
      <div className="source-files">
        <h2 className="eyebrow">Source</h2>
        {names.map((name) => (
          <button
            key={name}
            className="button small"
            aria-pressed={name === shown}
            onClick={() => setShown(name)}
          >
            {name}
          </button>
        ))}
      </div>
      <div key={shown} className="source-text" role="group" aria-label={shown} tabIndex={0}>
        <Code text={files[shown]!} />
      </div>
    </section>
  );
}
