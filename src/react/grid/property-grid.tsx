import { memo, useCallback, useId, useMemo, useRef, useState, type ReactNode } from "react";
import { modelNodeOf } from "../../core/model-node.js";
import { nodeOf, type ModelNode } from "../../core/node.js";
import type { ModelBase } from "../../model/model.js";
import { fieldsOf } from "../../model/reflection.js";
import type { DirtyTracker } from "../../tracking/dirty.js";
import { feedbackFor } from "../form/feedback.js";
import { quietly } from "../hooks/quietly.js";
import { useMessage } from "../hooks/use-message.js";
import { checkTracker } from "../hooks/use-trackers.js";
import { useValue } from "../hooks/use-value.js";
import { AddActions, ItemActions, useListEditor } from "./list-editing.js";
import {
  DirtyMark,
  RevertButton,
  useRevert,
  type GridFieldProps,
  type GridSettings,
} from "./revert.js";
import { GridRow } from "./row.js";
import { GRID_STYLES } from "./styles.js";

/** The props of `<PropertyGrid>`. */
export interface PropertyGridProps {
  model: ModelBase;
  /** Marks what has changed, and offers to revert it. */
  dirty?: DirtyTracker;
  /** How numbers are written, as a language tag. The default is the browser's. */
  locale?: string;
  /** Offers to add, remove and reorder the items of lists. */
  editableLists?: boolean;
}

/** How many items of a list or a map are shown at a time. */
const PAGE_SIZE = 50;

const Fields = memo(function Fields(props: GridSettings & { model: ModelBase }): ReactNode {
  const { model } = props;
  const fields = useMemo(() => quietly(() => fieldsOf(model)), [model]);
  const message = useMessage(modelNodeOf(model, "PropertyGrid"), undefined);
  return (
    <>
      {fields.map((field) => {
        const ownsModels = field.kind === "child" || field.kind === "list" || field.kind === "map";
        const Part = ownsModels ? Group : GridRow;
        return <Part key={field.key} {...props} field={field} />;
      })}
      {message && (
        <div role="alert" tabIndex={-1} className="settle-grid-error" data-problem="">
          {message}
        </div>
      )}
    </>
  );
});

/** The models that a list or a map holds, each with its name. */
function itemsOf(held: unknown, label: string): [string, ModelBase][] {
  if (held instanceof Map) return [...held];
  return (held as ModelBase[]).map((item, index) => [`${label} ${index + 1}`, item]);
}

/** After a submit: the index of the first item with a problem, which must be on show. Tracked. */
function firstAtFault(node: ModelNode, key: string): number {
  const feedback = feedbackFor(node);
  const held: unknown = feedback?.status.wasSubmitted && Reflect.get(node.value, key);
  if (!(held instanceof Map || Array.isArray(held)) || itemsOf(held, "").length <= PAGE_SIZE)
    return -1;
  const models = feedback!.problems().map(({ model }) => nodeOf(model));
  const above = new Set<unknown>();
  for (let model of models) for (; model; model = model.parent) above.add(model.value);
  return [...held.values()].findIndex((item) => above.has(item));
}

function Members(props: GridFieldProps): ReactNode {
  const { model, field, ...settings } = props;
  const held = useValue<unknown>(
    useCallback(() => Reflect.get(model, field.key), [model, field.key]),
  );
  const needed = useValue(
    useCallback(
      () => firstAtFault(modelNodeOf(model, "PropertyGrid"), field.key) + 1,
      [model, field.key],
    ),
  );
  const [limit, setLimit] = useState(PAGE_SIZE);
  if (needed > limit) setLimit(needed);
  const addButtons = useRef<HTMLDivElement>(null);
  const editor = useListEditor(props, addButtons);
  if (held && field.kind === "child") return <Fields {...settings} model={held as ModelBase} />;
  const items = held ? itemsOf(held, field.label) : [];
  const count = items.length;
  return (
    <>
      {!count && <div className="settle-grid-empty">(none)</div>}
      {items.slice(0, limit).map(([name, item], index) => (
        <fieldset key={modelNodeOf(item, "PropertyGrid").id} className="settle-grid-group">
          <legend>{name}</legend>
          <div className="settle-grid-fields">
            <Fields {...settings} model={item} />
            {editor && <ItemActions editor={editor} name={name} index={index} count={count} />}
          </div>
        </fieldset>
      ))}
      {count > limit && (
        <button
          type="button"
          className="settle-grid-button"
          onClick={() => setLimit(limit + PAGE_SIZE)}
        >
          Show more ({count - limit} left)
        </button>
      )}
      {editor && (
        <div ref={addButtons} className="settle-grid-actions">
          <AddActions
            editor={editor}
            label={field.label}
            count={count}
            onAdd={() => setLimit(Math.max(limit, count + 1))}
          />
        </div>
      )}
    </>
  );
}

/** A field that owns models. */
function Group(props: GridFieldProps): ReactNode {
  const { model, field } = props;
  const { isDirty, canRevert, revert, error: revertError, dismissError } = useRevert(props);
  const message = useMessage(modelNodeOf(model, "PropertyGrid"), field.key);
  const error = revertError ?? message;
  const id = useId();
  const group = useRef<HTMLFieldSetElement>(null);
  const describedBy = [error && `${id}error`, isDirty && `${id}mark`].filter(Boolean).join(" ");
  return (
    <fieldset
      ref={group}
      tabIndex={-1}
      className="settle-grid-group"
      data-field={field.key}
      data-dirty={isDirty ? "" : undefined}
      data-problem={message ? "" : undefined}
      aria-labelledby={id}
      aria-describedby={describedBy || undefined}
    >
      <legend>
        <span id={id}>{field.label}</span>
        {isDirty && <DirtyMark id={`${id}mark`} />}{" "}
        {canRevert && !field.readonly && (
          <RevertButton
            label={field.label}
            onClick={() => revert() && group.current?.focus()}
            onBlur={dismissError}
          />
        )}
      </legend>
      {error && (
        <div id={`${id}error`} role="alert" className="settle-grid-error">
          {error}
        </div>
      )}
      <div className="settle-grid-fields">
        <Members {...props} />
      </div>
    </fieldset>
  );
}

/** A labelled control for each field of a model, and of the models that it owns. */
export function PropertyGrid({
  model,
  dirty,
  locale,
  editableLists,
}: PropertyGridProps): ReactNode {
  modelNodeOf(model, "PropertyGrid");
  if (dirty) checkTracker(dirty, "isDirtyAt", "PropertyGrid's dirty", "trackDirty");
  return (
    <div className="settle-grid">
      {/* React 19 moves this to the head, once for all grids. React 18 leaves it here. */}
      <style href="settle-grid" precedence="settle">
        {GRID_STYLES}
      </style>
      <Fields model={model} dirty={dirty} locale={locale} editableLists={editableLists} />
    </div>
  );
}
