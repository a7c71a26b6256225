import { act, fireEvent, screen, within } from "@testing-library/react";
import userEvent from "@testing-library/user-event";
import { beforeEach, expect, test } from "vitest";
import { open, press, textOf } from "./course";

function row(name: string) {
  const cells = within(screen.getByRole("rowheader", { name }).closest("tr")!).getAllByRole("cell");
  const [state, runs, hits, value] = cells.map((cell) => cell.textContent);
  return { state, runs: Number(runs), hits: Number(hits), value };
}

const GETTERS = ["label", "kilos", "price"];

async function readAll() {
  for (const name of GETTERS) await press(`Read ${name}`);
}

// Awaited as a whole, since the list suspends.
const readCarriers = () =>
  act(async () => void fireEvent.click(screen.getByRole("button", { name: "Read carriers" })));

beforeEach(() => open("dirty-flags"));

test("nothing runs until it is read, and a second read is a hit", async () => {
  await press("Add 1 kg");
  for (const name of GETTERS) expect(row(name)).toMatchObject({ state: "unread", runs: 0 });
  await press("Read price");
  await press("Read price");
  expect(row("price")).toEqual({ state: "fresh", runs: 1, hits: 1, value: "€13" });
  expect(row("label").runs).toBe(0);
});

test("one write invalidates several caches, and runs none", async () => {
  await readAll();
  await press("Add 100 g");
  expect(GETTERS.map((name) => row(name).state)).toEqual(["stale", "stale", "check"]);
  expect(GETTERS.map((name) => row(name).runs)).toEqual([1, 1, 1]);
});

test("an equal result stops the spread, and a different one does not", async () => {
  await readAll();
  await press("Add 100 g");
  await press("Read price");
  expect(row("kilos").runs).toBe(2);
  expect(row("price")).toMatchObject({ state: "fresh", runs: 1, value: "€10" });
  await press("Add 1 kg");
  await press("Read price");
  expect(row("price")).toMatchObject({ runs: 2, value: "€13" });
});

test("the carriers load at the first read, and again only for another zone", async () => {
  expect(textOf("Loads")).toBe("0");
  await readCarriers();
  await screen.findByText(/^Cargo bike/);
  await press("Add 1 kg");
  await readCarriers();
  expect(textOf("Loads")).toBe("1");

  await userEvent.selectOptions(screen.getByRole("combobox", { name: "Zone" }), "Abroad");
  expect(textOf("Loads")).toBe("1");
  await readCarriers();
  await screen.findByText(/^Night train/);
  expect(textOf("Loads")).toBe("2");
});
