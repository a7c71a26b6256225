import { observer } from "mobx-settle/react";
import { useLayoutEffect, useRef } from "react";
import type { Session } from "./Session";

const TONES = { call: "info", log: undefined, warn: "warn", error: "bad" };

export const Console = observer(function Console({ session: { lines } }: { session: Session }) {
  const log = useRef<HTMLDivElement>(null);
  const follows = useRef(true);
  useLayoutEffect(() => {
    if (follows.current) log.current!.scrollTop = log.current!.scrollHeight;
  }, [lines]);
  return (
    <div className="console">
      <h2 className="eyebrow">Console</h2>
      <div
        ref={log}
        role="log"
        aria-label="Console"
        tabIndex={0}
        onScroll={({ currentTarget: { scrollTop, scrollHeight, clientHeight } }) => {
          follows.current = scrollHeight - scrollTop - clientHeight < 8;
        }}
      >
        {lines.map(({ level, text }, index) => (
          <pre key={index} className={TONES[level]}>
            {text}
          </pre>
        ))}
      </div>
    </div>
  );
});
