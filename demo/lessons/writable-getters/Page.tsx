import { Inspector } from "mobx-settle/devtools";
import { observer } from "mobx-settle/react";
import type { ReactElement } from "react";
import { inspected, type Inspected } from "../../kit/inspected";
import { Lesson, Step } from "../../kit/Lesson";
import { Slider } from "../../kit/Slider";
import { withLab } from "../../kit/withLab";
import type { Rgba } from "./models/Rgba";
import rgbaSource from "./models/Rgba.ts?raw";
import { Sketch } from "./models/Sketch";
import sketchSource from "./models/Sketch.ts?raw";
import type { Vector } from "./models/Vector";
import vectorSource from "./models/Vector.ts?raw";
import { Plane, REACH } from "./Plane";
import "./writable-getters.css";

const NAMES = ["r", "g", "b", "a"] as const;

/** A handler that makes a plain assignment, be it to a field, a getter or an item. */
function assignTo<Key extends PropertyKey>(
  target: Record<Key, number>,
  key: Key,
): (value: number) => void {
  return (value) => {
    target[key] = value;
  };
}

const VectorSliders = observer(function VectorSliders({ vector }: { vector: Vector }) {
  const signed = { min: -REACH, max: REACH, digits: 1 };
  return (
    <div className="stack vector-sliders">
      <p className="eyebrow">Fields</p>
      <Slider label="x" {...signed} value={vector.x} onChange={assignTo(vector, "x")} />
      <Slider label="y" {...signed} value={vector.y} onChange={assignTo(vector, "y")} />
      <p className="eyebrow">Getters with setters</p>
      <Slider
        label="length"
        {...signed}
        min={0.1}
        value={vector.length}
        onChange={assignTo(vector, "length")}
      />
      <Slider
        label="angle"
        min={-180}
        max={180}
        value={vector.angle}
        onChange={assignTo(vector, "angle")}
      />
    </div>
  );
});

const ColourSliders = observer(function ColourSliders({ colour }: { colour: Rgba }) {
  return (
    <div className="columns colour-sliders">
      <div>
        <p className="eyebrow">By name</p>
        {NAMES.map((name) => (
          <Slider
            key={name}
            label={name}
            max={255}
            value={colour[name]}
            onChange={assignTo(colour, name)}
          />
        ))}
      </div>
      <div>
        <p className="eyebrow">By index</p>
        {colour.items.map((item, index) => (
          <Slider
            key={index}
            label={`[${index}]`}
            max={255}
            value={item}
            onChange={assignTo(colour.items, index)}
          />
        ))}
      </div>
    </div>
  );
});

const Swatch = observer(function Swatch({ name, colour }: { name: string; colour: Rgba | null }) {
  const background = colour ? `rgb(${colour.r} ${colour.g} ${colour.b} / ${colour.a / 255})` : "";
  return (
    <div className="well swatch">
      <span className="swatch-colour" style={{ background }} />
      <div>
        <p className="eyebrow">{name}</p>
        <output aria-label={name} aria-live="off">
          {colour ? `[${colour.items.join(", ")}]` : "None yet"}
        </output>
      </div>
    </div>
  );
});

const Swatches = observer(function Swatches({ sketch }: { sketch: Sketch }) {
  return (
    <div className="columns swatches">
      <Swatch name="Original" colour={sketch.colour} />
      <Swatch name="Clone" colour={sketch.copy} />
    </div>
  );
});

function View({ lab: { model, inspection } }: { lab: Inspected<Sketch> }): ReactElement {
  return (
    <Lesson
      title="Writable getters"
      problem="A vector has x and y, but also a length and an angle. Store all four and they will drift apart. Store two, derive the others, and give those a setter: now any of them can be written, and they cannot disagree."
      takeaway="Keep each fact in one place. Every other way to say it is a getter, with a setter if callers want one."
      inspector={
        <Inspector model={model} inspection={inspection} views={["timeline"]} height="240px" />
      }
      files={{ "Vector.ts": vectorSource, "Rgba.ts": rgbaSource, "Sketch.ts": sketchSource }}
    >
      <Step
        title="Drag the arrow, then move each slider"
        notice="Setting the length keeps the angle, and the reverse. In the timeline, either one is a single transaction that writes x and y."
      >
        <div className="columns vector">
          <Plane vector={model.vector} />
          <VectorSliders vector={model.vector} />
        </div>
      </Step>
      <Step
        title="Change a colour by name, and by index"
        notice="It is one vector of four items, so both columns move together."
      >
        <ColourSliders colour={model.colour} />
      </Step>
      <Step
        title="Clone the colour, then change it again"
        notice="The clone has an array of its own, so it stays as it was."
      >
        <Swatches sketch={model} />
        <div className="row">
          <button className="button" onClick={() => model.copyColour()}>
            Clone the colour
          </button>
        </div>
      </Step>
    </Lesson>
  );
}

export default withLab(() => inspected(new Sketch()), View);
