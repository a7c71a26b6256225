import { screen, within } from "@testing-library/react";
import { beforeEach, expect, test } from "vitest";
import { flip, open, press, textOf } from "./course";

const negativeProducts = () =>
  within(screen.getByRole("list", { name: "Prices" }))
    .getAllByRole("listitem")
    .filter((item) => Number(item.textContent) < 0)
    .map((item) => item.title);

const runJobs = () => press("Run the nightly jobs");

beforeEach(() => open("who-changed-this"));

test("each night breaks one price, and not the one before", async () => {
  expect(negativeProducts()).toEqual([]);
  await runJobs();
  const first = negativeProducts();
  await runJobs();
  expect([first.length, negativeProducts().length]).toEqual([1, 1]);
  expect(negativeProducts()).not.toEqual(first);
  expect(textOf("Watchpoint")).toBe("Nothing caught.");
});

test("a watchpoint names the instance and its writer", async () => {
  await flip("Watch for a price that turns negative");
  await runJobs();
  expect(textOf("Watchpoint")).toContain(`${negativeProducts()[0]} went from 4 to -1`);
  expect(textOf("Watchpoint")).toMatch(/The writer: at Shop.applyCoupons \(Shop.ts:\d+/);
});

test("the log holds only the events that meet its condition", async () => {
  await flip("Log prices below 1");
  await runJobs();
  expect(textOf("Log")).toContain("Logged 3 of the last run’s 145 events.");
  expect(textOf("Log").match(/→ \S+/g)?.sort()).toEqual(["→ -1", "→ -1.2", "→ 0"]);
});
