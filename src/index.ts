export { runInAction } from "mobx";

export { flush } from "./core/batch.js";
export {
  ConflictError,
  InvariantError,
  PatchError,
  SettleError,
  SnapshotError,
  ValidationError,
  type Problem,
} from "./core/errors.js";
export type { Codec, GetterOptions } from "./core/spec.js";
export { transact, type TransactOptions } from "./core/transact.js";

export { field } from "./field.js";
export type { FieldOptions, StandardSchema } from "./model/field-options.js";
export { Model, type ModelBase, type ModelClass } from "./model/model.js";
export { blame } from "./model/blame.js";
export type { DemandingModelClass, ModelMixin } from "./model/model-class.js";
export { fieldsOf, parentOf, pathOf, refresh, type FieldInfo } from "./model/reflection.js";
export type { ModelOptions } from "./model/shape.js";
export type {
  Declaring,
  Field,
  FieldMembers,
  IdDeclaration,
  Input,
  Json,
  JsonObject,
  NewDraft,
  OwningField,
  RequiredField,
  Snapshot,
  Values,
  WritableValues,
} from "./model/types.js";
// The declaration file of a generic mixin has to name these.
export type { Frozen, ReadonlyKeys, Setters, ValueOf } from "./model/types.js";

export { ancestorOf, detach, linksTo, modelById, rootOf } from "./links/lookups.js";

export { aggregate } from "./lists/aggregate.js";
export { groupBy } from "./lists/group-by.js";
export { query, type QueryOptions } from "./lists/query.js";

export { clone, type CloneOptions } from "./snapshot/clone.js";
export type { SnapshotOptions } from "./snapshot/decode.js";
export { applyPatch, type Patch } from "./snapshot/patch.js";
export { applySnapshot, fromSnapshot, getSnapshot } from "./snapshot/snapshot.js";

export { trackDirty, type DirtyTracker } from "./tracking/dirty.js";
export { onChange, type ChangeEvent } from "./tracking/on-change.js";

export {
  commit,
  draft,
  type CommitOptions,
  type DraftOptions,
  type NewDraftOptions,
} from "./drafts/draft.js";
export { FormError } from "./drafts/form-error.js";
export { problemsOf } from "./drafts/problems.js";

export {
  trackHistory,
  type History,
  type HistoryOptions,
  type TrackedHistory,
} from "./undo/history.js";
export { optimistic } from "./undo/optimistic.js";
export type { HistoryGroup } from "./undo/steps.js";

export { task, type Task, type TaskOptions, type TaskOutcome } from "./async/task.js";

export { modelContext, type ModelContext } from "./surroundings/model-context.js";
export { mount, onMount } from "./surroundings/mount.js";
