import { act, fireEvent, render, screen } from "@testing-library/react";
import { autorun } from "mobx";
import { applySnapshot, blame, detach, field, getSnapshot, Model, trackHistory } from "mobx-settle";
import { FormError, PropertyGrid, useField, useForm } from "mobx-settle/react";
import { Profiler, StrictMode } from "react";
import { createPortal } from "react-dom";
import { renderToString } from "react-dom/server";
import { describe, expect, test, vi } from "vitest";
import { eventsOf } from "../support/helpers.js";
import { Bound, failOnWarnings } from "./support.js";

failOnWarnings();

class Row extends Model({ text: field.required("string") }) {}
class Card extends Model({
  title: field.required("string"),
  size: field(1, { max: 100 }),
  rows: field.list(Row, { check: (rows) => rows.length !== 4 || "must not be four" }),
}) {
  override invariant() {
    return this.title === "odd"
      ? "is odd as a whole"
      : blame({ size: this.size === 13 && "is unlucky" });
  }
}
class Board extends Model({ cards: field.list(Card) }) {
  override invariant() {
    return this.cards.every((card) => card.size !== 99) || "has no room for 99";
  }
}

const box = (label: string, index = 0) => screen.getAllByLabelText<HTMLInputElement>(label)[index];
const type = (label: string, value: string, index = 0) =>
  fireEvent.change(box(label, index), { target: { value } });
const click = (name: string) => fireEvent.click(screen.getByRole("button", { name }));
const submit = () => act(async () => void fireEvent.submit(document.querySelector("form")!));
const alerts = () => screen.queryAllByRole("alert").map((alert) => alert.textContent);

function open(options: any = {}, rows = ["a", "b"], source?: any) {
  const board = new Board({ cards: [{ title: "One", rows: rows.map((text) => ({ text })) }] });
  const [card] = board.cards;
  const latest = {} as { form: any };
  const keep = (form: any) => void (latest.form = form);
  function View({ edited }: any) {
    const form = useForm(edited, options);
    keep(form);
    return (
      <form {...form.formProps}>
        <PropertyGrid model={form.model} editableLists />
      </form>
    );
  }
  const view = (edited: any) => (
    <StrictMode>
      <View edited={edited} />
    </StrictMode>
  );
  const { rerender } = render(view(source ?? card));
  return { board, card, form: () => latest.form, show: (other: any) => rerender(view(other)) };
}

function slowSave() {
  const calls: { resolve(): void; reject(error: unknown): void }[] = [];
  const save = vi.fn(() => new Promise<void>((resolve, reject) => calls.push({ resolve, reject })));
  const answer = (error?: unknown) =>
    act(async () => (error ? calls.pop()!.reject(error) : calls.pop()!.resolve()));
  return { save, answer };
}

