import { useSortable } from "@dnd-kit/sortable";
import { observer, useField } from "mobx-settle/react";
import type { Card, Column } from "./model";
import { useLastingCaret } from "./useLastingCaret";

interface Props {
  card: Card;
  column: Column;
  onEdit(): void;
}

export const CardView = observer(function CardView({ card, column, onEdit }: Props) {
  const { id, title, assignee, labels } = card;
  const notes = useField(card, "notes");
  const { node, setNodeRef, setActivatorNodeRef, attributes, listeners, transform, isDragging } =
    useSortable({ id, data: { card, column } });
  useLastingCaret(card, node);
  return (
    <li
      className="board-card"
      ref={setNodeRef}
      style={{ translate: `0 ${transform?.y ?? 0}px`, opacity: isDragging ? 0.4 : 1 }}
    >
      <div className="board-card-head">
        <button className="board-title" title="Edit" onClick={onEdit}>
          {title}
        </button>
        <button
          className="board-handle"
          ref={setActivatorNodeRef}
          aria-label={`Move ${title}`}
          {...attributes}
          {...listeners}
        >
          <svg viewBox="0 0 16 16" aria-hidden="true">
            <path d="M3 5h10M3 8h10M3 11h10" />
          </svg>
        </button>
      </div>
      <div className="row">
        {assignee && <span className="badge info">{assignee.name}</span>}
        {labels.map((label, index) => (
          <span key={index} className="badge">
            {label.name}
          </span>
        ))}
      </div>
      <textarea
        className="input"
        rows={2}
        {...notes.inputProps}
        aria-label={`Notes on ${title}`}
        placeholder="Notes"
      />
    </li>
  );
});
