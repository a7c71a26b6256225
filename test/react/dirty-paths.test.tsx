import { act, render } from "@testing-library/react";
import { Model, trackDirty } from "mobx-settle";
import { observer, useDirty } from "mobx-settle/react";
import { StrictMode, useState, createRef, useImperativeHandle } from "react";
import { describe, expect, test, vi } from "vitest";
import { failOnWarnings } from "./support.js";

failOnWarnings();

class Note extends Model({ a: 0, b: 0, c: 0 }) {}

function setUp() {
  const note = new Note();
  const dirty = trackDirty(note);
  note.a = 1;
  return { note, dirty, listings: vi.spyOn(dirty, "paths", "get") };
}

describe.each([undefined, StrictMode])("in %s", (wrapper) => {
  test("the paths are never listed for a component that reads other members", () => {
    const { note, dirty, listings } = setUp();
    const Flag = () => `${useDirty(dirty).isDirty}`;
    const Reset = () => <button onClick={useDirty(dirty).reset} />;
    const { container } = render([<Flag key="a" />, <Reset key="b" />], { wrapper });
    const steps = [() => note.setB(1), dirty.markClean, () => note.setC(1)];
    const shown = steps.map((step) => (act(() => void step()), container.textContent));
    expect(shown).toEqual(["true", "false", "true"]);
    expect(listings).not.toHaveBeenCalled();
  });

  test.each([
    ["destructuring", ({ paths }) => paths],
    ["a spread", (state) => ({ ...state }).paths],
    ["a rest", ({ isDirty, ...rest }) => isDirty && rest.paths],
  ])("paths that are read by %s stay current", (_, pick) => {
    const { note, dirty } = setUp();
    const View = () => pick(useDirty(dirty)).join();
    const { container } = render(<View />, { wrapper });
    act(() => void note.setB(1));
    expect(container.textContent).toBe("/a,/b");
  });

  test.each([
    ["plain", (component) => component],
    ["observer", observer],
  ])("a %s child that starts to read them later sees them current", (_, wrap: any) => {
    const { note, dirty } = setUp();
    const open = createRef<any>();
    const Details = wrap(function Details({ state }) {
      const [isOpen, setOpen] = useState(false);
      useImperativeHandle(open, () => setOpen);
      return isOpen ? state.paths.join() : "closed";
    });
    function View() {
      const state = useDirty(dirty);
      return state.isDirty && <Details state={state} />;
    }
    const { container } = render(<View />, { wrapper });
    const steps = [() => note.setB(1), () => open.current(true), () => note.setC(1)];
    const shown = steps.map((step) => (act(() => void step()), container.textContent));
    expect(shown).toEqual(["closed", "/a,/b", "/a,/b,/c"]);
  });
});
