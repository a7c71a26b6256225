import { act, render } from "@testing-library/react";
import { observer } from "mobx-react-lite";
import { clone, draft, field, fromSnapshot, Model, trackDirty, trackHistory } from "mobx-settle";
import { useValue } from "mobx-settle/react";
import { useState } from "react";
import { describe, expect, test } from "vitest";
import { failOnWarnings } from "./support";

failOnWarnings();

class Cursor extends Model({ x: 0 }, { coalesce: true }) {}

class Shelf extends Model({ title: "Shelf", cursors: field.list(Cursor) }) {
  get count() {
    return this.cursors.length;
  }
  describe() {
    return `${this.title} of ${this.count}`;
  }
}

const WORK: Record<string, (shelf: Shelf) => unknown> = {
  "reads a getter": (shelf) => shelf.count,
  "calls a method that only reads": (shelf) => shelf.describe(),
  "builds a tree": () => new Shelf({ cursors: [{}] }),
  "loads a snapshot": () => fromSnapshot(Shelf, { cursors: [{ x: 1 }] }),
  "makes a clone": (shelf) => clone(shelf),
  "makes a draft": (shelf) => draft(shelf),
  "starts trackers": (shelf) => [trackDirty(shelf).isDirty, trackHistory(shelf).canUndo],
};

function Dialog({ work }: { work: () => unknown }) {
  useState(work);
  return null;
}

function WithHook({ cursor }: { cursor: Cursor }) {
  return <>{useValue(() => cursor.x)}</>;
}

const WithObserver = observer(({ cursor }: { cursor: Cursor }) => <>{cursor.x}</>);

describe.each([
  ["a plain component", Dialog],
  ["an observer", observer(Dialog)],
])("while a write is delayed, %s updates no other component", (_kind, Opened) => {
  test.each(Object.keys(WORK))("when its render %s", async (name) => {
    const [cursor, shelf] = [new Cursor(), new Shelf({ cursors: [{}] })];
    const readers = (
      <>
        <WithHook cursor={cursor} />
        <WithObserver cursor={cursor} />
      </>
    );
    const page = (isOpen: boolean) => (
      <>
        {readers}
        {isOpen && <Opened work={() => WORK[name](shelf)} />}
      </>
    );
    const { container, rerender } = render(page(false));
    cursor.x = 7;
    rerender(page(true));
    await act(async () => {});
    expect(container.textContent).toBe("77");
  });
});
