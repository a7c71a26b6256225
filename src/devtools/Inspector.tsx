import { memo, useCallback, useSyncExternalStore, type ReactElement } from "react";
import { modelNodeFor } from "./members.js";
import { Panel } from "./Panel.js";
import { checkProps, VIEWS, type InspectorProps, type View } from "./props.js";
import { recordingOf } from "./recording.js";
import { variables } from "./styles/variables.js";

/** The live dependency graph of a tree of models, its timeline, and why each getter ran. */
export function Inspector(props: InspectorProps): ReactElement {
  checkProps(props);
  const { model, dirty, inspection, views = VIEWS, height = 520 } = props;
  return (
    <Frame
      key={modelNodeFor(model).id}
      model={model}
      dirty={dirty ?? undefined}
      inspection={inspection ?? undefined}
      viewNames={[...new Set(views)].join()}
      height={typeof height === "number" ? `${height}px` : height}
    />
  );
}

interface FrameProps extends Pick<InspectorProps, "model" | "dirty" | "inspection"> {
  /** As text, so that an inline array does not repaint the panel whenever its parent renders. */
  viewNames: string;
  height: string;
}

const Frame = memo(function Frame({ model, dirty, inspection, viewNames, height }: FrameProps) {
  const subscribe = useCallback(
    (repaint: () => void) => recordingOf(model, inspection).subscribe(repaint),
    [model, inspection],
  );
  const paint = useSyncExternalStore(
    subscribe,
    () => recordingOf(model, inspection).paint,
    // Counts and times differ between a server and a browser, so only the frame is hydrated.
    () => void (typeof document !== "undefined" && recordingOf(model, inspection)),
  );
  return (
    <section
      className="msi"
      aria-label={`Inspector: ${modelNodeFor(model).shape.name}`}
      style={{ height, ...variables({ height }) }}
    >
      {paint && (
        <Panel recording={paint.recording} dirty={dirty} views={viewNames.split(",") as View[]} />
      )}
    </section>
  );
});
