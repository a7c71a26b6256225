import { act, fireEvent, render, screen } from "@testing-library/react";
import userEvent from "@testing-library/user-event";
import { field, Model, onChange, SettleError, trackDirty, trackHistory } from "mobx-settle";
import { observer, useField } from "mobx-settle/react";
import { renderToString } from "react-dom/server";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { bind, Bound, failOnWarnings } from "./support.js";

failOnWarnings();

class Item extends Model({
  name: "pen",
  price: 5,
  stock: field(5, { min: 0, max: 100, integer: true, label: "Stock" }),
  level: field(50, { min: 10, max: 100, clamp: true }),
  weight: field(1, { nullable: true }),
  note: field<string | null>(null),
  code: field("A", { schema: z.string().trim().toUpperCase().min(1, "is needed") }),
  id: field("x1", { readonly: true }),
}) {
  get dozens() {
    return this.stock / 12;
  }
  set dozens(next) {
    if (next === 7) throw new RangeError("cannot be seven");
    this.stock = next * 12;
  }
  get value() {
    return this.price * this.stock;
  }
}

class Range extends Model({ low: 1, high: 5 }) {
  override invariant() {
    return this.low <= this.high || "low must not exceed high";
  }
}

describe("typing", () => {
  test.each([false, true])("shows just what was typed, key by key (coalesce: %s)", async (on) => {
    const item = new (Model({ price: 5 }, { coalesce: on }))();
    const { box, error } = bind(item, "price", { locale: "en" });
    await userEvent.clear(box);
    const steps: unknown[] = [];
    for (const key of "-1.05") {
      await userEvent.keyboard(key);
      steps.push([box.value, item.price, error()]);
    }
    expect(steps).toEqual([
      ["-", 5, "needs a digit"],
      ["-1", -1, undefined],
      ["-1.", -1, undefined],
      ["-1.0", -1, undefined],
      ["-1.05", -1.05, undefined],
    ]);
  });

  test.each([false, true])("keeps the caret in the middle (coalesce: %s)", async (coalesce) => {
    const item = new (Model({ name: "ad" }, { coalesce }))();
    const { box } = bind(item, "name");
    await userEvent.type(box, "bc", { initialSelectionStart: 1 });
    expect([item.name, box.selectionStart]).toEqual(["abcd", 3]);
  });

  test("on a coalescing model does not make observer components warn", () => {
    const item = new (Model({ name: "" }, { coalesce: true }))();
    const Echo = observer(() => <p>{item.name}</p>);
    const Form = observer(function Form() {
      return <input {...useField(item, "name").inputProps} />;
    });
    const { container } = render([<Form key="form" />, <Echo key="echo" />]);
    fireEvent.change(screen.getByRole("textbox"), { target: { value: "a" } });
    expect(container.textContent).toBe("a");
  });

  test("a number changed and typed back is clean", () => {
    const item = new Item();
    const dirty = trackDirty(item);
    const { enter } = bind(item, "price");
    enter("6");
    expect(dirty.isDirty).toBe(true);
    enter("5");
    expect(dirty.isDirty).toBe(false);
  });

  test("blank is null where that is allowed, and a space in a text is a space", () => {
    const item = new Item({ note: "x" });
    const weight = bind(item, "weight");
    weight.enter(" ");
    expect([item.weight, weight.box.value, weight.error()]).toEqual([null, " ", undefined]);
    weight.enter("2");
    expect(item.weight).toBe(2);
    weight.unmount();
    const note = bind(item, "note", { as: "textarea" });
    for (const text of [" ", "a\nb", "12", ""]) {
      note.enter(text);
      expect(item.note).toBe(text || null);
    }
  });

  test.each(["note", "weight", "price", "code"])(
    "tabbing through %s writes nothing",
    async (key) => {
      const item = new Item({ weight: null, price: 0.1 + 0.2 });
      const events: unknown[] = [];
      onChange(item, (event) => events.push(event));
      const { box, error } = bind(item, key);
      await userEvent.tab();
      expect(document.activeElement).toBe(box);
      await userEvent.tab();
      expect([events, error()]).toEqual([[], undefined]);
    },
  );
});

