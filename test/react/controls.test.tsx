import { act, fireEvent, render, screen } from "@testing-library/react";
import userEvent from "@testing-library/user-event";
import { field, Model } from "mobx-settle";
import { useField } from "mobx-settle/react";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { bind, failOnWarnings } from "./support.js";

failOnWarnings();

const holding = (declared, options?) => new (Model({ it: declared }, options))() as any;
const selectOf = (...texts: string[]) => ({
  as: "select",
  children: texts.map((text) => (
    <option key={text} value={text}>
      [{text}]
    </option>
  )),
});

describe("a checkbox", () => {
  test.each([false, true])("toggles a boolean (coalesce: %s)", async (coalesce) => {
    const model = holding(false, { coalesce });
    const { box } = bind(model, "it");
    await userEvent.click(box);
    expect([box.type, box.checked, model.it]).toEqual(["checkbox", true, true]);
    await userEvent.click(box);
    expect([box.checked, model.it]).toEqual([false, false]);
    await act(async () => void model.setIt(true));
    expect(box.checked).toBe(true);
  });

  test("that is refused springs back, and says why until it loses the focus", async () => {
    const { box, error } = bind(holding(field(true, { check: (on) => on || "is needed" })), "it");
    await userEvent.click(box);
    expect([box.checked, error(), box.checkValidity()]).toEqual([true, "is needed", true]);
    await userEvent.tab();
    expect(error()).toBeUndefined();
  });

  test("is disabled for a readonly field", () => {
    expect(bind(holding(field(true, { readonly: true })), "it").box.disabled).toBe(true);
  });
});

describe("a select", () => {
  const [small, large] = [{ size: 1 }, { size: 2 }];
  const equals = (a, b) => a.size === b.size;

  test.each([
    ["strings", field("a", { oneOf: ["a", "b"] }), "a", "b", "b"],
    ["an empty string", field("a", { oneOf: ["a", ""] }), "a", "", ""],
    ["numbers", field(0.5, { oneOf: [0.5, 1.125] }), "0.5", "1.125", 1.125],
    ["numbers with no oneOf", 0.5, "0.5", "1.125", 1.125],
    ["booleans", true, "true", "false", false],
    ["null", field<number | null>(0, { oneOf: [0, 1], nullable: true }), "0", "", null],
    ["from null", field<number | null>(null, { oneOf: [0, 1] }), "", "0", 0],
    ["look-alikes, by index", field<any>(1, { type: "any", oneOf: [1, "1"] }), "0", "1", "1"],
    ["objects, by index", field(small, { oneOf: [small, large], equals }), "0", "1", large],
  ])("chooses among %s, whatever the locale", async (_, declared, before, after, expected) => {
    const model = holding(declared);
    const { box, error } = bind(model, "it", { locale: "de", ...selectOf(after, before) });
    expect(box.value).toBe(before);
    await userEvent.selectOptions(box, after);
    expect([model.it, box.value, error()]).toEqual([expected, after, undefined]);
  });

  test.each([
    ["", "must be chosen"],
    ["c", 'must be one of "a", "b"'],
  ])("springs back from the option %j", async (text, reason) => {
    const model = holding(field("a", { oneOf: ["a", "b"] }));
    const { box, error } = bind(model, "it", selectOf("a", text));
    await userEvent.selectOptions(box, text);
    expect([box.value, error()]).toEqual(["a", reason]);
  });
});

test.each(["range", "number"])("a %s input keeps its decimal point in any locale", (type) => {
  const model = holding(0.5);
  const { box, enter } = bind(model, "it", { locale: "de", type, step: "any" });
  expect(box.value).toBe("0.5");
  enter("1.125");
  expect(model.it).toBe(1.125);
});

test("a slider is read with a decimal point even when the caller has replaced the ref", () => {
  const model = holding(1);
  bind(model, "it", { locale: "de", type: "range", step: "any", ref: null }).enter("1.125");
  expect(model.it).toBe(1.125);
});

test("a text box that shares its props with a slider does not take a comma for grouping", () => {
  const model = holding(1);
  function Pair() {
    const { inputProps, error } = useField(model, "it", { locale: "de" });
    return (
      <>
        <input {...inputProps} type="range" />
        <input {...inputProps} title={error} />
      </>
    );
  }
  render(<Pair />);
  const box = screen.getByRole("textbox");
  fireEvent.change(box, { target: { value: "1,500" } });
  expect([model.it, box.title]).toEqual([1, 'must use "." for decimals, not ","']);
});

describe("a field that starts empty", () => {
  test.each([
    ["type", field(null, { type: "number" }), 12],
    ["a bound", field<number | null>(null, { min: 0 }), 12],
    ["integer", field(null, { integer: true }), 12],
    ["a number schema", field(null, { schema: z.number().min(5).nullable() }), 12],
    ["a text schema", field(null, { schema: z.string().min(2).nullable() }), "12"],
    ["nothing", field(null), "12"],
  ])("takes its kind of value from %s", (_, declared, expected) => {
    const model = holding(declared);
    bind(model, "it").enter("12");
    expect(model.it).toBe(expected);
  });

  test("stays a number field after it has held a number", () => {
    const model = holding(field<number | null>(null)).setIt(1);
    const { enter } = bind(model, "it");
    enter("");
    enter("2");
    expect(model.it).toBe(2);
  });

  test("goes back to undefined, if that is its default", () => {
    const model = holding(undefined).setIt("a");
    bind(model, "it").enter("");
    expect(model.it).toBeUndefined();
  });
});

test("a codec field is edited in its encoded form", () => {
  const codec = { encode: (url: URL) => url.href, decode: (text: string) => new URL(text) };
  const model = holding(field(() => new URL("https://a.test/"), { codec }));
  const { box, enter, error } = bind(model, "it");
  expect(box.value).toBe("https://a.test/");
  enter("https:");
  expect([model.it.host, box.value]).toEqual(["a.test", "https:"]);
  expect(error()).toContain("Invalid URL");
  enter("https://b.test");
  expect([model.it.host, box.value, error()]).toEqual(["b.test", "https://b.test", undefined]);
  fireEvent.blur(box);
  expect(box.value).toBe("https://b.test/");
});

test.each([
  [["a"], '["a"]', '[ "b" ]', ["b"]],
  [{ x: 1 }, '{"x":1}', '{ "x": 2 }', { x: 2 }],
  [new Set([1]), "[1]", "[ 2 ]", new Set([2])],
  [new Map([["a", 1]]), '{"a":1}', '{ "b": 2 }', new Map([["b", 2]])],
])("plain data such as %o is edited as JSON", (initial, shown, typed, expected) => {
  const model = holding(initial);
  const { box, enter, error, binding } = bind(model, "it");
  expect(box.value).toBe(shown);
  enter(typed.slice(0, -1));
  expect([error(), binding().value]).toEqual(["must be valid JSON", initial]);
  enter(typed);
  expect([box.value, binding().value]).toEqual([typed, expected]);
});

test("data that JSON would alter is shown, but cannot be edited", () => {
  const model = holding([new Date(0)]);
  const { box, enter } = bind(model, "it");
  expect([box.readOnly, box.value]).toEqual([true, "Array"]);
  enter("[]");
  expect(model.it).toHaveLength(1);
});
