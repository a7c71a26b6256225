import { beforeEach, expect, test } from "vitest";
import { open, positions, press, slide, textOf } from "./course";

const vector = () => positions("x", "y", "length", "angle");

beforeEach(() => open("writable-getters"));

test("x, y, length and angle can each be set, and the others follow", () => {
  slide("length", 2.5);
  expect(vector()).toEqual([2, 1.5, 2.5, 37]);
  slide("angle", 90);
  expect(vector()).toEqual([0, 2.5, 2.5, 90]);
  slide("x", -2.5);
  expect(vector()).toEqual([-2.5, 2.5, 3.5, 135]);
  slide("y", -2.5);
  expect(vector()).toEqual([-2.5, -2.5, 3.5, -135]);
});

test("names and indices are the same four items", () => {
  slide("r", 1);
  slide("[1]", 2);
  slide("b", 3);
  slide("[3]", 4);
  expect(positions("r", "g", "b", "a")).toEqual([1, 2, 3, 4]);
  expect(positions("[0]", "[1]", "[2]", "[3]")).toEqual([1, 2, 3, 4]);
});

test("a clone does not alias its original", async () => {
  await press("Clone the colour");
  slide("[0]", 200);
  expect(textOf("Original")).toBe("[200, 80, 210, 255]");
  expect(textOf("Clone")).toBe("[70, 80, 210, 255]");
});
