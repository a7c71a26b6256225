import { act, fireEvent, screen, within } from "@testing-library/react";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { click, load, textOf } from "./course";

const SAVED = "Planning, in Nook\nPeople: 3 · Guests: 1 · Cost: 20";

const control = (label: string) => screen.getByLabelText<HTMLInputElement>(label);
const enter = (label: string, value: string) =>
  fireEvent.change(control(label), { target: { value } });
const shown = () =>
  within(screen.getByRole("form"))
    .queryAllByRole("alert")
    .map((alert) => alert.textContent)
    .filter(Boolean);
const listed = () =>
  [...(screen.queryByLabelText<HTMLTableElement>("Problems")?.tBodies[0].rows ?? [])].map(
    ({ cells }) => `${cells[0].textContent} ${cells[1].textContent}`,
  );
const answer = () => act(() => vi.advanceTimersByTimeAsync(10_000));

beforeEach(async () => {
  await load("forms");
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
});

afterEach(async () => {
  await answer();
  vi.useRealTimers();
});

test("Save shows every problem at once, focuses the first, and changes nothing", async () => {
  click("Make mistakes");
  expect(listed()).toEqual([
    "/title required",
    "/people invariant",
    "/hours max",
    "/guests/0/email check",
  ]);
  expect(shown()).toEqual([]);
  click("Save");
  expect(screen.queryByRole("button", { name: "Saving…" })).toBeNull();
  await answer();
  expect(shown()).toEqual([
    "is required",
    "must fit the room's 4 seats",
    "must be at most 8",
    "must be like a@b.org",
  ]);
  expect(document.activeElement).toBe(control("Title"));
  expect(textOf("The real booking")).toBe(SAVED);
  click("Reset");
  expect([listed(), shown(), textOf("The draft")]).toEqual([[], [], SAVED]);
});

test("a problem shows once its field is left, and goes when another field makes room", () => {
  enter("People", "8");
  expect([listed(), shown()]).toEqual([["/people invariant"], []]);
  fireEvent.blur(control("People"));
  expect(shown()).toEqual(["must fit the room's 4 seats"]);
  enter("Room", "studio");
  expect([listed(), shown()]).toEqual([[], []]);
});

test("a missing link, text that is no number and a blank row are problems too", () => {
  enter("Room", "");
  enter("Hours", "two");
  click("Add a guest");
  expect(listed().toSorted()).toEqual([
    "/guests/1/email required",
    "/hours number",
    "/room required",
  ]);
  click("Remove guest 2");
  expect(listed()).toHaveLength(2);
  expect(document.activeElement).toBe(screen.getByRole("button", { name: "Add a guest" }));
});

test("the server's reason shows at its field, and only a save that succeeds is committed", async () => {
  enter("Room", "hall");
  click("Save");
  await answer();
  expect([listed(), shown()]).toEqual([["/room server"], ["is already booked"]]);
  expect(document.activeElement).toBe(control("Room"));
  enter("Room", "studio");
  click("Save");
  expect([listed(), textOf("The real booking")]).toEqual([[], SAVED]);
  await answer();
  expect(textOf("The real booking")).toBe("Planning, in Studio\nPeople: 3 · Guests: 1 · Cost: 50");
});
