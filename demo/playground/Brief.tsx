import type { ReactElement } from "react";
import type { Entry } from "./entries";
import { Prose } from "./Prose";

const FREE_PLAY =
  "Edit the code, and it runs. The first model that you export appears in the live view, and each exported function that needs no argument becomes a button. For a task with checks, choose an exercise.";

export function Brief({ entry: { title, exercise, lesson } }: { entry: Entry }): ReactElement {
  return (
    <section className="card brief" aria-label="Task">
      <div className="row spread">
        <h2>{title}</h2>
        {lesson !== undefined && <a href={`#/${lesson}`}>Back to the lesson</a>}
      </div>
      <p>
        <Prose text={exercise?.task ?? FREE_PLAY} />
      </p>
      {exercise && (
        <details>
          <summary>Hint</summary>
          <p className="muted">
            <Prose text={exercise.hint} />
          </p>
        </details>
      )}
    </section>
  );
}
