import { useValue } from "mobx-settle/react";
import type { ReactElement } from "react";
import { Painting } from "./Painting";
import type { Score } from "./Score";
import type { Studio } from "./Studio";

interface RowProps {
  name: string;
  /** The accessible name of the count. */
  label: string;
  score: Score;
  timed?: boolean;
}

function Row({ name, label, score, timed }: RowProps): ReactElement {
  const runs = useValue(() => score.runs);
  const ms = useValue(() => score.ms);
  const pictures = useValue(() => score.pictures);
  return (
    <div className={`score ${runs > 1 ? "warn" : runs ? "good" : ""}`}>
      <output aria-label={label} aria-live={timed ? undefined : "off"}>
        {runs}
      </output>
      <div>
        <p className="score-unit">
          {runs === 1 ? "recompute" : "recomputes"} {timed && <span>in {Math.round(ms)} ms</span>}
        </p>
        <p className="muted">with {name}</p>
      </div>
      <div className="filmstrip">
        {pictures.map((picture, index) => {
          const wasted = index < pictures.length - 1;
          return (
            <figure key={index} className={wasted ? "wasted" : undefined}>
              <Painting picture={picture} label={`${name}, run ${index + 1}`} />
              <figcaption>{wasted ? "wasted" : "kept"}</figcaption>
            </figure>
          );
        })}
      </div>
    </div>
  );
}

function explain({ screen, race }: Studio): string {
  const { runs } = race.ours;
  if (screen.deed === "read") {
    return runs
      ? "The read cleaned every dirty getter, once. Press Read again."
      : "Nothing was dirty, so the cache answered. Plain MobX keeps a cache only while something observes it.";
  }
  if (!screen.observed) {
    return screen.deed === "switch"
      ? "Nothing observes the picture now. Change a field, and watch the graph."
      : "Nothing observes the picture, so writes only mark getters dirty. Press Read to clean them.";
  }
  return {
    load: "So far, one picture for the first paint. Start with One by one.",
    oneByOne:
      "The autorun that shows the picture heard of each write at once, so it computed pictures that nobody saw.",
    inOneBatch:
      "Observers waited for the batch to end. That works, as long as every caller remembers to batch.",
    coalesced:
      "The same three setters, on a class that coalesces its writes. No caller has to remember to batch.",
    slide: "One write, one picture. Only the getters below that field ran again.",
    switch: runs
      ? "The picture is observed again, so it caught up in one run."
      : "The picture is observed again, and its cache was still good.",
  }[screen.deed];
}

export function Scoreboard({ studio }: { studio: Studio }): ReactElement {
  const race = useValue(() => studio.race);
  const verdict = useValue(() => explain(studio));
  return (
    <>
      <div className="scoreboard">
        <Row name="mobx-settle" label="Recomputes" score={race.ours} timed />
        <Row name="plain MobX" label="Runs in plain MobX" score={race.plain} />
      </div>
      <p className="verdict" aria-live="polite">
        {verdict}
      </p>
    </>
  );
}
