import type { KeyboardEvent, ReactElement } from "react";
import type { View } from "./props.js";

export const TITLES: Record<View, string> = {
  models: "Models",
  graph: "Graph",
  timeline: "Timeline",
  why: "Why",
};

interface TabsProps {
  /** Each view's element has this id, followed by the view's name. */
  id: string;
  tabs: View[];
  current: View;
  onChange(view: View): void;
}

export function Tabs({ id, tabs, current, onChange }: TabsProps): ReactElement {
  function move(event: KeyboardEvent<HTMLElement>): void {
    const at = tabs.indexOf(current);
    const to = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 }[event.key];
    if (to === undefined) return;
    event.preventDefault();
    const index = (to + tabs.length) % tabs.length;
    onChange(tabs[index]!);
    (event.currentTarget.children[index] as HTMLElement).focus();
  }
  return (
    <div className="msi-tabs" role="tablist" aria-label="Views" onKeyDown={move}>
      {tabs.map((view) => (
        <button
          key={view}
          type="button"
          className="msi-tab"
          role="tab"
          aria-selected={view === current}
          aria-controls={view === current ? `${id}${view}` : undefined}
          tabIndex={view === current ? 0 : -1}
          onClick={() => onChange(view)}
        >
          {TITLES[view]}
        </button>
      ))}
    </div>
  );
}
