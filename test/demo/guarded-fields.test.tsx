import { screen } from "@testing-library/react";
import { beforeEach, expect, test } from "vitest";
import { open, outcomes, press, retype, textOf } from "./course";

const box = (name: string) => screen.getByRole<HTMLInputElement>("textbox", { name });

beforeEach(() => open("guarded-fields"));

test.each(["9", "fast", ""])(
  "a speed of %j stays in its box, and out of the model",
  async (text) => {
    await retype(box("Speed"), text);
    expect(box("Speed").value).toBe(text);
    expect(box("Speed").getAttribute("aria-invalid")).toBe("true");
    expect(textOf("player.speed")).toBe("1");
  },
);

test("a blank nullable field is null", async () => {
  await retype(box("Sleep after (minutes)"), "");
  expect(textOf("player.sleepAfter")).toBe("null");
  expect(box("Sleep after (minutes)").getAttribute("aria-invalid")).toBeNull();
});

test("a bound refuses, or clamps if asked to", async () => {
  await press("Too fast");
  expect(outcomes()).toContain("Player.speed refuses 9");
  await press("Too loud");
  expect([textOf("player.speed"), textOf("player.volume")]).toEqual(["1", "100"]);
});

test("only the owner writes the window's size", async () => {
  await press("From outside");
  expect(outcomes()).toMatch(/Player.width.*readonly/);
  await press("Ask the owner");
  expect(outcomes()).toContain("1280 × 720");
});

test("a list of fixed length takes new values, but no new items", async () => {
  await press("Add a band");
  expect(outcomes()).toMatch(/ValidationError: Player.bands/);
  await press("Boost the bass");
  expect(outcomes()).toContain("the bands are 6, 0, 0.");
});

test("one caller works on a field and on the getter that replaced it", async () => {
  await press("Snooze both");
  expect(textOf("Old timer")).toContain('10 minutesStores {"minutes":10}');
  expect(textOf("New timer")).toContain('10 minutesStores {"seconds":600}');
});
