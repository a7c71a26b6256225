import { screen, within } from "@testing-library/react";
import { beforeEach, expect, test } from "vitest";
import { click, load, textOf } from "./course";

const numberIn = (text: string) => Number(text.replaceAll(",", ""));
const reads = (...getters: string[]) =>
  getters.map((name) => numberIn(textOf(`Items read by ${name}`)));
const lowest = () =>
  within(screen.getByLabelText("Lowest stock")).getAllByRole("listitem")[0].textContent;

/** The result that both getters of a table give. */
function agreed(name: string) {
  const [plain, cached] = [...screen.getByLabelText<HTMLTableElement>(name).tBodies[0].rows].map(
    (row) => numberIn(row.cells[1].textContent),
  );
  expect(cached).toBe(plain);
  return plain;
}

function expectFewReads(getter: string) {
  expect(reads(getter)[0]).toBeGreaterThan(0);
  expect(reads(getter)[0]).toBeLessThanOrEqual(64);
}

beforeEach(() => load("long-lists"));

test.each(["100", "10,000"])(
  "after one edit among %s items, only the plain getter reads all",
  (label) => {
    const size = numberIn(label);
    click(label);
    expect(reads("plainWorth", "worth")).toEqual([size, size]);
    const before = agreed("Worth");
    click("Restock one item");
    expect(agreed("Worth")).toBeGreaterThan(before);
    expect(reads("plainWorth")).toEqual([size]);
    expectFewReads("worth");
  },
);

test("the query takes in an inserted and a sold-out item, and reads only their neighbours", () => {
  const before = agreed("Low items");
  click("Insert an item");
  expect([agreed("Low items"), lowest()]).toEqual([before + 1, "Item 1000: 1 left"]);
  expectFewReads("low");
  click("Sell out one item");
  expect([agreed("Low items"), lowest()]).toEqual([
    before + 2,
    expect.stringContaining(": 0 left"),
  ]);
  expect(reads("plainLow")).toEqual([1001]);
  expectFewReads("low");
});

test("a level that every item depends on costs the query a full pass, and the worth nothing", () => {
  const before = agreed("Low items");
  click("50");
  expect(agreed("Low items")).toBeGreaterThan(before);
  expect(reads("plainLow", "low", "plainWorth", "worth")).toEqual([1000, 1000, 0, 0]);
});