describe("rules", () => {
  test("refused text stays, after blur too, and the model keeps its last good value", async () => {
    const item = new Item();
    const { box, error, binding } = bind(item, "stock");
    await userEvent.tripleClick(box);
    await userEvent.keyboard("150{Tab}");
    expect([box.value, error(), binding().value]).toEqual(["150", "must be at most 100", 15]);
    expect([item.stock, box.getAttribute("aria-invalid")]).toEqual([15, "true"]);
  });

  test("a form does not submit while a box holds refused text", () => {
    const { box, enter, binding } = bind(new Item(), "stock");
    enter("1x");
    expect([box.checkValidity(), box.validationMessage]).toEqual([false, binding().error]);
    enter("1");
    expect([box.checkValidity(), box.hasAttribute("aria-invalid")]).toEqual([true, false]);
  });

  test("clamping lets the typing go on, and shows the stored value on blur", async () => {
    const item = new Item();
    const { box, error } = bind(item, "level");
    await userEvent.tripleClick(box);
    await userEvent.keyboard("2");
    expect([box.value, item.level, error()]).toEqual(["2", 10, undefined]);
    await userEvent.keyboard("50");
    expect([box.value, item.level]).toEqual(["250", 100]);
    await userEvent.tab();
    expect(box.value).toBe("100");
  });

  test("a schema's output is stored, and shown on blur", async () => {
    const item = new Item();
    const { box, error } = bind(item, "code");
    await userEvent.clear(box);
    expect(error()).toBe("is needed");
    await userEvent.keyboard("a b ");
    expect([box.value, item.code]).toEqual(["a b ", "A B"]);
    await userEvent.tab();
    expect(box.value).toBe("A B");
  });

  test("a broken invariant is an error, and Enter tries again", async () => {
    const range = new Range();
    const { box, enter, error } = bind(range, "low");
    enter("9");
    expect([error(), range.low]).toEqual(["low must not exceed high", 1]);
    act(() => void range.setHigh(10));
    await userEvent.tab();
    expect([box.value, range.low]).toEqual(["9", 1]);
    await userEvent.keyboard("{Enter}");
    expect([error(), range.low]).toEqual([undefined, 9]);
  });

  test("a readonly field cannot be edited", () => {
    const item = new Item();
    const { box, binding, error } = bind(item, "id");
    act(() => binding().setValue("y"));
    expect([box.readOnly, box.value, error()]).toEqual([true, "x1", "is readonly"]);
  });

  test("bounds become attributes, and a number pad is asked for only with no minus", () => {
    const stock = bind(new Item(), "stock");
    expect([stock.box.min, stock.box.max, stock.box.inputMode]).toEqual(["0", "100", "numeric"]);
    stock.unmount();
    expect(bind(new Item(), "price").binding().inputProps).not.toHaveProperty("inputMode");
  });
});

describe("a getter with a setter", () => {
  test("is edited like a field", () => {
    const item = new Item({ stock: 24 });
    const { box, enter } = bind(item, "dozens", { locale: "en" });
    expect(box.value).toBe("2");
    enter("0.50");
    expect([item.stock, box.value]).toEqual([6, "0.50"]);
    act(() => void item.setStock(36));
    expect(box.value).toBe("3");
  });

  test.each([
    ["9", "Stock must be at most 100"],
    ["7", "cannot be seven"],
    ["", "must be a number"],
  ])("refuses %j with %j", (text, reason) => {
    const { enter, error } = bind(new Item(), "dozens");
    enter(text);
    expect(error()).toBe(reason);
  });
});

