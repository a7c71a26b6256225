import { Inspector } from "mobx-settle/devtools";
import { observer } from "mobx-settle/react";
import type { ReactElement } from "react";
import { Slider } from "../../kit/Slider";
import { Source } from "../../kit/Source";
import { Switch } from "../../kit/Switch";
import { withLab } from "../../kit/withLab";
import fractalSource from "../../models/Fractal.ts?raw";
import plainSource from "../../models/PlainFractal.ts?raw";
import writesSource from "../../models/writes.ts?raw";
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

const Easel = observer(function Easel({ studio }: { studio: Studio }) {
  const { fractal, ours } = studio.race;
  const { observed, deed } = studio.screen;
  const hidden = !observed && deed !== "read";
  return (
    <div className="easel">
      <div className={hidden ? "canvas unobserved" : "canvas"}>
        {ours.latest && (
          <Painting picture={ours.latest} label="A fractal painted from a, b and c" />
        )}
        {hidden && <span className="badge">Not observed</span>}
      </div>
      <div>
        <Slider label="a" max={100} value={fractal.a} onChange={(a) => studio.slide("setA", a)} />
        <Slider label="b" max={100} value={fractal.b} onChange={(b) => studio.slide("setB", b)} />
        <Slider label="c" max={100} value={fractal.c} onChange={(c) => studio.slide("setC", c)} />
      </div>
    </div>
  );
});

const Bench = observer(function Bench({ lab: studio }: { lab: Studio }) {
  const { race, screen } = studio;
  return (
    <div className="bench">
      <section className="card experiment">
        <Easel studio={studio} />
        <div className="contest">
          <h2>Try three ways to set a, b and c</h2>
          <div className="ways">
            {WAYS.map(({ way, label, hint }) => (
              <div key={way} className={screen.deed === way ? "way last" : "way"}>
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
            checked={screen.observed}
            onChange={(observed) => studio.setObserved(observed)}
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
});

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
    </>
  );
}
