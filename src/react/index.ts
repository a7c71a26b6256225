export { observer } from "mobx-react-lite";

export { PropertyGrid, type PropertyGridProps } from "./property-grid.js";
export { useField, type FieldBinding, type FieldKey, type UseFieldOptions } from "./use-field.js";
export type { InputProps } from "./input-props.js";
export { useDirty, useHistory, type DirtyState, type HistoryState } from "./use-trackers.js";
export { useValue } from "./use-value.js";
