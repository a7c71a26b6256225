import { useValue } from "mobx-settle/react";
import { useState, type ReactElement } from "react";
import type { Connection } from "./Connection";
import type { Answer } from "./models/Playlist";

const WORD = "moon";

interface ResultProps {
  name: string;
  answer: Answer | null;
  /** What is in the box now. */
  typed: string;
  pending?: boolean;
}

function Result({ name, answer, typed, pending }: ResultProps): ReactElement {
  return (
    <div className="well answer" role="group" aria-label={name}>
      <div className="row spread">
        <h3>{name}</h3>
        {pending ? (
          <span className="badge info">pending</span>
        ) : (
          answer && (
            <span className={answer.text === typed ? "badge good" : "badge bad"}>
              {answer.text === typed ? "current" : "out of date"}
            </span>
          )
        )}
      </div>
      <p className="muted" role="status">
        {answer
          ? `For “${answer.text}”: ${answer.titles.join(", ") || "nothing"}`
          : "No answer yet."}
      </p>
    </div>
  );
}

export function Search({ lab }: { lab: Connection }): ReactElement {
  const [typed, setTyped] = useState("");
  const found = useValue(() => lab.list.found);
  const foundByAwait = useValue(() => lab.list.foundByAwait);
  const pending = useValue(() => lab.finder.pending);

  function type(text: string): void {
    setTyped(text);
    lab.search(text);
  }

  return (
    <>
      <div className="row search">
        <input
          className="input"
          aria-label="Search for a song"
          placeholder="Search for a song"
          autoComplete="off"
          value={typed}
          onChange={(event) => type(event.target.value)}
        />
        <button
          className="button"
          onClick={() => [...WORD].forEach((_, at) => type(WORD.slice(0, at + 1)))}
        >
          Type “{WORD}” quickly
        </button>
      </div>
      <div className="columns">
        <Result name="With task" answer={found} typed={typed} pending={pending} />
        <Result name="With a bare await" answer={foundByAwait} typed={typed} />
      </div>
    </>
  );
}
