import { screen, waitFor } from "@testing-library/react";
import { beforeEach, expect, test } from "vitest";
import { flip, inspector, open, positions, press, slide, textOf } from "./course";

const counts = () => [textOf("Recomputes"), textOf("Runs in plain MobX")];
const fields = () => positions("a", "b", "c");
const states = () =>
  [...inspector().querySelectorAll<HTMLElement>("button[data-state]")]
    .map((node) => node.dataset.state)
    .sort();

const EXPECTED = { "One by one": ["3", "3"], "In one batch": ["1", "1"], Coalesced: ["1", "3"] };
const WAYS = Object.keys(EXPECTED) as (keyof typeof EXPECTED)[];

beforeEach(() => open(""));

test("the first paint is one run on each side", () => {
  expect(counts()).toEqual(["1", "1"]);
});

test("each button changes all three fields and gives its count, after any button", async () => {
  // Every ordered pair of buttons occurs in this, and it outlasts the list of scenes.
  for (const index of [0, 0, 1, 0, 2, 1, 1, 2, 2, 0]) {
    const way = WAYS[index];
    const before = fields();
    await press(way);
    expect(counts(), way).toEqual(EXPECTED[way]);
    fields().forEach((value, field) => expect(value).not.toBe(before[field]));
  }
  expect(screen.getByText(/^in [1-9]\d* ms$/)).toBeTruthy();
});

test("a button skips values that the sliders have set already", async () => {
  // The first two scenes have these.
  slide("a", 22);
  slide("b", 20);
  expect(counts()).toEqual(["1", "1"]);
  await press("One by one");
  expect(counts()).toEqual(["3", "3"]);
});

test("the sliders go on from the values that are on screen, whichever class has them", async () => {
  await press("Coalesced");
  const [, b, c] = fields();
  slide("a", 3);
  await waitFor(() => expect(counts()).toEqual(["1", "1"]));
  expect(fields()).toEqual([3, b, c]);
  expect(inspector().getAttribute("aria-label")).toContain("CalmFractal");
});

test("unobserved getters stay dirty until Read cleans them, once", async () => {
  await flip("Show the result");
  slide("a", 80);
  slide("b", 60);
  expect(counts()).toEqual(["0", "0"]);
  await waitFor(() => expect(states()).toEqual(["check", "check", "check", "stale"]));

  await press("Read");
  expect(counts()).toEqual(["1", "1"]);
  await waitFor(() => expect(states()).toEqual(["fresh", "fresh", "fresh", "fresh"]));
  await press("Read");
  expect(counts()).toEqual(["0", "1"]);
});

test("showing the result again catches up in one run", async () => {
  await flip("Show the result");
  for (const way of WAYS) {
    await press(way);
    expect(counts()).toEqual(["0", "0"]);
  }
  await flip("Show the result");
  expect(counts()).toEqual(["1", "1"]);
  await press("One by one");
  expect(counts()).toEqual(["3", "3"]);
});
