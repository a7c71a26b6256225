import { act, fireEvent, render, screen, within } from "@testing-library/react";
import userEvent from "@testing-library/user-event";
import axe from "axe-core";
import { field, Model, trackDirty } from "mobx-settle";
import { PropertyGrid } from "mobx-settle/react";
import { StrictMode } from "react";
import { describe, expect, test } from "vitest";
import { failOnWarnings } from "./support.js";

failOnWarnings();

class Address extends Model({ city: field("Oslo", { label: "City" }) }) {}
class Line extends Model({ quantity: field(1, { min: 1 }) }) {}
class Order extends Model({
  title: field("Tea", { label: "Title" }),
  low: 1,
  high: field(5.5, { max: 100 }),
  paid: false,
  approved: field<boolean | null>(null, { type: "boolean" }),
  size: field<number | null>(null, { oneOf: [0.5, 1] }),
  due: new Date("2030-03-10"),
  code: field("x1", { readonly: true }),
  link: field(() => new URL("https://a.test/"), {
    codec: { encode: (url) => url.href, decode: (text: string) => new URL(text) },
  }),
  tags: ["a"],
  handle: field.ref({ open: true }),
  address: field.child(Address, { label: "Address" }),
  billing: field.child(Address, { nullable: true }),
  lines: field.list(Line, { label: "Lines" }),
  extras: field.map(Line),
}) {
  override invariant() {
    return this.low <= this.high || "low must not exceed high";
  }
}

function mount(values = {}, props = {}) {
  const order = new Order({ lines: [{}, { quantity: 2 }], extras: { gift: {} }, ...values });
  const dirty = trackDirty(order);
  const grid = <PropertyGrid model={order} dirty={dirty} locale="en" {...props} />;
  return { order, dirty, ...render(grid, { wrapper: StrictMode }) };
}

const control = (label: string, scope: any = screen): HTMLInputElement =>
  scope.getByLabelText(label);
const group = (name: string) => within(screen.getByRole("group", { name }));
const enter = (box, value: string) => fireEvent.change(box, { target: { value } });
const revertButton = (label: string) => screen.queryByRole("button", { name: `Revert ${label}` });
const descriptionOf = (element: Element) =>
  (element.getAttribute("aria-describedby")?.split(" ") ?? []).map(
    (id) => document.getElementById(id)!.textContent,
  );

test.each([
  ["Title", "text", "Tea", "Ink", "title", "Ink"],
  ["high", "text", "5,5", "6,5", "high", 6.5],
  ["approved", "select-one", "", "false", "approved", false],
  ["size", "select-one", "", "0.5", "size", 0.5],
  ["due", "date", "2030-03-10", "2031-01-02", "due", new Date("2031-01-02")],
  ["link", "text", "https://a.test/", "https://b.test/", "link", new URL("https://b.test/")],
  ["tags", "textarea", '["a"]', '["b"]', "tags", ["b"]],
])("%s gets a labelled %s control that edits it", (label, type, shown, typed, key, expected) => {
  const { order } = mount({}, { locale: "de" });
  expect([control(label).type, control(label).value]).toEqual([type, shown]);
  enter(control(label), typed);
  expect(order[key]).toEqual(expected);
});

test("a boolean gets a checkbox, and choices are named in the locale", () => {
  const { order } = mount({}, { locale: "de" });
  fireEvent.click(control("paid"));
  expect(order.paid).toBe(true);
  const names = [...control("size").children].map((option) => option.textContent);
  expect(names).toEqual(["(none)", "0,5", "1"]);
});

test("readonly fields and references are shown, and cannot be edited", () => {
  mount();
  expect(["code", "handle"].map((key) => [control(key).value, control(key).readOnly])).toEqual([
    ["x1", true],
    ["Object", true],
  ]);
});

test("text with line breaks keeps them, and markup stays text", () => {
  const { container } = mount({ title: "<b>a</b>\nb", extras: { "<i>": {} } });
  const box = control("Title");
  expect([box.type, box.value]).toEqual(["textarea", "<b>a</b>\nb"]);
  enter(box, "one line");
  expect([box.isConnected, container.querySelector("b, i")]).toEqual([true, null]);
});

test("an error is tied to its control, and says which number the model kept", () => {
  mount();
  enter(control("high"), "15");
  enter(control("high"), "150");
  expect(descriptionOf(control("high"))).toEqual(["must be at most 100", "changed"]);
  expect(screen.getByRole("alert").parentElement!.textContent).toContain("(keeping 15)");
  expect(control("high").getAttribute("aria-invalid")).toBe("true");
});

