import { fail, show } from "../core/errors.js";
import { nodeOf } from "../core/node.js";
import type { Inspection } from "../inspect/inspect.js";
import type { ModelBase } from "../model/model.js";
import type { DirtyTracker } from "../tracking/dirty.js";

export const VIEWS = ["graph", "timeline", "why", "models"] as const;

export type View = (typeof VIEWS)[number];

/** The props of `<Inspector>`. */
export interface InspectorProps {
  /** The root of the tree to show. */
  model: ModelBase;
  /** A result of `trackDirty`, to mark what differs from its baseline. */
  dirty?: Pick<DirtyTracker, "isDirtyAt"> | undefined;
  /** A result of `inspect(model)` to share. Without one, the panel makes and disposes its own. */
  inspection?: Inspection | undefined;
  /** Which views to show. Where they become tabs, the first is open. The default is all four. */
  views?: readonly View[] | undefined;
  /** The CSS height of the whole panel; a number is in pixels. The default is 520. */
  height?: string | number | undefined;
}

function refuse(prop: string, value: unknown, wanted: string): never {
  fail(`<Inspector> got ${show(value)} for "${prop}". Give it ${wanted}.`);
}

export function checkProps({ model, dirty, inspection, views, height }: InspectorProps): void {
  if (nodeOf(model)?.kind !== "model") {
    refuse("model", model, "an instance of a class that extends Model()");
  }
  if (dirty != null && typeof dirty.isDirtyAt !== "function") {
    refuse("dirty", dirty, "the result of trackDirty(model)");
  }
  if (inspection != null && typeof inspection.getter !== "function") {
    refuse("inspection", inspection, "the result of inspect(model)");
  }
  const isView = (view: View): boolean => VIEWS.includes(view);
  if (views !== undefined && !(Array.isArray(views) && views.length && views.every(isView))) {
    refuse(
      "views",
      views,
      `a list of one or more of ${VIEWS.map((view) => show(view)).join(", ")}`,
    );
  }
  if (height !== undefined && typeof height !== "string" && !Number.isFinite(height)) {
    refuse("height", height, 'a number of pixels, or a CSS length such as "50vh"');
  }
}
