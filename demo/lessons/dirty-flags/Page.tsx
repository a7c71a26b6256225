import { Inspector } from "mobx-settle/devtools";
import type { GetterState } from "mobx-settle/inspect";
import { useField, useValue } from "mobx-settle/react";
import { Suspense, use, useState, type ReactElement } from "react";
import { inspected, type Inspected } from "../../kit/inspected";
import { Lesson, Step } from "../../kit/Lesson";
import { withLab } from "../../kit/withLab";
import { Parcel, ZONES } from "./models/Parcel";
import parcelSource from "./models/Parcel.ts?raw";
import { useGetterInfo } from "./useGetterInfo";

type Props = { lab: Inspected<Parcel> };

const GETTERS = ["label", "kilos", "price"] as const;
type Getter = (typeof GETTERS)[number];

const TONES: Partial<Record<GetterState, string>> = { fresh: "good", stale: "bad", check: "warn" };

function GetterRow({ lab, name }: Props & { name: Getter }): ReactElement {
  const { state, runs, hits } = useGetterInfo(lab, name);
  // Each read is a new object, so that one which the cache answers shows up too.
  const [reading, setReading] = useState<{ value: string | number }>();
  return (
    <tr>
      <th scope="row">
        <code>{name}</code>
      </th>
      <td>
        <span className={`badge ${TONES[state] ?? ""}`}>{state}</span>
      </td>
      <td>{runs}</td>
      <td>{hits}</td>
      <td>{reading?.value ?? "–"}</td>
      <td className="table-action">
        <button
          className="button small"
          aria-label={`Read ${name}`}
          onClick={() => setReading({ value: lab.model[name] })}
        >
          Read
        </button>
      </td>
    </tr>
  );
}

function Weight({ lab: { model } }: Props): ReactElement {
  const grams = useValue(() => model.grams);
  return (
    <div className="row">
      <button className="button primary" onClick={() => model.setGrams(grams + 100)}>
        Add 100 g
      </button>
      <button className="button primary" onClick={() => model.setGrams(grams + 1000)}>
        Add 1 kg
      </button>
      <code>parcel.grams is {grams}</code>
    </div>
  );
}

function CarrierList({ carriers }: { carriers: Promise<string[]> }): ReactElement {
  return <>{use(carriers).join(" · ")}</>;
}

function Carriers({ lab }: Props): ReactElement {
  const zone = useField(lab.model, "zone");
  const { runs, hits } = useGetterInfo(lab, "carriers");
  const [reading, setReading] = useState<{ zone: string; carriers: Promise<string[]> }>();
  return (
    <>
      <div className="row">
        <button
          className="button primary"
          onClick={() => setReading({ zone: zone.value, carriers: lab.model.carriers })}
        >
          Read carriers
        </button>
        <select {...zone.inputProps} className="input fit" aria-label="Zone">
          {ZONES.map((name) => (
            <option key={name}>{name}</option>
          ))}
        </select>
        <span>
          Loads: <output aria-label="Loads">{runs}</output>. Cache hits: {hits}.
        </span>
      </div>
      <p className="well" role="status">
        {reading?.zone === zone.value ? (
          <Suspense fallback="Loading…">
            <CarrierList carriers={reading.carriers} />
          </Suspense>
        ) : (
          <span className="muted">Not read yet for this zone.</span>
        )}
      </p>
    </>
  );
}

function View({ lab }: Props): ReactElement {
  return (
    <Lesson
      title="Dirty flags"
      problem="A cache needs a flag that says when it is out of date, and every setter must raise the right flags. Miss one and you show old data; raise too many and you redo work. A getter knows what it read, so its flag can look after itself."
      takeaway="Writes only raise flags. Reads do the work, and only as much of it as the change calls for."
      inspector={
        <Inspector
          model={lab.model}
          inspection={lab.inspection}
          views={["graph", "why", "timeline"]}
          height="380px"
        />
      }
      files={{ "Parcel.ts": parcelSource }}
    >
      <Step
        title="Read all three getters, twice"
        notice="Nothing runs until it is read. The second read is a cache hit."
      >
        <table className="table even">
          <thead>
            <tr>
              <th>Getter</th>
              <th>State</th>
              <th>Runs</th>
              <th>Hits</th>
              <th>Last read</th>
              <td />
            </tr>
          </thead>
          <tbody>
            {GETTERS.map((name) => (
              <GetterRow key={name} lab={lab} name={name} />
            ))}
          </tbody>
        </table>
      </Step>
      <Step
        title="Add 100 g, then read the price again"
        notice={
          <>
            One write makes two getters stale, and leaves <code>price</code> to check. Since{" "}
            <code>kilos</code> comes out equal, <code>price</code> does not run. Add 1 kg, and it
            does.
          </>
        }
      >
        <Weight lab={lab} />
      </Step>
      <Step
        title="Read the carriers a few times, then change the zone"
        notice="The list loads at the first read, and again only for another zone."
      >
        <Carriers lab={lab} />
      </Step>
    </Lesson>
  );
}

export default withLab(() => inspected(new Parcel()), View);
