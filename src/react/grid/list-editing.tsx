// The buttons that add, remove and reorder the items of a list.
import { useCallback, useEffect, useState, type ReactNode, type RefObject } from "react";
import { nodeOf } from "../../core/node.js";
import { transact } from "../../core/transact.js";
import type { ModelBase } from "../../model/model.js";
import { feedbackFor } from "../form/feedback.js";
import { reasonFor } from "../hooks/refusal.js";
import { useValue } from "../hooks/use-value.js";
import type { GridFieldProps } from "./revert.js";

export interface ListEditor {
  /** The `$type` of each class that can be added. */
  readonly tags: readonly string[];
  readonly mayResize: boolean;
  /** A form's rows stay as they were sent until the server has answered. */
  readonly isLocked: boolean;
  readonly error: string | undefined;
  /** `focus` is the index of the item that then gets the focus, if it is to move. */
  change(edit: (items: unknown[]) => unknown, focus?: number): void;
}

export function useListEditor(
  { model, field, editableLists }: GridFieldProps,
  addButtons: RefObject<HTMLElement | null>,
): ListEditor | undefined {
  const node = nodeOf(model)!.owner;
  const isLocked = useValue(useCallback(() => !!feedbackFor(node)?.status.isSubmitting, [node]));
  const [outcome, setOutcome] = useState<{ error?: string; focus?: number }>({});
  useEffect(() => {
    const group = addButtons.current?.parentElement;
    if (outcome.focus === undefined || !group) return;
    const item = group.querySelectorAll(":scope > fieldset")[outcome.focus];
    (item ?? addButtons.current)
      ?.querySelector<HTMLElement>(".settle-grid-control:not([readonly], :disabled), button")
      ?.focus();
  }, [outcome, addButtons]);
  if (!editableLists || field.kind !== "list" || field.readonly) return undefined;
  return {
    tags: [...node.shape.fieldsByKey.get(field.key)!.classes().keys()],
    mayResize: !field.fixedLength,
    isLocked,
    error: outcome.error,
    change(edit, focus) {
      try {
        transact(`${node.shape.name}.${field.key}`, () =>
          edit(Reflect.get(model, field.key) as ModelBase[]),
        );
        setOutcome({ focus });
      } catch (thrown) {
        setOutcome({ error: reasonFor(thrown, model, field.key) });
      }
    },
  };
}

interface ActionProps {
  verb: string;
  subject: string;
  /** Not `disabled`, which would take the focus from a button that has just done its last move. */
  isOff: boolean;
  act(): void;
}

function Action({ verb, subject, isOff, act }: ActionProps): ReactNode {
  return (
    <button
      type="button"
      className="settle-grid-button"
      aria-disabled={isOff || undefined}
      onClick={isOff ? undefined : act}
    >
      {verb} <span className="settle-grid-hidden">{subject}</span>
    </button>
  );
}

export function ItemActions(props: {
  editor: ListEditor;
  name: string;
  index: number;
  count: number;
}): ReactNode {
  const { editor, name, index, count } = props;
  const swapAt = (at: number) => () =>
    editor.change((items) => items.splice(at, 2, items[at + 1], items[at]));
  return (
    <div className="settle-grid-actions">
      <Action
        verb="Move up"
        subject={name}
        isOff={editor.isLocked || !index}
        act={swapAt(index - 1)}
      />
      <Action
        verb="Move down"
        subject={name}
        isOff={editor.isLocked || index === count - 1}
        act={swapAt(index)}
      />
      {editor.mayResize && (
        <Action
          verb="Remove"
          subject={name}
          isOff={editor.isLocked}
          act={() => editor.change((items) => items.splice(index, 1), index)}
        />
      )}
    </div>
  );
}

export function AddActions(props: {
  editor: ListEditor;
  label: string;
  count: number;
  onAdd(): void;
}): ReactNode {
  const { editor, label, count, onAdd } = props;
  function add($type: string): void {
    onAdd();
    editor.change((items) => items.push($type ? { $type } : {}), count);
  }
  return (
    <>
      {editor.mayResize &&
        editor.tags.map((tag) => (
          <Action
            key={tag}
            verb={`Add ${tag}`.trim()}
            subject={`to ${label}`}
            isOff={editor.isLocked}
            act={() => add(tag)}
          />
        ))}
      {editor.error && (
        <div role="alert" className="settle-grid-error">
          {editor.error}
        </div>
      )}
    </>
  );
}
