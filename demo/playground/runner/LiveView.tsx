import type { ModelBase } from "mobx-settle";
import { Inspector } from "mobx-settle/devtools";
import type { Inspection } from "mobx-settle/inspect";
import { PropertyGrid } from "mobx-settle/react";
import type { ReactElement } from "react";
import { format } from "./format";
import { Getters } from "./Getters";
import { gettersOf, type Action } from "./members";
import { print, tell, tellError } from "./page";

/** With no getter the graph has no arrows, so the timeline opens first. */
const WITHOUT_GETTERS = ["timeline", "graph", "models"] as const;

async function perform([name, call]: Action): Promise<void> {
  tell({ type: "recovered" });
  print("call", `› ${name}()`);
  try {
    const result = await call();
    if (result !== undefined) print("log", `${name}() → ${format(result)}`);
  } catch (error) {
    tellError(error);
  }
}

interface Props {
  subject?: { model: ModelBase; inspection: Inspection };
  actions: Action[];
}

export function LiveView({ subject, actions }: Props): ReactElement {
  return (
    <div className="stack live">
      {actions.length > 0 && (
        <div className="row" role="group" aria-label="Exported functions">
          {actions.map((action) => (
            <button key={action[0]} className="button" onClick={() => void perform(action)}>
              <code>{action[0]}()</code>
            </button>
          ))}
        </div>
      )}
      {subject ? (
        <>
          <div className="members">
            <section aria-label="Fields">
              <h2 className="eyebrow members-heading">Fields</h2>
              <div className="fields">
                <PropertyGrid model={subject.model} editableLists />
              </div>
            </section>
            <Getters model={subject.model} />
          </div>
          <Inspector
            {...subject}
            views={gettersOf(subject.model).length ? undefined : WITHOUT_GETTERS}
            height="var(--inspector-height)"
          />
        </>
      ) : (
        <p className="notice">
          Export a model to see it here, as in <code>export const box = new Box();</code>
        </p>
      )}
    </div>
  );
}
