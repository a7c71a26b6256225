import { act, screen, waitFor, within } from "@testing-library/react";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { click, inspector, load, textOf } from "./course";

const answers = () => act(() => vi.advanceTimersByTimeAsync(10_000));
const rows = () =>
  within(screen.getByRole("table")).getAllByRole<HTMLTableRowElement>("row").slice(1);
const titles = (where = (_row: HTMLTableRowElement) => true) =>
  rows()
    .filter(where)
    .map((row) => row.cells[0].textContent);
const likedHere = () => titles((row) => !!row.querySelector("[aria-pressed=true]"));
const likedOnServer = () => titles((row) => row.cells[2].textContent === "liked");
const like = (...songs: string[]) => songs.forEach((title) => click(`Like ${title}`));
const push = () => click("Push a song from the server");
const canUndo = () =>
  screen.getByRole("button", { name: "Undo" }).getAttribute("aria-disabled") === "false";

beforeEach(async () => {
  await load("server");
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
});

afterEach(async () => {
  if (vi.isFakeTimers()) await answers();
  vi.useRealTimers();
});

test("likes show at once, and only the refused one is taken back", async () => {
  like("Morning Ferry", "Static", "Moon over Gravel");
  expect([likedHere().length, likedOnServer().length]).toEqual([3, 0]);
  expect(textOf("Requests")).toBe("Waiting for 3 answers…");
  await answers();
  expect(likedHere()).toEqual(["Morning Ferry", "Moon over Gravel"]);
  expect(likedOnServer()).toEqual(likedHere());
  expect(textOf("Requests")).toContain("“Static” has been withdrawn.");
});

test("undo passes over a push and a refused like, and tells the server", async () => {
  like("Morning Ferry", "Moon over Gravel", "Static");
  push();
  await answers();
  click("Undo");
  expect(titles()).toEqual(["Mild Weather", "Morning Ferry", "Static", "Moon over Gravel"]);
  expect(likedHere()).toEqual(["Morning Ferry"]);
  expect(likedOnServer()).toHaveLength(2);
  await answers();
  expect(likedOnServer()).toEqual(["Morning Ferry"]);
  click("Undo");
  expect([likedHere(), canUndo()]).toEqual([[], false]);
});

test("a like that is undone before its answer ends unliked on both sides", async () => {
  like("Morning Ferry", "Static");
  click("Undo");
  click("Undo");
  await answers();
  expect([likedHere(), likedOnServer(), canUndo()]).toEqual([[], [], false]);
});

test("a like is refused if a push has removed its song meanwhile", async () => {
  push();
  like("Mild Weather");
  push();
  await answers();
  expect(textOf("Requests")).toContain("has left the playlist");
  expect([titles()[0], titles().length, likedHere()]).toEqual(["Moss and Wire", 4, []]);
});

test("a task ends on the last search and a bare await on the slowest, with nothing to undo", async () => {
  click("Type “moon” quickly");
  expect(textOf("With task")).toContain("pending");
  await answers();
  expect(textOf("With task")).toContain("currentFor “moon”: Moon over Gravel, Half a Moon");
  expect(textOf("With a bare await")).toContain("out of dateFor “m”:");
  expect(canUndo()).toBe(false);
});

test("the timeline shows the origin and the taking back", async () => {
  like("Static");
  push();
  await answers();
  vi.useRealTimers();
  await waitFor(() => expect(inspector().textContent).toMatch(/taken back.*push\s+from server/));
});

test("an undo that the server refuses is taken back too", async () => {
  like("Static", "Static");
  click("Undo");
  expect(likedHere()).toEqual(["Static"]);
  await answers();
  expect([likedHere(), likedOnServer()]).toEqual([[], []]);
});
