import { Inspector } from "mobx-settle/devtools";
import { useState, type ReactElement } from "react";
import type { Editor } from "../editor";

const LISTS = ["timeline", "why", "models"] as const;

export function Panel({
  editor: { invoice, dirty, inspection },
}: {
  editor: Editor;
}): ReactElement {
  const [showsGraph, setShowsGraph] = useState(false);
  return (
    <div className="invoice-panel">
      <Inspector
        model={invoice}
        dirty={dirty}
        inspection={inspection}
        views={showsGraph ? [...LISTS, "graph"] : LISTS}
        height="100%"
      />
      <label className="switch">
        <input
          type="checkbox"
          role="switch"
          checked={showsGraph}
          onChange={({ target }) => setShowsGraph(target.checked)}
        />
        Show the dependency graph
      </label>
    </div>
  );
}
