"use client";

export { observer } from "mobx-react-lite";

export { FormError } from "../drafts/form-error.js";
export type { Explain } from "./form/feedback.js";
export type { FormOptions } from "./form/form-store.js";
export { useForm, type Form, type FormProps } from "./form/use-form.js";
export { PropertyGrid, type PropertyGridProps } from "./grid/property-grid.js";
export {
  useField,
  type BoundField,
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
