import { Inspector } from "mobx-settle/devtools";
import { observer } from "mobx-settle/react";
import type { ReactElement } from "react";
import { Lesson, Step } from "../../kit/Lesson";
import { Switch } from "../../kit/Switch";
import { withLab } from "../../kit/withLab";
import huntSource from "./models/hunt.ts?raw";
import shopSource from "./models/Shop.ts?raw";
import { Stakeout } from "./Stakeout";
import "./who-changed-this.css";

type Props = { lab: Stakeout };

const Shelf = observer(function Shelf({ lab }: Props) {
  return (
    <ul className="shelf" aria-label="Prices">
      {lab.shop.products.map(({ id, price }) => (
        <li key={id} className={price < 0 ? "bad" : undefined} title={`Product ${id}`}>
          {price.toFixed(2)}
        </li>
      ))}
    </ul>
  );
});

/** Keeps each frame's file, line and column, and drops the folders. */
const shorten = (stack: string): string[] =>
  stack.split("\n").map((frame) => frame.trim().replace(/[^\s(@]*\/|\?[^:]*/g, ""));

const Watchpoint = observer(function Watchpoint({ lab }: Props) {
  const { watching, caught } = lab.findings;
  const [writer, ...callers] = shorten(caught?.stack ?? "");
  return (
    <>
      <div className="row spread">
        <Switch
          label="Watch for a price that turns negative"
          checked={watching}
          onChange={(on) => lab.findings.setWatching(on)}
        />
        <button className="button" onClick={() => lab.runNight()}>
          Run again
        </button>
      </div>
      <div role="status" aria-label="Watchpoint">
        {caught ? (
          <p className="notice bad">
            Product {caught.model.id} went from {caught.oldValue} to {caught.newValue}, during{" "}
            <code>{caught.transaction}</code>. The writer: <code className="culprit">{writer}</code>
          </p>
        ) : (
          <p className="notice">Nothing caught.</p>
        )}
      </div>
      {caught && (
        <details>
          <summary>The rest of the stack</summary>
          <pre className="well log">{callers.join("\n")}</pre>
        </details>
      )}
    </>
  );
});

const Log = observer(function Log({ lab }: Props) {
  const { logging, lines, events } = lab.findings;
  return (
    <>
      <div className="row spread">
        <Switch
          label="Log prices below 1"
          checked={logging}
          onChange={(on) => lab.findings.setLogging(on)}
        />
        <button className="button" onClick={() => lab.runNight()}>
          Run again
        </button>
      </div>
      <div className="well" role="status" aria-label="Log">
        <p className="muted">
          {events ? `Logged ${lines.length} of the last run’s ${events} events.` : "No run yet."}
        </p>
        <pre className="log">{lines.join("\n")}</pre>
      </div>
    </>
  );
});

function View({ lab }: Props): ReactElement {
  return (
    <Lesson
      title="Who changed this?"
      problem="Every morning, one product in this shop has a negative price, and not the same one as yesterday. Several jobs write every price, so a breakpoint would stop far too often. A watchpoint stops only at the write that you describe."
      takeaway="Describe the bad write, and let it come to you. It needs no change to the model, and it works in a production build."
      inspector={
        <Inspector
          model={lab.shop}
          inspection={lab.inspection}
          views={["timeline"]}
          height="260px"
        />
      }
      files={{ "hunt.ts": huntSource, "Shop.ts": shopSource }}
    >
      <Step
        title="Run the nightly jobs"
        notice="One price goes bad. The timeline has the guilty write, somewhere among all the others."
      >
        <Shelf lab={lab} />
        <div className="row">
          <button className="button primary" onClick={() => lab.runNight()}>
            Run the nightly jobs
          </button>
        </div>
      </Step>
      <Step
        title="Set a watchpoint, and run them again"
        notice="One watchpoint covers every product. It names the job that broke the price, which is not the last one to write it."
      >
        <Watchpoint lab={lab} />
      </Step>
      <Step
        title="Log on a condition, and run them again"
        notice="You get only the lines that matter. The other events are never even formatted."
      >
        <Log lab={lab} />
      </Step>
    </Lesson>
  );
}

export default withLab(() => new Stakeout(), View);
