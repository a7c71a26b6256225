import { onBecomeUnobserved } from "mobx";
import { useEffect, useId, useRef, useState, type ReactElement } from "react";
import type { Member } from "../inspect/getter-info.js";
import type { ModelBase } from "../model/model.js";
import { arrange, READING_ORDER } from "./arrangement.js";
import { Context, type PanelContext } from "./context.js";
import { cellOf } from "./facts.js";
import { GraphView } from "./graph/GraphView.js";
import { fieldsOf, gettersOf, isInTree, modelNodeFor, trailTo } from "./members.js";
import { Breadcrumb } from "./models/Breadcrumb.js";
import { ModelsView } from "./models/ModelsView.js";
import type { InspectorProps, View } from "./props.js";
import type { Recording } from "./recording.js";
import { Styles } from "./styles/Styles.js";
import { variables } from "./styles/variables.js";
import { Tabs, TITLES } from "./Tabs.js";
import { TimelineView } from "./timeline/TimelineView.js";
import { useFocusKeeper } from "./useFocusKeeper.js";
import { useSize } from "./useSize.js";
import { WhyView } from "./why/WhyView.js";

const COMPONENTS: Record<View, () => ReactElement> = {
  models: ModelsView,
  graph: GraphView,
  timeline: TimelineView,
  why: WhyView,
};

interface Choice {
  /** From the root down to the chosen model, as it was when chosen. */
  trail: ModelBase[];
  key?: string | undefined;
}

interface PanelProps {
  recording: Recording;
  dirty: InspectorProps["dirty"];
  views: View[];
}

export function Panel({ recording, dirty, views }: PanelProps): ReactElement {
  const { root, inspection, timeline } = recording;
  const id = useId();
  const element = useRef<HTMLDivElement>(null);
  const size = useSize(element, { width: 1100, height: 520 });
  const [choice, setChoice] = useState<Choice>({ trail: [root] });
  const [preferredTab, setPreferredTab] = useState<View>();

  const wanted = choice.trail.at(-1)!;
  // A removed model gives way to its nearest ancestor, and is shown again if it comes back.
  const chosen = choice.trail.findLast((model) => isInTree(model, root)) ?? wanted;
  const key = chosen === wanted ? choice.key : undefined;
  const foremost = key === undefined ? mostTelling(chosen, recording) : { model: chosen, key };

  const hasChildren = modelNodeFor(root).shape.fields.some(({ owns }) => owns === "models");
  const shown = views.filter((view) => view !== "models" || hasChildren || views.length === 1);
  const { template, tabs } = arrange(shown, size);
  const tab = tabs.find((view) => view === preferredTab) ?? tabs[0];

  const focusHandlers = useFocusKeeper(element);
  useSuspensions(chosen, recording);

  const panel: PanelContext = {
    root,
    recording,
    inspection,
    timeline,
    dirty,
    chosen,
    foremost,
    selected: views.includes("why") ? foremost : undefined,
    go(target) {
      setChoice({ trail: trailTo(target.model, root), key: target.key });
      const isWalkingGraph = tab === "graph" && target.model !== chosen;
      if (target.key !== undefined && tabs.includes("why") && !isWalkingGraph)
        setPreferredTab("why");
    },
  };

  return (
    <Context.Provider value={panel}>
      <Styles />
      <div ref={element} className="msi-panel" tabIndex={-1} {...focusHandlers}>
        {(shown.length > 1 || chosen !== root || wanted !== root) && (
          <Breadcrumb removed={chosen === wanted ? undefined : wanted} />
        )}
        <div className="msi-views" style={variables({ template })}>
          {READING_ORDER.filter((view) => shown.includes(view) && !tabs.includes(view)).map(
            (view) => (
              <Pane key={view} view={view} />
            ),
          )}
          {tab && <Tabs id={id} tabs={tabs} current={tab} onChange={setPreferredTab} />}
          {tab && <Pane key={tab} view={tab} tabId={`${id}${tab}`} />}
        </div>
      </div>
    </Context.Provider>
  );
}

function Pane({ view, tabId }: { view: View; tabId?: string }): ReactElement {
  const Component = COMPONENTS[view];
  return (
    <div
      id={tabId}
      className="msi-view"
      role={tabId ? "tabpanel" : "group"}
      aria-label={TITLES[view]}
      style={variables({ area: tabId ? "tab" : view })}
    >
      <Component />
    </div>
  );
}

/** With `cache: "observed"`, a getter drops its value with its last observer. No probe hears that. */
function useSuspensions(model: ModelBase, { schedule }: Recording): void {
  useEffect(() => {
    const disposers = gettersOf(model)
      .map(cellOf)
      .filter((cell) => cell?.options?.cache === "observed")
      .map((cell) => onBecomeUnobserved(cell!.computed!, schedule));
    return () => disposers.forEach((dispose) => dispose());
  });
}

/** Until the user selects one, the getter that ran last is the one to explain. */
function mostTelling(model: ModelBase, { timeline }: Recording): Member | undefined {
  const key = timeline.lastToRun(model);
  return key === undefined ? (gettersOf(model).at(-1) ?? fieldsOf(model)[0]) : { model, key };
}
