import { transformSync } from "@babel/core";
import { act, fireEvent, render, screen } from "@testing-library/react";
import { field, Model, trackDirty, trackHistory } from "mobx-settle";
import * as binding from "mobx-settle/react";
import * as React from "react";
import { transformWithOxc } from "vite";
import { expect, test } from "vitest";
import { failOnWarnings, isReact19 } from "./support.js";

failOnWarnings();

// React 18 has no compiler runtime of its own. This is the one hook that compiled code needs.
const useMemoCache = isReact19
  ? (React as any).__COMPILER_RUNTIME.c
  : function useMemoCache(size: number) {
      return React.useState(() => Array(size).fill(Symbol.for("react.memo_cache_sentinel")))[0];
    };

/** Compiles a separately declared component named View. */
async function compile(source: string) {
  const compiled = transformSync(source, {
    filename: "view.jsx",
    configFile: false,
    parserOpts: { plugins: ["jsx"] },
    plugins: [["babel-plugin-react-compiler", { panicThreshold: "all_errors" }]],
  }).code;
  expect(compiled).toMatch(/function View\(\w*\) \{\s+const \$ = _c\(/);
  const { code } = await transformWithOxc(compiled.replace(/^import .*/, ""), "view.jsx", {
    jsx: { runtime: "classic" },
  });
  const scope = { ...binding, React, _c: useMemoCache };
  return new Function(...Object.keys(scope), `${code}; return View;`)(...Object.values(scope));
}

class Cart extends Model({ count: 1, name: "", tags: ["a"], notes: [{ text: "x" }] }) {
  get total() {
    return this.count * 10;
  }
}

test("observer alone goes stale, which shows that the compiler is at work", async () => {
  const View = binding.observer(
    await compile(`function View({ cart }) { return <p>{cart.tags.join()}</p>; }`),
  );
  const cart = new Cart();
  const { container } = render(<View cart={cart} />);
  act(() => void cart.tags.push("b"));
  expect(container.textContent).toBe("a");
});

test("useValue follows getters, props and changes in place", async () => {
  const View = await compile(`
    function Note({ note }) { return <i>{note.text.toUpperCase()}</i>; }
    function View({ cart, extra }) {
      const total = useValue(() => cart.total + extra);
      const tags = useValue(() => cart.tags);
      const { notes } = useValue(() => ({ notes: cart.notes }));
      return <p>{total} {tags.join()} {notes.map((note, at) => <Note key={at} note={note} />)}</p>;
    }`);
  const cart = new Cart();
  const { container, rerender } = render(<View cart={cart} extra={0} />);
  const steps = [
    () => cart.setCount(2),
    () => cart.tags.push("b"),
    () => (cart.notes[0].text = "y"),
    () => rerender(<View cart={cart} extra={1} />),
  ];
  expect(steps.map((step) => (act(() => void step()), container.textContent))).toEqual([
    "20 a X",
    "20 a,b X",
    "20 a,b Y",
    "21 a,b Y",
  ]);
});

test("a form with every hook stays current", async () => {
  const View = await compile(`
    function View({ cart, dirty, history }) {
      const count = useField(cart, "count");
      const state = useDirty(dirty);
      const { canUndo, undo } = useHistory(history);
      const isNameDirty = useValue(() => dirty.isDirtyAt(cart, "name"));
      return (
        <form>
          <input {...count.inputProps} />
          <p>{[count.value, count.error, state.isDirty, state.paths.length, isNameDirty].join("|")}</p>
          <button type="button" disabled={!canUndo} onClick={undo}>Undo</button>
          <button type="button" onClick={state.reset}>Reset</button>
        </form>
      );
    }`);
  const cart = new Cart();
  render(<View cart={cart} dirty={trackDirty(cart)} history={trackHistory(cart)} />);
  const box = screen.getByRole<HTMLInputElement>("textbox");
  const steps = [
    () => fireEvent.change(box, { target: { value: "-" } }),
    () => fireEvent.change(box, { target: { value: "-02" } }),
    () => act(() => void cart.setName("x")),
    () => fireEvent.click(screen.getByText("Undo")),
    () => fireEvent.click(screen.getByText("Reset")),
  ];
  expect(steps.map((step) => (step(), `${box.value} ${box.nextSibling!.textContent}`))).toEqual([
    "- 1|needs a digit|false|0|false",
    "-02 -2||true|1|false",
    "-02 -2||true|2|true",
    "-02 -2||true|1|false",
    "1 1||false|0|false",
  ]);
});

test("PropertyGrid stays current in a compiled parent", async () => {
  const View = await compile(`function View({ cart }) { return <PropertyGrid model={cart} />; }`);
  const cart = new Cart();
  render(<View cart={cart} />);
  act(() => void cart.setCount(2));
  expect(screen.getByLabelText<HTMLInputElement>("count").value).toBe("2");
});

test('observer stays current in a component marked "use no memo"', async () => {
  const View = await compile(`
    const Tags = observer(Plain);
    function Plain({ cart }) { "use no memo"; return <p>{cart.tags.join()}</p>; }
    function View({ cart }) { return <Tags cart={cart} />; }`);
  const cart = new Cart();
  const { container } = render(<View cart={cart} />);
  act(() => void cart.tags.push("b"));
  expect(container.textContent).toBe("a,b");
});

test("useDirty's paths stay current when only a later render reads them", async () => {
  const View = await compile(`
    function View({ dirty, open }) {
      const state = useDirty(dirty);
      return <p>{state.isDirty && open ? state.paths.join() : "closed"}</p>;
    }`);
  const cart = new Cart();
  const dirty = trackDirty(cart);
  const { container, rerender } = render(<View dirty={dirty} open={false} />);
  const steps = [
    () => cart.setCount(2),
    () => cart.setName("x"),
    () => rerender(<View dirty={dirty} open />),
    () => cart.setCount(1),
  ];
  expect(steps.map((step) => (act(() => void step()), container.textContent))).toEqual([
    "closed",
    "closed",
    "/count,/name",
    "/name",
  ]);
});

test("useForm follows its problems and its status", async () => {
  class Note extends Model({ text: field.required("string") }) {}
  const View = await compile(`
    function View({ Note }) {
      const form = useForm(Note);
      const text = useField(form.model, "text");
      return <form {...form.formProps}><input {...text.inputProps} />{form.problems.length} {form.isDirty && "dirty"} {text.error}</form>;
    }`);
  const { container } = render(<View Note={Note} />);
  const submit = () => act(async () => void fireEvent.submit(container.firstChild!));
  await submit();
  expect(container.textContent).toBe("1  is required");
  fireEvent.change(screen.getByRole("textbox"), { target: { value: "a" } });
  expect(container.textContent).toBe("0 dirty ");
  await submit();
  expect(container.textContent).toBe("1  ");
});
