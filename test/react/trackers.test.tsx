import { act, fireEvent, render, renderHook, screen } from "@testing-library/react";
import { Model, SettleError, trackDirty, trackHistory } from "mobx-settle";
import { useDirty, useHistory } from "mobx-settle/react";
import { describe, expect, test } from "vitest";
import { failOnWarnings } from "./support.js";

failOnWarnings();

class Note extends Model({ title: "", body: "" }) {}

function record(useHook, tracker) {
  const states: any[] = [];
  const { rerender } = renderHook((given) => void states.push(useHook(given)), {
    initialProps: tracker,
  });
  return { states, rerender };
}

function clickWith(handler) {
  const { unmount } = render(<button onClick={handler} />);
  fireEvent.click(screen.getByRole("button"));
  unmount();
}

describe("useDirty", () => {
  test("renders when the set of changed places does, not at every edit", () => {
    const note = new Note();
    const { states } = record(useDirty, trackDirty(note));
    for (const title of ["a", "ab", "abc", ""]) act(() => void note.setTitle(title));
    expect(states.map(({ isDirty, paths }) => [isDirty, paths])).toEqual([
      [false, []],
      [true, ["/title"]],
      [false, []],
    ]);
  });

  test("gives the same callbacks at every render, and the same object until a change", () => {
    const note = new Note();
    const dirty = trackDirty(note);
    const { states, rerender } = record(useDirty, dirty);
    rerender(dirty);
    act(() => void note.setTitle("a"));
    expect(states[1]).toBe(states[0]);
    for (const name of ["reset", "markClean", "save"])
      expect(states[2][name]).toBe(states[0][name]);
  });

  test("reset and markClean work as click handlers", () => {
    const note = new Note();
    const { states } = record(useDirty, trackDirty(note));
    act(() => void note.setTitle("kept"));
    clickWith(states[0].markClean);
    act(() => void note.set({ title: "x", body: "y" }));
    clickWith(states[0].reset);
    expect([note.title, note.body, states.at(-1).isDirty]).toEqual(["kept", "", false]);
  });

  test("reset takes one field, and does not reset everything for a missing model", () => {
    const note = new Note();
    const { states } = record(useDirty, trackDirty(note));
    act(() => void note.set({ title: "x", body: "y" }));
    act(() => states[0].reset(note, "title"));
    expect(() => states[0].reset(null, "body")).toThrow(SettleError);
    expect(states.at(-1).paths).toEqual(["/body"]);
  });

  test("edits made during a save stay dirty", async () => {
    const note = new Note();
    const { states } = record(useDirty, trackDirty(note));
    act(() => void note.setTitle("sent"));
    await act(() => states[0].save(async () => void note.setBody("meanwhile")));
    expect(states.at(-1).paths).toEqual(["/body"]);
  });

  test("follows a new tracker", () => {
    const [first, second] = [new Note(), new Note()];
    const { states, rerender } = record(useDirty, trackDirty(first));
    rerender(trackDirty(second));
    act(() => void [first.setTitle("a"), second.setBody("b")]);
    expect(states.at(-1).paths).toEqual(["/body"]);
    act(() => states.at(-1).reset());
    expect([first.title, second.body]).toEqual(["a", ""]);
  });
});

describe("useHistory", () => {
  test("renders only when a flag changes, and its callbacks work as click handlers", () => {
    const note = new Note();
    const { states } = record(useHistory, trackHistory(note));
    const { undo, redo, clear } = states[0];
    for (const title of ["a", "b", "c"]) act(() => void note.setTitle(title));
    clickWith(undo);
    expect(note.title).toBe("b");
    clickWith(redo);
    expect(note.title).toBe("c");
    clickWith(clear);
    expect(states.map(({ canUndo, canRedo }) => [canUndo, canRedo])).toEqual([
      [false, false],
      [true, false],
      [true, true],
      [true, false],
      [false, false],
    ]);
    expect(states.at(-1)).toEqual(states[0]);
  });
});

test("a model in place of a tracker is a clear error", () => {
  expect(() => useDirty(new Note() as any)).toThrow("Pass it the result of trackDirty(model).");
  expect(() => useHistory(new Note() as any)).toThrow("the result of trackHistory(model).");
});

test("useHistory gives groups, skip and the names of steps", () => {
  const note = new Note();
  const history = trackHistory(note);
  const { result } = renderHook(() => useHistory(history));
  act(() => {
    const typing = result.current.group("Type");
    note.setTitle("a").setTitle("ab");
    result.current.skip(() => note.setBody("kept"));
    typing.end();
  });
  expect([result.current.undoName, result.current.redoName]).toEqual(["Type", undefined]);
  act(() => result.current.undo());
  expect([result.current.redoName, note.toJSON()]).toEqual(["Type", { title: "", body: "kept" }]);
});
