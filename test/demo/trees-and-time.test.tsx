import { screen, within } from "@testing-library/react";
import { beforeEach, expect, test } from "vitest";
import { group, open, press, textOf } from "./course";

const breadcrumb = () => within(screen.getByRole("list", { name: "Breadcrumb" }));
const trail = () =>
  breadcrumb()
    .getAllByRole("button")
    .map((crumb) => crumb.textContent);
const select = (name: string) => press(name, group("Outline"));
const patches = () =>
  textOf("Patches")
    .match(/\{.*\}/g)!
    .map((line) => JSON.parse(line));

beforeEach(() => open("trees-and-time"));

test("the breadcrumb follows the selection, and leads back up", async () => {
  await select("Front wheel");
  expect(trail()).toEqual(["Picture", "Truck", "Wheels", "Front wheel"]);
  expect(screen.getByText("/items/1/items/2/items/1")).toBeTruthy();
  await press("Truck", breadcrumb());
  expect(trail()).toEqual(["Picture", "Truck"]);
});

test("an edit comes out as a patch to the deepest path, and is drawn", async () => {
  await select("Cab");
  await press("Nudge");
  expect(patches()).toEqual([{ op: "replace", path: "/items/1/items/1/at/x", value: 48 }]);
  expect(document.querySelector(".drawing .selected")?.getAttribute("transform")).toBe(
    "translate(48 0)",
  );
});

test("groups nest, and hold shapes of any kind", async () => {
  await press("Add group");
  await press("Add circle");
  await press("Add square");
  expect(trail()).toEqual(["Picture", "Truck", "Group 1", "Square 3"]);
  expect(patches()).toMatchObject([
    { op: "add", path: "/items/1/items/3/items/1", value: { $type: "square" } },
  ]);
  expect(screen.getByRole("img", { name: "A picture of 7 shapes" })).toBeTruthy();
});

test("a move to another group is one step, to undo and to redo", async () => {
  await select("Back wheel");
  await press("Move out");
  await press("Undo");
  expect(trail()).toEqual(["Picture", "Truck", "Wheels", "Back wheel"]);
  expect(screen.getByRole("button", { name: "Undo" }).getAttribute("aria-disabled")).toBe("true");
  await press("Redo");
  expect(trail()).toEqual(["Picture", "Truck", "Back wheel"]);
});

test("undo brings back the same instance, so it is still selected", async () => {
  await select("Wheels");
  await press("Remove");
  expect(trail()).toEqual(["Picture"]);
  expect(screen.getByRole("img", { name: "A picture of 3 shapes" })).toBeTruthy();
  await press("Undo");
  expect(trail()).toEqual(["Picture", "Truck", "Wheels"]);
});