describe("nested models", () => {
  test("a child, a list and a map are named groups of controls", () => {
    const { order } = mount();
    enter(control("City", group("Address")), "Bergen");
    enter(control("quantity", group("Lines 2")), "7");
    enter(control("quantity", group("gift")), "8");
    expect(order.toJSON()).toMatchObject({
      address: { city: "Bergen" },
      lines: [{ quantity: 1 }, { quantity: 7 }],
      extras: { gift: { quantity: 8 } },
    });
  });

  test("come and go with the model", () => {
    const { order } = mount();
    expect(group("billing").queryByLabelText("City")).toBeNull();
    act(() => void order.setBilling(new Address({ city: "Turku" })));
    act(() => void order.extras.delete("gift"));
    expect(control("City", group("billing")).value).toBe("Turku");
    expect(screen.queryByRole("group", { name: "gift" })).toBeNull();
  });

  test("held text follows its item when the list is reordered", () => {
    const { order } = mount();
    enter(control("quantity", group("Lines 1")), "-");
    act(() => void order.lines.reverse());
    expect(control("quantity", group("Lines 2")).value).toBe("-");
  });

  test("a long list is shown fifty items at a time", () => {
    const { container } = mount({ lines: Array.from({ length: 120 }, () => ({})) });
    const shown = () => container.querySelectorAll("[data-field=lines] input").length;
    expect(shown()).toBe(50);
    fireEvent.click(screen.getByText("Show more (70 left)"));
    expect(shown()).toBe(100);
  });
});

describe("dirty marks", () => {
  const marked = () =>
    [...document.querySelectorAll<HTMLElement>("[data-dirty]")].map((row) => row.dataset.field);

  test("are on the field and the groups around it, and only with a tracker", () => {
    const { order, rerender } = mount();
    act(() => void order.lines[1].setQuantity(3));
    expect(marked()).toEqual(["lines", "quantity"]);
    rerender(<PropertyGrid model={order} />);
    expect([marked(), screen.queryByRole("button")]).toEqual([[], null]);
  });

  test("Revert restores one field, and gives its control the focus", async () => {
    const { order } = mount();
    act(() => void order.set({ title: "Ink", low: 2 }));
    await userEvent.click(revertButton("Title")!);
    expect([order.title, marked()]).toEqual(["Tea", ["low"]]);
    expect(document.activeElement).toBe(control("Title"));
  });

  test("Revert restores a list's items", async () => {
    const { order, dirty } = mount();
    act(() => void order.lines.pop());
    await userEvent.click(revertButton("Lines")!);
    expect([order.lines.length, dirty.isDirty]).toEqual([2, false]);
  });

  test("Revert drops refused text from a clean field", async () => {
    mount();
    enter(control("low"), "x");
    await userEvent.click(revertButton("low")!);
    expect([control("low").value, screen.queryByRole("alert")]).toEqual(["1", null]);
  });

  test("a Revert that would break an invariant says so", async () => {
    const { order } = mount();
    act(() => void order.set({ low: 10, high: 20 }));
    await userEvent.click(revertButton("high")!);
    expect(descriptionOf(control("high"))[0]).toBe("cannot be reverted: low must not exceed high");
    expect(order.high).toBe(20);
  });

  test("a new item is marked, but has nothing to revert to", () => {
    const { order } = mount();
    act(() => void order.lines.push(new Line()));
    expect(marked()).toEqual(["lines", "quantity"]);
    expect(group("Lines 3").queryByRole("button")).toBeNull();
  });
});

test("two grids of one model agree, and pass axe with marks and errors on show", async () => {
  const { order, dirty, container } = mount();
  const second = render(<PropertyGrid model={order} dirty={dirty} />).container;
  enter(control("City", within(container)), "Bergen");
  enter(control("low", within(container)), "x");
  expect(control("City", within(second)).value).toBe("Bergen");
  const rules = { region: { enabled: false }, "color-contrast": { enabled: false } };
  expect((await axe.run(document.body, { rules })).violations).toEqual([]);
});

test("follows a new model, of another class", () => {
  const { rerender } = mount();
  rerender(<PropertyGrid model={new Address()} />);
  expect(screen.getAllByRole("textbox")).toEqual([control("City")]);
});
