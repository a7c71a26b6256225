import { createContext, useContext } from "react";
import type { Member } from "../inspect/getter-info.js";
import type { Inspection } from "../inspect/inspect.js";
import type { ModelBase } from "../model/model.js";
import type { InspectorProps } from "./props.js";
import type { Recording } from "./recording.js";
import type { Timeline } from "./timeline/log.js";

/** A new object at each repaint, since what the views read from it is changed in place. */
export interface PanelContext {
  root: ModelBase;
  recording: Recording;
  inspection: Inspection;
  timeline: Timeline;
  dirty: InspectorProps["dirty"];
  /** The model whose neighbourhood is on show. */
  chosen: ModelBase;
  /** The member of it that the user picked, or else the getter that ran last. */
  foremost: Member | undefined;
  /** The same, if the "why" view is there to explain it. */
  selected: Member | undefined;
  /** Goes to a model, or to one member of it. */
  go(target: { model: ModelBase; key?: string }): void;
}

export const Context = createContext<PanelContext | undefined>(undefined);

export function usePanel(): PanelContext {
  return useContext(Context)!;
}