describe("submitting", () => {
  test("saves, then commits one step, and ignores a second submit meanwhile", async () => {
    const [{ save, answer }, onDone] = [slowSave(), vi.fn()];
    const { board, card, form } = open({ save, onDone });
    const [events, history] = [eventsOf(board), trackHistory(board)];
    const titles = new Set<string>();
    const stop = autorun(() => titles.add(card.title));
    type("title", "Two");
    await submit();
    await submit();
    expect([save.mock.calls.length, form().isSubmitting, form().isDirty]).toEqual([1, true, true]);
    expect([events, history.canUndo, [...titles]]).toEqual([[], false, ["One"]]);
    await answer();
    expect([card.title, events.length, form().isSubmitting, form().isDirty]).toEqual([
      "Two",
      1,
      false,
      false,
    ]);
    expect(onDone.mock.calls[0][0]).toBe(card);
    stop();
  });

  test("text that does not parse is a problem, so its prefix is not sent", async () => {
    const save = vi.fn();
    const { form } = open({ save });
    type("size", "15");
    type("size", "15x");
    expect(alerts()).toEqual([]);
    expect(form().problems).toMatchObject([{ path: "/size", code: "number" }]);
    await submit();
    expect(save).not.toHaveBeenCalled();
    expect(document.activeElement).toBe(box("size"));
    act(() => form().reset());
    expect([box("size").value, form().problems, alerts()]).toEqual(["1", [], []]);
  });

  test.each<[string, (card: Card) => unknown, string]>([
    ["a conflict", (card) => (card.size = 2), "both it and its draft"],
    ["an invariant above", () => {}, "has no room for 99"],
    ["an original that has left", detach, "has been removed"],
  ])("%s is found before the server is asked", async (_, meanwhile, message) => {
    const save = vi.fn();
    const { card, form } = open({ save });
    type("size", "99");
    act(() => void meanwhile(card));
    await submit();
    expect(save).not.toHaveBeenCalled();
    expect(form().error.message).toContain(message);
    expect([box("size").value, card.size === 99]).toEqual(["99", false]);
  });

  test("a server that echoes is no conflict, but one that disagrees is", async () => {
    let changes = {};
    const { card, form } = open({
      save: (edited: Card) => applySnapshot(card, { ...getSnapshot(edited), ...changes }),
    });
    click("Remove rows 1");
    type("title", "Two");
    await submit();
    expect([form().error, getSnapshot(card).rows]).toEqual([undefined, [{ text: "b" }]]);
    changes = { title: "THREE" };
    type("title", "Three");
    await submit();
    expect([form().error.name, box("title").value]).toEqual(["ConflictError", "Three"]);
  });

  test("a refusal stays with its row until that is edited, and an unknown path is an error", async () => {
    const { save, answer } = slowSave();
    const { form } = open({ save });
    await submit();
    act(() => void form().model.rows.reverse());
    await answer(new FormError({ "/rows/1/text": "is taken" }));
    expect(document.activeElement).toBe(box("text", 0));
    type("title", "Two");
    expect([alerts(), form().error]).toEqual([["is taken"], undefined]);
    type("text", "c");
    type("text", "b");
    expect(alerts()).toEqual([]);
    await submit();
    await answer(new FormError({ "/colour": "is ugly" }));
    expect(form().error.message).toBe("/colour is ugly");
  });

  test("what is typed during a save is neither committed nor lost", async () => {
    const { save, answer } = slowSave();
    const { card, form } = open({ save });
    type("title", "Sent");
    await submit();
    type("title", "");
    type("size", "7x");
    await answer();
    expect([card.title, box("title").value, box("size").value, form().isDirty]).toEqual([
      "Sent",
      "",
      "7x",
      true,
    ]);
  });

  test("a class gives a new model, and then a blank form", async () => {
    const made: Card[] = [];
    open({ onDone: (card: Card) => made.push(card) }, [], Card);
    for (const title of ["A", "B"]) {
      type("title", title);
      await submit();
    }
    expect([made.map((card) => card.title), box("title").value, alerts()]).toEqual([
      ["A", "B"],
      "",
      [],
    ]);
  });
});

test("another model opens another draft", () => {
  const { show } = open();
  type("title", "typed");
  show(new Card({ title: "Other" }));
  expect(box("title").value).toBe("Other");
});

test("explain replaces the messages of rules and of numbers", async () => {
  const { form } = open({
    explain: ({ code, path }: any) => (code === "invariant" ? undefined : `${path} ${code}!`),
  });
  type("title", "");
  type("size", "x");
  await submit();
  expect(alerts()).toEqual(["/title required!", "/size number!"]);
  expect(
    form()
      .problems.map(({ reason }: any) => reason)
      .sort(),
  ).toEqual(["/size number!", "/title required!"]);
  type("size", "13");
  expect(alerts()).toContain("is unlucky");
});

test("useField takes explain on a real model too", () => {
  const card = new Card({ title: "a" });
  function Size() {
    const { inputProps, error } = useField(card, "size", { explain: ({ code }) => `bad ${code}` });
    return <input aria-label="size" title={error} {...inputProps} />;
  }
  render(<Size />);
  expect(["101", "x", "13"].map((text) => (type("size", text), box("size").title))).toEqual([
    "bad max",
    "bad number",
    "bad invariant",
  ]);
});