describe("a change from outside", () => {
  test("replaces the text and the error, and a redo does not bring them back", () => {
    const item = new Item();
    const history = trackHistory(item);
    const { box, enter, error } = bind(item, "price");
    enter("07");
    enter("07x");
    act(history.undo);
    expect([box.value, error(), box.checkValidity()]).toEqual(["5", undefined, true]);
    act(history.redo);
    expect([box.value, error()]).toEqual(["7", undefined]);
  });

  test("by a reset replaces accepted text", () => {
    const item = new Item();
    const dirty = trackDirty(item);
    const { box, enter } = bind(item, "price");
    enter("08");
    act(() => dirty.reset());
    expect(box.value).toBe("5");
  });

  test.each([
    ["everything", () => [], "5"],
    ["the list", (order) => [order, "items"], "5"],
    ["the item", (order) => [order.items[0]], "5"],
    ["the field", (order) => [order.items[0], "price"], "5"],
    ["another field", (order) => [order.items[0], "stock"], "abc"],
    ["another item", (order) => [order.items[1]], "abc"],
  ])("by a reset of %s clears refused text just if it covers it", (_, scope: any, shown) => {
    const order = new (Model({ items: field.list(Item) }))({ items: [{}, {}] });
    const dirty = trackDirty(order);
    const { box, enter } = bind(order.items[0], "price");
    enter("abc");
    act(() => dirty.reset(...scope(order)));
    expect(box.value).toBe(shown);
  });

  test("to another field leaves the text alone", () => {
    const item = new Item();
    const { box, enter, update } = bind(item, "price");
    enter("-");
    act(() => void item.setName("ink"));
    update();
    expect(box.value).toBe("-");
  });

  test.each([
    ["model", { model: new Item() }],
    ["key", { name: "stock" }],
    ["locale", { locale: "de" }],
  ])("of the %s drops the text, though the value is equal", (_, props: any) => {
    const item = new Item();
    const { box, enter, error, update } = bind(item, "price", { locale: "en" });
    enter("5x");
    update(props);
    expect([box.value, error()]).toEqual(["5", undefined]);
    enter("6");
    expect((props.model ?? item)[props.name ?? "price"]).toBe(6);
  });
});

test("setValue is stable, drops held text, and turns a refusal into an error", () => {
  const item = new Item();
  const { box, enter, error, binding } = bind(item, "stock");
  const { setValue } = binding();
  enter("x");
  act(() => setValue(5));
  expect([box.value, error()]).toEqual(["5", undefined]);
  act(() => setValue(-1));
  expect([box.value, error(), item.stock]).toEqual(["5", "must be at least 0", 5]);
  expect(binding().setValue).toBe(setValue);
});

describe("IME composition", () => {
  test("is neither written nor judged until it ends", () => {
    const item = new Item();
    const { box, enter, error } = bind(item, "price");
    fireEvent.compositionStart(box);
    enter("い");
    expect([box.value, error(), item.price]).toEqual(["い", undefined, 5]);
    enter("１２");
    fireEvent.compositionEnd(box);
    expect([box.value, item.price]).toEqual(["１２", 12]);
    enter("3");
    expect(item.price).toBe(3);
  });

  test("is not interrupted by a change from outside", () => {
    const item = new Item();
    const { box, enter } = bind(item, "name");
    fireEvent.compositionStart(box);
    enter("にほ");
    act(() => void item.setName("other"));
    expect(box.value).toBe("にほ");
    fireEvent.compositionEnd(box);
    expect(item.name).toBe("にほ");
  });
});

test.each([
  [{ model: {}, name: "x" }, "useField() got {}"],
  [{ name: "nmae" }, 'Item has no field or getter with a setter "nmae". Use one of: name,'],
  [{ name: "value" }, "Item.value has no setter. Add one, or show it with useValue()."],
  [{ name: "price", locale: "en_US" }, '"en_US" is not a locale'],
])("%j is a clear error", (props, message) => {
  const run = () => renderToString(<Bound model={new Item()} {...props} />);
  expect(run).toThrow(SettleError);
  expect(run).toThrow(message);
});
