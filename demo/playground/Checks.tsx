import { observer } from "mobx-settle/react";
import { ENTRIES, type Entry } from "./entries";
import { Prose } from "./Prose";
import type { Session } from "./Session";

interface Props {
  entry: Entry;
  session: Session;
  ofSolution: boolean;
}

export const Checks = observer(function Checks({ entry, session, ofSolution }: Props) {
  const { checks } = entry.exercise!;
  const { verdicts, isBusy } = session;
  const passes = verdicts?.filter(({ passed }) => passed).length;
  const allPass = !isBusy && passes === checks.length;
  const next = ENTRIES[ENTRIES.indexOf(entry) + 1];

  function summary(): string {
    if (isBusy) return "Checking…";
    if (!verdicts) return "Not checked";
    if (allPass) return ofSolution ? "The solution passes" : "Solved";
    return `${passes} of ${checks.length} pass`;
  }

  return (
    <section className={allPass ? "card pane solved" : "card pane"} aria-label="Checks">
      <div className="pane-bar">
        <h2 className="eyebrow">Checks</h2>
        <span className={allPass ? "badge good" : "badge"} role="status" aria-label="Result">
          {summary()}
        </span>
        {allPass && next && (
          <a className="push" href={`#/${next.lesson}`}>
            Next lesson <span aria-hidden="true">→</span>
          </a>
        )}
      </div>
      <ul className="checks">
        {checks.map(({ name }, index) => {
          const verdict = verdicts?.[index];
          const [tone, sign, word] = !verdict
            ? ["", "–", "Not checked"]
            : verdict.passed
              ? ["good", "✓", "Passes"]
              : ["bad", "✕", "Fails"];
          return (
            <li key={name} className={tone}>
              <span className="check-sign" role="img" aria-label={word}>
                {sign}
              </span>
              <span>
                <Prose text={name} /> <span className="check-detail">{verdict?.detail}</span>
              </span>
            </li>
          );
        })}
      </ul>
    </section>
  );
});
