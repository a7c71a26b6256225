import { waitFor } from "@testing-library/react";
import { beforeEach, expect, test } from "vitest";
import { inspector, open, outcomes, press, textOf } from "./course";

const renders = () =>
  ["Encoding", "Quality", "Subtitles"].map((name) => Number(textOf(`Renders of ${name}`)));

beforeEach(() => open("transactions"));

test("half of the pair is refused, and nothing renders", async () => {
  await press("Format alone");
  expect(outcomes()).toMatch(/InvariantError.*WebM needs VP9/);
  expect(textOf("Encoding")).toBe("MP4 with H.264");
  expect(renders()).toEqual([1, 1, 1]);
});

test("the pair is accepted, and only the component that reads it renders, once", async () => {
  await press("Both together");
  expect(textOf("Encoding")).toBe("WebM with VP9");
  expect(renders()).toEqual([2, 1, 1]);
  await press("Back to MP4");
  expect(textOf("Encoding")).toBe("MP4 with H.264");
  expect(renders()).toEqual([3, 1, 1]);
});

test("a failure rolls back the write before it", async () => {
  await press("Apply a bad preset");
  expect(outcomes()).toMatch(/ValidationError.*at most 100/);
  expect([textOf("Subtitles"), textOf("Quality")]).toEqual(["Off", "70"]);
  expect(renders()).toEqual([1, 1, 1]);
  await waitFor(() => expect(inspector().textContent).toMatch(/Apply preset.*subtitles/));
});
