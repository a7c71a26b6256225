import { pathOf } from "mobx-settle";
import { Inspector } from "mobx-settle/devtools";
import { observer, useHistory } from "mobx-settle/react";
import type { ReactElement } from "react";
import { Code } from "../../kit/Code";
import { Lesson, Step } from "../../kit/Lesson";
import { withLab } from "../../kit/withLab";
import recordSource from "./models/record.ts?raw";
import { Circle, Group, type Shape } from "./models/shapes";
import shapesSource from "./models/shapes.ts?raw";
import { moveOut, nudge, remove } from "./models/treeEdits";
import editsSource from "./models/treeEdits.ts?raw";
import { Drawing } from "./Drawing";
import { Workshop } from "./Workshop";
import "./trees-and-time.css";

type Props = { lab: Workshop };

const Breadcrumb = observer(function Breadcrumb({ lab }: Props) {
  return (
    <div className="row spread">
      <ol className="breadcrumb" aria-label="Breadcrumb">
        {lab.trail.map((shape) => (
          <li key={shape.name}>
            <button
              className="button quiet small"
              aria-current={shape === lab.selected}
              onClick={() => lab.desk.setPicked(shape)}
            >
              {shape.name}
            </button>
          </li>
        ))}
      </ol>
      <code className="muted pointer">{pathOf(lab.selected)}</code>
    </div>
  );
});

const Outline = observer(function GroupOutline({
  lab,
  group,
}: Props & { group: Group }): ReactElement {
  const kindOf = (shape: Shape): string =>
    shape instanceof Group ? "group" : shape instanceof Circle ? "circle" : "square";
  return (
    <ul>
      {group.items.map((shape) => (
        <li key={shape.name}>
          <button
            data-kind={kindOf(shape)}
            aria-pressed={shape === lab.selected}
            onClick={() => lab.desk.setPicked(shape)}
          >
            {shape.name}
          </button>
          {shape instanceof Group && <Outline lab={lab} group={shape} />}
        </li>
      ))}
    </ul>
  );
});

const Tools = observer(function Tools({ lab }: Props) {
  const { selected, trail } = lab;
  const isRoot = trail.length < 2;
  return (
    <div className="row tools">
      <button className="button" onClick={() => lab.add("Circle")}>
        Add circle
      </button>
      <button className="button" onClick={() => lab.add("Square")}>
        Add square
      </button>
      <button className="button" onClick={() => lab.add("Group")}>
        Add group
      </button>
      <button className="button" aria-disabled={isRoot} onClick={() => nudge(selected)}>
        Nudge
      </button>
      <button className="button" aria-disabled={trail.length < 3} onClick={() => moveOut(selected)}>
        Move out
      </button>
      <button className="button" aria-disabled={isRoot} onClick={() => remove(selected)}>
        Remove
      </button>
    </div>
  );
});

const Patches = observer(function Patches({ lab }: Props) {
  const change = lab.desk.lastChange;
  return (
    <div className="well patches" role="group" aria-label="Patches" tabIndex={0}>
      {change ? (
        <>
          <p className="muted">
            From <code>{change.name}</code>
          </p>
          <Code
            text={change.patches.map((patch) => JSON.stringify(patch)).join("\n")}
            language="json"
          />
        </>
      ) : (
        <p className="muted">No change yet.</p>
      )}
    </div>
  );
});

function TimeTravel({ lab }: Props): ReactElement {
  const { canUndo, canRedo, undo, redo } = useHistory(lab.recording.history);
  return (
    <div className="row">
      <button className="button primary" aria-disabled={!canUndo} onClick={undo}>
        Undo
      </button>
      <button className="button primary" aria-disabled={!canRedo} onClick={redo}>
        Redo
      </button>
    </div>
  );
}

function View({ lab }: Props): ReactElement {
  return (
    <Lesson
      title="Trees and time"
      problem="Real documents are trees of mixed things, and people expect to undo whatever they do to them. Writing an opposite for every edit doubles the code. But every write is already recorded, so patches and undo can be derived."
      takeaway="One record of writes gives you rollback, patches, dirty state and undo. The shapes need no code for any of them."
      inspector={
        <Inspector
          model={lab.root}
          inspection={lab.inspection}
          views={["timeline"]}
          height="260px"
        />
      }
      files={{ "shapes.ts": shapesSource, "record.ts": recordSource, "treeEdits.ts": editsSource }}
    >
      <Step
        title="Select a wheel, then climb the breadcrumb"
        notice="Each shape knows its parent and its path. Drag the selection: a group moves as one."
      >
        <Breadcrumb lab={lab} />
        <div className="tree-editor">
          <Drawing lab={lab} />
          <div className="outline" role="group" aria-label="Outline">
            <Outline lab={lab} group={lab.root} />
          </div>
        </div>
      </Step>
      <Step
        title="Edit the tree"
        notice="Each edit comes out as JSON Patch, ready to send or to store."
      >
        <Tools lab={lab} />
        <Patches lab={lab} />
      </Step>
      <Step
        title="Remove a shape, then undo"
        notice="The very same object comes back, so it is still selected. A quick drag is one step."
      >
        <TimeTravel lab={lab} />
      </Step>
    </Lesson>
  );
}

export default withLab(() => new Workshop(), View);
