import { observer } from "mobx-settle/react";
import { Frame } from "./Frame";
import type { Session } from "./Session";

export const Stage = observer(function Stage({ session }: { session: Session }) {
  const { shown, current, checking } = session;
  const runs = [...new Set([shown, current, checking])].filter((run) => run !== null);
  return (
    <section className="card pane" aria-label="Live">
      <div className="pane-bar">
        <h2 className="eyebrow">Live</h2>
        {shown && !current && <span className="badge warn">The last version that ran</span>}
      </div>
      <div className="stage">
        {!shown && <p className="muted">{current ? "Starting…" : "Nothing is running."}</p>}
        {runs.map((run) => (
          <Frame
            key={run.id}
            session={session}
            run={run}
            look={run !== shown ? "unseen" : run === current ? "live" : "outdated"}
          />
        ))}
      </div>
    </section>
  );
});
