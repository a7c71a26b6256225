import { memo, useCallback, useId, useMemo, useRef, useState, type ReactNode } from "react";
import { modelNodeOf } from "../../core/model-node.js";
import type { ModelBase } from "../../model/model.js";
import { fieldsOf } from "../../model/reflection.js";
import type { DirtyTracker } from "../../tracking/dirty.js";
import { quietly } from "../hooks/quietly.js";
import { checkTracker } from "../hooks/use-trackers.js";
import { useValue } from "../hooks/use-value.js";
import {
  DirtyMark,
  RevertButton,
  useRevert,
  type GridFieldProps,
  type GridSettings,
} from "./revert.js";
import { GridRow } from "./row.js";
import { GRID_STYLES } from "./styles.js";

export interface PropertyGridProps {
  model: ModelBase;
  /** Marks what has changed, and offers to revert it. */
  dirty?: DirtyTracker;
  /** How numbers are written, as a language tag. The default is the browser's. */
  locale?: string;
}

/** How many items of a list or a map are shown at a time. */
const PAGE_SIZE = 50;

const Fields = memo(function Fields(props: GridSettings & { model: ModelBase }): ReactNode {
  const { model } = props;
  const fields = useMemo(() => quietly(() => fieldsOf(model)), [model]);
  return fields.map((field) => {
    const ownsModels = field.kind === "child" || field.kind === "list" || field.kind === "map";
    const Part = ownsModels ? Group : GridRow;
    return <Part key={field.key} {...props} field={field} />;
  });
});

/** The models that a list or a map holds, each with its name. */
function itemsOf(held: unknown, label: string): [string, ModelBase][] {
  if (held instanceof Map) return [...held];
  return (held as ModelBase[]).map((item, index) => [`${label} ${index + 1}`, item]);
}

function Members({ model, field, ...settings }: GridFieldProps): ReactNode {
  const held = useValue<unknown>(
    useCallback(() => Reflect.get(model, field.key), [model, field.key]),
  );
  const [limit, setLimit] = useState(PAGE_SIZE);
  if (held && field.kind === "child") return <Fields {...settings} model={held as ModelBase} />;
  const items = held ? itemsOf(held, field.label) : [];
  if (!items.length) return <div className="settle-grid-empty">(none)</div>;
  return (
    <>
      {items.slice(0, limit).map(([name, item]) => (
        <fieldset key={modelNodeOf(item, "PropertyGrid").id} className="settle-grid-group">
          <legend>{name}</legend>
          <div className="settle-grid-fields">
            <Fields {...settings} model={item} />
          </div>
        </fieldset>
      ))}
      {items.length > limit && (
        <button
          type="button"
          className="settle-grid-button"
          onClick={() => setLimit(limit + PAGE_SIZE)}
        >
          Show more ({items.length - limit} left)
        </button>
      )}
    </>
  );
}

/** A field that owns models. */
function Group(props: GridFieldProps): ReactNode {
  const { field } = props;
  const { isDirty, canRevert, revert, error, dismissError } = useRevert(props);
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
export function PropertyGrid({ model, dirty, locale }: PropertyGridProps): ReactNode {
  modelNodeOf(model, "PropertyGrid");
  if (dirty) checkTracker(dirty, "isDirtyAt", "PropertyGrid's dirty", "trackDirty");
  return (
    <div className="settle-grid">
      {/* React 19 moves this to the head, once for all grids. React 18 leaves it here. */}
      <style href="settle-grid" precedence="settle">
        {GRID_STYLES}
      </style>
      <Fields model={model} dirty={dirty} locale={locale} />
    </div>
  );
}
