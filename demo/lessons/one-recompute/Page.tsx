import { Inspector } from "mobx-settle/devtools";
import { useValue } from "mobx-settle/react";
import type { ReactElement } from "react";
import { Invitation } from "../../kit/Invitation";
import { Slider } from "../../kit/Slider";
import { Source } from "../../kit/Source";
import { Switch } from "../../kit/Switch";
import { withLab } from "../../kit/withLab";
import fractalSource from "./models/Fractal.ts?raw";
import plainSource from "./models/PlainFractal.ts?raw";
import writesSource from "./models/writes.ts?raw";
import { Painting } from "./Painting";
import { Scoreboard } from "./Scoreboard";
import { Studio, type Way } from "./Studio";
import "./one-recompute.css";

const FILES = {
  "Fractal.ts": fractalSource,
  "writes.ts": writesSource,
  "PlainFractal.ts": plainSource,
};

const WAYS: { way: Way; label: string; hint: string }[] = [
  { way: "oneByOne", label: "One by one", hint: "setA, setB, setC" },
  { way: "inOneBatch", label: "In one batch", hint: "runInAction" },
  { way: "coalesced", label: "Coalesced", hint: "coalesce: true" },
];

function Easel({ studio }: { studio: Studio }): ReactElement {
  const [a, b, c] = useValue(() => studio.race.values);
  const picture = useValue(() => studio.race.ours.latest);
  const hidden = useValue(() => !studio.screen.observed && studio.screen.deed !== "read");
  return (
    <div className="easel">
      <div className={hidden ? "canvas unobserved" : "canvas"}>
        {picture && <Painting picture={picture} label="A fractal painted from a, b and c" />}
        {hidden && <span className="badge">Not observed</span>}
      </div>
      <div>
        <Slider label="a" max={100} value={a} onChange={(to) => studio.slide("setA", to)} />
        <Slider label="b" max={100} value={b} onChange={(to) => studio.slide("setB", to)} />
        <Slider label="c" max={100} value={c} onChange={(to) => studio.slide("setC", to)} />
      </div>
    </div>
  );
}

function Bench({ lab: studio }: { lab: Studio }): ReactElement {
  const race = useValue(() => studio.race);
  const deed = useValue(() => studio.screen.deed);
  const observed = useValue(() => studio.screen.observed);
  return (
    <div className="bench">
      <section className="card experiment">
        <Easel studio={studio} />
        <div className="contest">
          <h2>Try three ways to set a, b and c</h2>
          <div className="ways">
            {WAYS.map(({ way, label, hint }) => (
              <div key={way} className={deed === way ? "way last" : "way"}>
                <button
                  className="button primary"
                  aria-describedby={way}
                  onClick={() => studio.setAll(way)}
                >
                  {label}
                </button>
                <code id={way}>{hint}</code>
              </div>
            ))}
          </div>
          <Scoreboard studio={studio} />
        </div>
      </section>
      <section className="card laziness">
        <div className="stack">
          <h2>Then stop looking</h2>
          <p className="muted">Switch off and change a field. Getters stay dirty until you read.</p>
          <Switch
            label="Show the result"
            checked={observed}
            onChange={(on) => studio.setObserved(on)}
          />
          <button className="button" onClick={() => studio.read()}>
            Read
          </button>
          <p className="muted on-screen">
            The class on screen: <code>{race.fractal.constructor.name}</code>
          </p>
        </div>
        <Inspector
          model={race.fractal}
          inspection={race.inspection}
          views={["graph"]}
          height="var(--graph-height)"
        />
      </section>
      <Source files={FILES} />
    </div>
  );
}

const LiveBench = withLab(() => new Studio(), Bench);

export default function Page(): ReactElement {
  return (
    <>
      <header className="page-header">
        <h1>Three setters, one recompute</h1>
        <p className="lede">
          This picture is slow to compute, and it depends on three fields. Change all three, and it
          should be computed once.
        </p>
      </header>
      <LiveBench />
      <p className="bench-exercise">
        <Invitation compact />
      </p>
    </>
  );
}