describe("the grid", () => {
  test("marks required fields, and shows the problems of lists and of whole models", async () => {
    open({}, ["a", "b", "c"]);
    expect([box("title"), box("size")].map((each) => each.getAttribute("aria-required"))).toEqual([
      "true",
      null,
    ]);
    type("title", "odd");
    click("Add to rows");
    expect(document.activeElement).toBe(box("text", 3));
    await submit();
    expect(alerts()).toEqual(["must not be four", "is required", "is odd as a whole"]);
  });

  test("reorders and removes, only when asked to", () => {
    const { form, card } = open({}, ["a", "b", "c"]);
    click("Move up rows 1");
    click("Move down rows 1");
    click("Move up rows 3");
    click("Remove rows 1");
    expect(form().model.rows.map((row: Row) => row.text)).toEqual(["c", "a"]);
    expect(document.activeElement).toBe(box("text"));
    expect(render(<PropertyGrid model={card} />).container.querySelector("button")).toBeNull();
  });

  test("says why a real model refuses a new row", () => {
    render(<PropertyGrid model={new Card({ title: "a" })} editableLists />);
    click("Add to rows");
    expect(alerts()).toEqual(["text is required"]);
  });

  test("brings a problem beyond its first page into view", async () => {
    const { form } = open({}, Array(60).fill("a"));
    act(() => void (form().model.rows[55].text = ""));
    await submit();
    expect(document.activeElement).toBe(box("text", 55));
  });
});

test("among 1,000 rows, a keystroke renders its own field", async () => {
  const card = new Card({ title: "a", rows: Array(1000).fill({ text: "x" }) });
  const renders: string[] = [];
  function View() {
    const { model, formProps } = useForm(card);
    return (
      <form {...formProps}>
        {model.rows.map((row, index) => (
          <Profiler key={index} id={`${index}`} onRender={(id) => renders.push(id)}>
            <Bound model={row} name="text" />
          </Profiler>
        ))}
      </form>
    );
  }
  render(<View />);
  await submit();
  const control = document.querySelectorAll("input")[500];
  fireEvent.blur(control);
  renders.length = 0;
  for (const value of ["", "y", "yz"]) fireEvent.change(control, { target: { value } });
  expect(renders).toEqual(["500", "500", "500"]);
});

test("a form renders on a server, and hydrates", async () => {
  function View() {
    const form = useForm(Card);
    return (
      <form {...form.formProps} data-problems={form.problems.length}>
        <PropertyGrid model={form.model} editableLists />
      </form>
    );
  }
  const container = document.body.appendChild(document.createElement("div"));
  container.innerHTML = renderToString(<View />);
  expect(container.innerHTML).toContain('data-problems="1"');
  render(<View />, { container, hydrate: true });
  await submit();
  expect(alerts()).toEqual(["is required"]);
});

test("a reason that is blamed on no field shows at its model", async () => {
  class Order extends Model({ price: 1 }) {
    override invariant() {
      return blame({ total: this.price > 5 && "is too high" });
    }
  }
  open({}, [], new Order());
  type("price", "9");
  await submit();
  expect([alerts(), document.activeElement]).toEqual([
    ["total is too high"],
    screen.getByRole("alert"),
  ]);
});

test("a link that is edited during a save is committed as sent, missing ids and all", async () => {
  class Tag extends Model({ id: field.id() }) {}
  class Note extends Model({ tags: field.list(Tag), main: field.link(Tag) }) {}
  const note = new Note({ tags: [{ id: "here" }], main: "late" });
  const { save, answer } = slowSave();
  const { form } = open({ save }, [], note);
  await submit();
  type("main", "here");
  await answer();
  expect([getSnapshot(note).main, form().model.main.id]).toEqual(["late", "here"]);
});

test("a form in a portal neither submits nor resets the form around it", async () => {
  const [inner, outer] = [vi.fn(), vi.fn()];
  const row = new Row({ text: "a" });
  function Dialog() {
    const { formProps } = useForm(Board, { save: inner });
    return createPortal(<form {...formProps} aria-label="dialog" />, document.body);
  }
  function Page() {
    const { formProps, model } = useForm(row, { save: outer });
    return (
      <form {...formProps}>
        <PropertyGrid model={model} />
        <Dialog />
      </form>
    );
  }
  render(<Page />);
  type("text", "typed");
  await act(async () => void fireEvent.submit(screen.getByRole("form")));
  fireEvent.reset(screen.getByRole("form"));
  expect([inner.mock.calls.length, outer.mock.calls.length, box("text").value]).toEqual([
    1,
    0,
    "typed",
  ]);
});
