import type { View } from "./props.js";
import type { Size } from "./useSize.js";

export interface Arrangement {
  /** A value for `grid-template`, with an area for each view, and "tabs" and "tab" if needed. */
  template: string;
  /** The views that share one place. */
  tabs: View[];
}

/** From left to right and from top to bottom, which the keyboard follows too. */
export const READING_ORDER: View[] = ["models", "graph", "why", "timeline"];

const WIDE = 900;
const NARROW = 560;
/** Below this, two views above one another would each be too short to use. */
const TALL = 400;

const FILL = "minmax(0, 1fr)";
const COLUMN: Record<View, string> = {
  models: "minmax(0, 230px)",
  graph: FILL,
  timeline: "minmax(0, clamp(280px, 30%, 420px))",
  why: "minmax(0, clamp(250px, 26%, 380px))",
};

function inOneRow(views: View[]): string {
  const columns = views.map((view) =>
    views.includes("graph") || view === "models" ? COLUMN[view] : FILL,
  );
  return `"${views.join(" ")}" ${FILL} / ${views.length > 1 ? columns.join(" ") : FILL}`;
}

/** Where each view goes in a panel of this size. */
export function arrange(views: readonly View[], { width, height }: Size): Arrangement {
  const inOrder = (...order: View[]): View[] => order.filter((view) => views.includes(view));
  const all = inOrder(...READING_ORDER);
  const others = views.filter((view) => view !== "graph");
  const details = inOrder("why", "timeline");
  const isTall = height >= TALL;
  const untabbed = (template: string): Arrangement => ({ template, tabs: [] });

  if (all.length === 1) return untabbed(inOneRow(all));
  if (!views.includes("graph")) {
    if (width >= all.length * 280) return untabbed(inOneRow(all));
    return { template: `"tabs" auto "tab" ${FILL} / ${FILL}`, tabs: [...views] };
  }
  if (width >= WIDE) {
    if (details.length < 2 || (!isTall && width >= 1200)) return untabbed(inOneRow(all));
    const left = inOrder("models", "graph");
    const columns = [...left, "timeline" as const].map((view) => COLUMN[view]).join(" ");
    const row = (last: string, size: string): string => `"${left.join(" ")} ${last}" ${size}`;
    return isTall
      ? untabbed(`${row("why", FILL)} ${row("timeline", "minmax(0, 1.15fr)")} / ${columns}`)
      : {
          template: `${row("tabs", "auto")} ${row("tab", FILL)} / ${columns}`,
          tabs: others.filter((view) => view !== "models"),
        };
  }
  if (!isTall) {
    if (width >= 760 && all.length === 2) return untabbed(inOneRow(all));
    return { template: `"tabs" auto "tab" ${FILL} / ${FILL}`, tabs: [...views] };
  }
  if (others.length === 1 || (width >= NARROW && others.length === 2)) {
    const below = all.filter((view) => view !== "graph");
    const across = (cell: (view: View) => string): string => below.map(cell).join(" ");
    return untabbed(
      `"${across(() => "graph")}" ${FILL} "${across(String)}" ${FILL} / ${across(() => FILL)}`,
    );
  }
  if (width >= NARROW) {
    const rows = `"graph graph" ${FILL} "models tabs" auto "models tab" minmax(0, 0.85fr)`;
    return {
      template: `${rows} / ${COLUMN.models} ${FILL}`,
      tabs: others.filter((view) => view !== "models"),
    };
  }
  return { template: `"graph" ${FILL} "tabs" auto "tab" minmax(0, 0.8fr) / ${FILL}`, tabs: others };
}
