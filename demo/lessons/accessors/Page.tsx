import { fieldsOf, getSnapshot } from "mobx-settle";
import { Inspector } from "mobx-settle/devtools";
import { observer, PropertyGrid, useField, useValue } from "mobx-settle/react";
import type { ReactElement } from "react";
import { Attempts } from "../../kit/Attempts";
import { Code } from "../../kit/Code";
import { inspected, type Inspected } from "../../kit/inspected";
import { Lesson, Step } from "../../kit/Lesson";
import { TextField } from "../../kit/TextField";
import { withLab } from "../../kit/withLab";
import { Poster } from "./models/Poster";
import posterSource from "./models/Poster.ts?raw";
import * as edits from "./models/posterEdits";
import editsSource from "./models/posterEdits.ts?raw";
import ratioSource from "./models/Ratio.ts?raw";
import "./accessors.css";

const Preview = observer(function Preview({ poster }: { poster: Poster }) {
  const shape = poster.ratio.width / poster.ratio.height;
  return (
    <div className="well poster-stand">
      <div
        className="poster"
        role="img"
        aria-label={`A poster that says ${poster.title}`}
        data-theme={poster.theme}
        data-framed={poster.framed}
        style={{
          width: `min(100cqw, ${shape} * 100cqh)`,
          aspectRatio: shape,
          fontSize: poster.size,
        }}
      >
        <span>{poster.title}</span>
      </div>
    </div>
  );
});

function Descriptions(): ReactElement {
  return (
    <table className="table">
      <caption>
        What <code>fieldsOf(Poster)</code> says
      </caption>
      <thead>
        <tr>
          <th>Key</th>
          <th>Type</th>
          <th>Rules</th>
        </tr>
      </thead>
      <tbody>
        {fieldsOf(Poster).map(({ key, type, min, max, oneOf, codec }) => (
          <tr key={key}>
            <th scope="row">
              <code>{key}</code>
            </th>
            <td>{codec ? "has a codec" : type}</td>
            <td>{oneOf?.join(", ") ?? (max === undefined ? "–" : `${min} to ${max}`)}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function RatioBox({ poster }: { poster: Poster }): ReactElement {
  const ratio = useField(poster, "ratio");
  const { width, height } = ratio.value;
  const hint = <code>{`Ratio { width: ${width}, height: ${height} }`}</code>;
  return <TextField label="The ratio, as text" field={ratio} hint={hint} />;
}

function SnapshotText({ poster }: { poster: Poster }): ReactElement {
  const text = useValue(() => JSON.stringify(getSnapshot(poster), null, 2));
  return (
    <div className="well" role="group" aria-label="Snapshot">
      <Code text={text} language="json" />
    </div>
  );
}

function View({ lab: { model, inspection } }: { lab: Inspected<Poster> }): ReactElement {
  return (
    <Lesson
      title="Accessors without boilerplate"
      problem="Five fields usually mean five getters, five setters, five form controls and two lists for saving and loading. All of them repeat what the field already says. Declare it once, and generate the rest."
      takeaway="Add a line to the model, and its setter, its control and its place in the snapshot come with it."
      inspector={
        <Inspector model={model} inspection={inspection} views={["timeline"]} height="240px" />
      }
      files={{ "Poster.ts": posterSource, "Ratio.ts": ratioSource, "posterEdits.ts": editsSource }}
    >
      <Step
        title="Edit the poster"
        notice={
          <>
            Nobody wrote this form. It is one <code>&lt;PropertyGrid&gt;</code>, which asks{" "}
            <code>fieldsOf</code> what to show.
          </>
        }
      >
        <div className="columns poster-editor">
          <PropertyGrid model={model} />
          <Preview poster={model} />
        </div>
        <Descriptions />
      </Step>
      <Step
        title="Call setters that the class never defined"
        notice={
          <>
            In the timeline, a chain is one transaction per setter, and <code>set</code> is one in
            all.
          </>
        }
      >
        <Attempts
          target={model}
          functions={edits}
          source={editsSource}
          labels={{ chain: "Chain two setters", setMany: "Set two at once" }}
          describe={() => `Accepted: ${model.theme}, size ${model.size}, ratio ${model.ratio}.`}
        />
      </Step>
      <Step
        title="Type 16:9 as the ratio, then “wide”"
        notice={
          <>
            The model holds a <code>Ratio</code> object. One codec makes it text for both the form
            and the snapshot.
          </>
        }
      >
        <div className="columns poster-editor">
          <RatioBox poster={model} />
          <SnapshotText poster={model} />
        </div>
      </Step>
    </Lesson>
  );
}

export default withLab(() => inspected(new Poster()), View);
