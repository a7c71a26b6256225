import { screen } from "@testing-library/react";
import userEvent from "@testing-library/user-event";
import { beforeEach, expect, test } from "vitest";
import { open, press, retype, textOf } from "./course";

const snapshot = () => JSON.parse(textOf("Snapshot"));
const control = (label: string) => screen.getByLabelText<HTMLInputElement>(label);

beforeEach(() => open("accessors"));

test("the grid has a working control for every field", async () => {
  await retype(control("Title"), "Book fair");
  await retype(control("Type size"), "32");
  await userEvent.selectOptions(control("Theme"), "Moss");
  await userEvent.click(control("Framed"));
  await retype(control("Ratio"), "2:1");
  expect(snapshot()).toEqual({
    title: "Book fair",
    size: 32,
    theme: "Moss",
    framed: true,
    ratio: "2:1",
  });
  expect(screen.getByRole("row", { name: "size number 12 to 48" })).toBeTruthy();
});

test("generated setters chain, and set writes several fields", async () => {
  await press("Chain two setters");
  expect(snapshot()).toMatchObject({ theme: "Ember", size: 40 });
  await press("Set two at once");
  expect([control("Theme").value, control("Ratio").value]).toEqual(["Moss", "1:1"]);
});

test("the codec makes an object of text, and refuses text that is none", async () => {
  await retype(control("The ratio, as text"), "16:9");
  expect(screen.getByText("Ratio { width: 16, height: 9 }")).toBeTruthy();
  await retype(control("The ratio, as text"), "wide");
  expect(screen.getByText("must look like 16:9")).toBeTruthy();
  expect(snapshot().ratio).toBe("16:9");
});
