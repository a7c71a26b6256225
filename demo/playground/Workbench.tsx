import { observer } from "mobx-settle/react";
import { useRef, useState } from "react";
import { Brief } from "./Brief";
import { Checks } from "./Checks";
import { Console } from "./Console";
import { Editor, type EditorHandle } from "./Editor";
import type { Entry } from "./entries";
import type { OpenNotebook } from "./Notebook";
import { Prose } from "./Prose";
import { Stage } from "./Stage";
import { useSession } from "./useSession";

export const Workbench = observer(function Workbench(props: { entry: Entry; lab: OpenNotebook }) {
  const { entry, lab } = props;
  const text = lab.notebook.textOf(entry);
  const write = (next: string): void => lab.notebook.write(entry, next);
  const [showsSolution, setShowsSolution] = useState(false);
  /** What "Start over" replaced. */
  const [discarded, setDiscarded] = useState<string>();
  const solution = showsSolution ? entry.solution : undefined;
  const { session, runNow } = useSession(entry, lab, solution ?? text);
  const { fault } = session;
  const editor = useRef<EditorHandle>(null);
  const isStarter = text === entry.starter;
  const canRestore = isStarter && discarded !== undefined;

  function startOverOrRestore(): void {
    if (showsSolution || (isStarter && !canRestore)) return;
    setDiscarded(canRestore ? undefined : text);
    write(canRestore ? discarded : entry.starter);
  }

  return (
    <div className="workbench">
      <div className="stack">
        <Brief entry={entry} />
        <section className="card pane" aria-label="Editor">
          <div className="pane-bar">
            {entry.solution ? (
              [false, true].map((shows) => (
                <button
                  key={String(shows)}
                  className="button small tab"
                  aria-pressed={shows === showsSolution}
                  onClick={() => setShowsSolution(shows)}
                >
                  {shows ? "Solution" : "Your code"}
                </button>
              ))
            ) : (
              <h2 className="eyebrow">Your code</h2>
            )}
            <button
              className="button small quiet push"
              aria-disabled={showsSolution || (isStarter && !canRestore)}
              onClick={startOverOrRestore}
            >
              {canRestore ? "Restore my text" : "Start over"}
            </button>
            <button
              className="button small primary"
              title="Ctrl+Enter or ⌘+Enter, in the editor"
              onClick={runNow}
            >
              Run
            </button>
          </div>
          {/* Hidden and not removed, so that it keeps its caret and its undo history. */}
          <Editor
            ref={showsSolution ? undefined : editor}
            label="Your code"
            text={text}
            onChange={write}
            onRun={runNow}
            fault={showsSolution ? null : fault}
            hidden={showsSolution}
          />
          {solution && (
            <>
              <p className="notice info solution-note">
                <Prose text={entry.exercise!.explanation} /> Your own text is kept.
              </p>
              <Editor ref={editor} label="Solution" text={solution} onRun={runNow} fault={fault} />
            </>
          )}
          <div className="fault" role="status" aria-label="Error">
            {fault && (
              <p className="notice bad">
                {!!fault.line && (
                  <button
                    className="button small"
                    onClick={() => editor.current?.goTo(fault.line!)}
                  >
                    Line {fault.line}
                  </button>
                )}{" "}
                {fault.message}
              </p>
            )}
            {session.held && (
              <p className="notice warn">
                This code was not started: it hung last time, or it is running in another tab. Fix
                it if need be, then press Run.
              </p>
            )}
          </div>
          <Console session={session} />
        </section>
      </div>
      <div className="stack">
        {entry.exercise && <Checks entry={entry} session={session} ofSolution={showsSolution} />}
        <Stage session={session} />
      </div>
    </div>
  );
});
