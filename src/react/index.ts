"use client";

export { observer } from "mobx-react-lite";

export { PropertyGrid, type PropertyGridProps } from "./grid/property-grid.js";
export {
  useField,
  type FieldBinding,
  type FieldKey,
  type UseFieldOptions,
} from "./hooks/use-field.js";
export type { DirtyState } from "./hooks/dirty-state.js";
export type { InputProps } from "./hooks/input-props.js";
export {
  useDirty,
  useHistory,
  type HistoryState,
  type TrackedHistoryState,
} from "./hooks/use-trackers.js";
export { useModel } from "./hooks/use-model.js";
export { useValue } from "./hooks/use-value.js";
