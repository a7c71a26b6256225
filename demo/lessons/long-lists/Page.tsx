import { Inspector } from "mobx-settle/devtools";
import { observer } from "mobx-settle/react";
import type { ReactElement } from "react";
import { Lesson, Step } from "../../kit/Lesson";
import { withLab } from "../../kit/withLab";
import countedSource from "./models/counted.ts?raw";
import warehouseSource from "./models/Warehouse.ts?raw";
import { formatCount, Reads } from "./Reads";
import { SIZES, Stocktake } from "./Stocktake";
import "./long-lists.css";

const LEVELS = [5, 10, 50];
const SHOWN = 4;

type Props = { lab: Stocktake };

interface ChoiceProps {
  label: string;
  values: number[];
  chosen: number;
  onChoose(value: number): void;
}

function Choice({ label, values, chosen, onChoose }: ChoiceProps): ReactElement {
  return (
    <div className="row" role="group" aria-label={label}>
      <span className="field-label">{label}</span>
      {values.map((value) => (
        <button
          key={value}
          className="button small"
          aria-pressed={value === chosen}
          onClick={() => onChoose(value)}
        >
          {formatCount(value)}
        </button>
      ))}
    </div>
  );
}

const Worth = observer(function Worth({ lab }: Props) {
  return (
    <>
      <div className="row spread">
        <button className="button primary" onClick={() => lab.restock()}>
          Restock one item
        </button>
        <Choice
          label="Items"
          values={SIZES}
          chosen={lab.report.size}
          onChoose={(size) => lab.fill(size)}
        />
      </div>
      <Reads lab={lab} name="Worth" rows={{ plainWorth: "a plain getter", worth: "aggregate" }} />
      <p className="muted">Counted after: {lab.report.change.toLowerCase()}.</p>
    </>
  );
});

const LowStock = observer(function LowStock({ lab }: Props) {
  return (
    <>
      <div className="row">
        <button className="button" onClick={() => lab.sellOut()}>
          Sell out one item
        </button>
        <button className="button" onClick={() => lab.insert()}>
          Insert an item
        </button>
      </div>
      <ol className="row lowest" aria-label="Lowest stock">
        {lab.warehouse.low.slice(0, SHOWN).map(({ id, stock }) => (
          <li key={id} className={stock ? "badge" : "badge bad"}>
            Item {id}: {stock} left
          </li>
        ))}
      </ol>
      <Reads lab={lab} name="Low items" rows={{ plainLow: "a plain getter", low: "query" }} />
    </>
  );
});

const Level = observer(function Level({ lab }: Props) {
  return (
    <Choice
      label="Low means below"
      values={LEVELS}
      chosen={lab.warehouse.reorderAt}
      onChoose={(level) => lab.setReorderLevel(level)}
    />
  );
});

function View({ lab }: Props): ReactElement {
  return (
    <Lesson
      title="Long lists"
      problem="A getter over a list is cached as a whole, so one edit makes it read every item again. Cache the list in parts, and an edit costs only the part that it falls in. Each pair of getters below gives the same result, and counts the items that it reads."
      takeaway={
        <>
          Start with a plain getter. When a list is long and changes an item at a time, use{" "}
          <code>aggregate</code> for a total and <code>query</code> for a sorted selection.
        </>
      }
      inspector={
        <Inspector
          model={lab.warehouse}
          inspection={lab.inspection}
          views={["why", "graph"]}
          height="320px"
        />
      }
      files={{ "Warehouse.ts": warehouseSource, "counted.ts": countedSource }}
    >
      <Step
        title="Change one item, then try a longer list"
        notice="The first time, both read everything. After that the plain getter’s count grows with the list, and the aggregate’s stays at a few dozen."
      >
        <Worth lab={lab} />
      </Step>
      <Step
        title="Keep a filtered, sorted list up to date"
        notice="An item joins the low ones, in its right place. The query reads only its neighbours, even when an insertion shifts all the rest."
      >
        <LowStock lab={lab} />
      </Step>
      <Step
        title="Change what every item depends on"
        notice="Now the query must read them all as well. The worth does not depend on this level, so neither of its getters reads any."
      >
        <Level lab={lab} />
      </Step>
    </Lesson>
  );
}

export default withLab(() => new Stocktake(), View);
