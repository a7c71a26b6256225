import {
  onChange,
  trackHistory,
  type ChangeEvent,
  type History,
} from "mobx-settle";
import type { Group } from "./shapes";

export interface Recording {
  history: History;
  stop(): void;
}

// Both cover the whole tree, shapes that are added
// later included.
export function record(
  root: Group,
  show: (change: ChangeEvent) => void,
): Recording {
  const stopPatches = onChange(root, show);
  // The moves of a drag merge into one step.
  const history = trackHistory(root, {
    mergeWithin: 400,
  });
  return {
    history,
    stop() {
      stopPatches();
      history.dispose();
    },
  };
}
