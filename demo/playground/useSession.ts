import { useEffect, useRef, useState } from "react";
import type { Entry } from "./entries";
import type { OpenNotebook } from "./Notebook";
import { Session } from "./Session";

const TYPING_PAUSE_MS = 600;

/** Runs `source` at once when another text is opened, and after a pause while it is typed. */
export function useSession(
  entry: Entry,
  { notebook, saved }: OpenNotebook,
  source: string,
): { session: Session; runNow(): void } {
  const [session] = useState(
    () =>
      new Session(entry, (passed) => {
        // Looking at the solution solves nothing.
        if (passed === notebook.textOf(entry)) notebook.solved.set(entry.id, true);
      }),
  );
  const timer = useRef<ReturnType<typeof setTimeout>>(undefined);
  const offered = useRef<string>(undefined);

  useEffect(() => {
    const opened = [undefined, entry.solution];
    const isTyped = !opened.includes(offered.current) && !opened.includes(source);
    timer.current = setTimeout(
      () => session.offer((offered.current = source)),
      isTyped ? TYPING_PAUSE_MS : 0,
    );
    return () => clearTimeout(timer.current);
  }, [session, entry, source]);

  useEffect(() => {
    const leave = (): void => session.leave();
    window.addEventListener("pagehide", leave);
    return () => {
      window.removeEventListener("pagehide", leave);
      leave();
    };
  }, [session]);

  return {
    session,
    runNow() {
      clearTimeout(timer.current);
      // Saved first, in case the run hangs the page.
      void saved.flush();
      session.run((offered.current = source));
    },
  };
}
