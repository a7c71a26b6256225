import {
  closestCorners,
  KeyboardSensor,
  pointerWithin,
  PointerSensor,
  useSensor,
  useSensors,
  type Active,
  type Announcements,
  type CollisionDetection,
  type DndContextProps,
  type Over,
} from "@dnd-kit/core";
import { sortableKeyboardCoordinates } from "@dnd-kit/sortable";
import { parentOf, type HistoryGroup } from "mobx-settle";
import { useValue } from "mobx-settle/react";
import { useEffect, useState } from "react";
import type { Copy } from "./copy";
import type { Card, Column } from "./model";

/** What the cards and columns give dnd-kit as their `data`. */
function dataOf(item: Active | Over | null): { card?: Card; column?: Column } {
  return item?.data.current ?? {};
}

const KEYBOARD = { coordinateGetter: sortableKeyboardCoordinates };

const collisionDetection: CollisionDetection = (state) =>
  state.pointerCoordinates ? pointerWithin(state) : closestCorners(state);

function placeOf(over: Over | null): string {
  const { card, column } = dataOf(over);
  if (!column) return "outside the columns";
  return card
    ? `in ${column.name}, at place ${column.cards.indexOf(card) + 1}`
    : `in ${column.name}`;
}

const announcements: Announcements = {
  onDragStart: ({ active }) => `Picked up ${dataOf(active).card?.title}.`,
  onDragOver: ({ over }) => `It is ${placeOf(over)}.`,
  onDragEnd: () => "Dropped.",
  onDragCancel: () => "Put back.",
};

/** dnd-kit has no other way to call a drag off. */
function pressEscape(): void {
  document.dispatchEvent(new KeyboardEvent("keydown", { code: "Escape" }));
}

/** The card moves in the model as it is dragged. A group makes that one step, or takes it back. */
export function useDrag(copy: Copy): { dragged?: Card; dndProps: DndContextProps } {
  const [drag, setDrag] = useState<{ card: Card; group: HistoryGroup }>();
  const sensors = useSensors(useSensor(PointerSensor), useSensor(KeyboardSensor, KEYBOARD));
  // Leaving the page in mid-drag must not leave the group open.
  useEffect(() => () => drag?.group.end(), [drag]);

  // A click ends a keyboard drag, which would otherwise take the keys from what was clicked.
  const [restoreFocus, setRestoreFocus] = useState(true);
  useEffect(() => {
    if (!drag) return;
    const interrupt = (): void => (setRestoreFocus(false), pressEscape());
    // Captured, so as to miss the press that starts a drag.
    document.addEventListener("pointerdown", interrupt, true);
    return () => document.removeEventListener("pointerdown", interrupt, true);
  }, [drag]);

  const isRemoved = useValue(() => !!drag && !parentOf(drag.card));
  useEffect(() => {
    if (!isRemoved) return;
    pressEscape();
    copy.status.set({ notice: "Someone else has removed that card." });
  }, [isRemoved, copy]);

  function moveOver(over: Over | null, isDrop: boolean): void {
    const { card, column } = dataOf(over);
    const home = drag && parentOf(drag.card);
    if (!home || !column || card === drag.card || (column === home && !isDrop)) return;
    copy.attempt(() =>
      drag.card.moveTo(column, card ? column.cards.indexOf(card) : column.cards.length),
    );
  }

  function cancel(): void {
    copy.attempt(() => drag?.group.cancel());
    setDrag(undefined);
  }

  return {
    dragged: drag?.card,
    dndProps: {
      sensors,
      collisionDetection,
      autoScroll: { threshold: { x: 0, y: 0.08 } },
      accessibility: { announcements, restoreFocus },
      onDragStart({ active }) {
        setRestoreFocus(true);
        setDrag({ card: dataOf(active).card!, group: copy.history.group("Move card") });
      },
      onDragOver: ({ over }) => moveOver(over, false),
      onDragCancel: cancel,
      onDragEnd({ over }) {
        if (!over) return cancel();
        moveOver(over, true);
        drag?.group.end();
        setDrag(undefined);
      },
    },
  };
}
