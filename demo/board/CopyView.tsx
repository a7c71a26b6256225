import { DndContext, DragOverlay, useDroppable } from "@dnd-kit/core";
import { SortableContext, verticalListSortingStrategy } from "@dnd-kit/sortable";
import { observer, useField, useHistory } from "mobx-settle/react";
import { useState } from "react";
import { Switch } from "../kit/Switch";
import { CardDialog, type Editing } from "./CardDialog";
import { CardView } from "./CardView";
import type { Copy } from "./copy";
import type { Column } from "./model";
import { useDrag } from "./useDrag";

export const CopyView = observer(function CopyView({ copy }: { copy: Copy }) {
  const { name, board, preferences, status, binding } = copy;
  const { undo, redo, canUndo, canRedo } = useHistory(copy.history);
  const filter = useField(preferences, "filter");
  const { dragged, dndProps } = useDrag(copy);
  const [editing, setEditing] = useState<Editing>();
  const notice = binding.error?.message ?? status.notice;
  return (
    <section className="card stack" aria-label={`${name} copy`}>
      <div className="row board-toolbar">
        <h2>{name}</h2>
        <input className="input" {...filter.inputProps} aria-label="Filter" placeholder="Filter" />
        <button className="button" aria-disabled={!canUndo} onClick={() => copy.attempt(undo)}>
          Undo
        </button>
        <button className="button" aria-disabled={!canRedo} onClick={() => copy.attempt(redo)}>
          Redo
        </button>
        <Switch
          label="Offline"
          checked={preferences.isOffline}
          onChange={(isOffline) => preferences.set({ isOffline })}
        />
      </div>
      <DndContext {...dndProps}>
        <div className="board-columns">
          {board.columns.map((column) => (
            <ColumnView key={column.id} copy={copy} column={column} onEdit={setEditing} />
          ))}
        </div>
        <DragOverlay dropAnimation={null}>
          {dragged && <div className="board-card lifted">{dragged.title}</div>}
        </DragOverlay>
      </DndContext>
      <p className={notice ? "notice warn" : "visually-hidden"} role="alert">
        {notice}
      </p>
      {editing && <CardDialog board={board} {...editing} onClose={() => setEditing(undefined)} />}
    </section>
  );
});

interface ColumnProps {
  copy: Copy;
  column: Column;
  onEdit(editing: Editing): void;
}

const ColumnView = observer(function ColumnView({ copy, column, onEdit }: ColumnProps) {
  const { id, name, limit, cards, points } = column;
  const shown = copy.matching(cards);
  const { setNodeRef } = useDroppable({ id, data: { column } });
  return (
    <div className="board-column" role="group" aria-label={name}>
      <div className="row spread">
        <h3>{name}</h3>
        <span className={cards.length < limit ? "badge" : "badge warn"}>
          {cards.length} of {limit} · {points} pt
        </span>
      </div>
      <SortableContext items={shown.map((card) => card.id)} strategy={verticalListSortingStrategy}>
        <ul ref={setNodeRef}>
          {shown.map((card) => (
            <CardView
              key={card.id}
              card={card}
              column={column}
              onEdit={() => onEdit({ card, column })}
            />
          ))}
        </ul>
      </SortableContext>
      <button
        className="button small quiet"
        disabled={cards.length >= limit}
        onClick={() => onEdit({ column })}
      >
        Add a card
      </button>
    </div>
  );
});
