import { useState, type ReactElement } from "react";
import { usePanel } from "../context.js";
import { infoOf } from "../facts.js";
import { gettersOf, modelNodeFor } from "../members.js";
import { MemberList, StateLabel, Tag } from "../parts.js";
import { trace } from "../trace.js";
import { counted, formatCount } from "../wording.js";
import { Canvas } from "./Canvas.js";
import { touchedIn } from "./GraphNode.js";
import { neighbourhoodOf, type Bundle } from "./neighbourhood.js";

export function GraphView(): ReactElement {
  // Zoom, scroll and an open list belong to one model.
  return <ModelGraph key={modelNodeFor(usePanel().chosen).id} />;
}

function ModelGraph(): ReactElement {
  const panel = usePanel();
  const { vertices, edges } = neighbourhoodOf(panel);
  const [opened, setOpened] = useState<{ bundle: Bundle; opener: HTMLElement }>();
  const bundles = vertices.filter((vertex) => "members" in vertex);
  // A bundle's id changes as items come and go.
  const bundle =
    opened &&
    (bundles.find(({ id }) => id === opened.bundle.id) ??
      bundles.find(({ kind }) => kind === opened.bundle.kind));
  const getters = gettersOf(panel.chosen);
  const unknown = getters.filter((getter) => infoOf(getter, panel).state === "unknown");

  function close(): void {
    setOpened(undefined);
    // Once the list has gone, since a node that is hidden under it cannot take the focus.
    queueMicrotask(() => opened?.opener.focus());
  }

  if (!vertices.length) return <p className="msi-empty">This model has no fields or getters.</p>;
  return (
    <>
      {unknown.length > 0 && (
        <div className="msi-notice">
          <span>
            Inspection began after the first read, so the state of{" "}
            {counted(unknown.length, "getter")} is unknown.
          </span>
          <button type="button" className="msi-button" onClick={() => trace(unknown, panel)}>
            Rerun now
          </button>
        </div>
      )}
      <div className="msi-stage" data-covered={!!bundle}>
        <Canvas
          vertices={vertices}
          edges={edges}
          onOpen={(bundle, opener) => setOpened({ bundle, opener })}
        />
        {bundle && <BundleList bundle={bundle} onClose={close} />}
      </div>
      <ul className="msi-legend" aria-label="Legend">
        <li>
          <StateLabel state="fresh" /> cached
        </li>
        <li>
          <StateLabel state="stale" /> input changed
        </li>
        <li>
          <StateLabel state="check" /> maybe stale
        </li>
        <li>
          <Tag kind="ran" /> in last change
        </li>
        {panel.dirty && (
          <li>
            <Tag kind="dirty" /> unsaved
          </li>
        )}
      </ul>
    </>
  );
}

function BundleList({ bundle, onClose }: { bundle: Bundle; onClose(): void }): ReactElement {
  const touched = touchedIn(bundle, usePanel());
  const title = `${bundle.kind ?? "Other inputs"} × ${formatCount(bundle.members.length)}`;
  return (
    <div
      className="msi-cover"
      role="group"
      aria-label={title}
      onKeyDown={(event) => {
        if (event.key !== "Escape") return;
        event.preventDefault();
        event.stopPropagation();
        onClose();
      }}
    >
      <div className="msi-bar">
        <span className="msi-name">{title}</span>
        <button autoFocus type="button" className="msi-button" onClick={onClose}>
          Back to the graph
        </button>
      </div>
      <div className="msi-scroll msi-why">
        {touched.length > 0 && touched.length < bundle.members.length && (
          <div>
            <div className="msi-heading">In the last change</div>
            <MemberList label="In the last change" members={touched} />
          </div>
        )}
        <div>
          <div className="msi-heading">All</div>
          <MemberList label="All inputs" members={bundle.members} />
        </div>
      </div>
    </div>
  );
}
