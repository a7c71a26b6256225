import { act, fireEvent, screen } from "@testing-library/react";
import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { flip, group, open, press, retype, textOf } from "./course";

const box = (scope: string, name: string) =>
  group(scope).getByRole<HTMLInputElement>("textbox", { name });
const draftNights = () => box("Draft", "Nights in the draft");

beforeEach(() => open("unsaved-changes"));

test("a mark climbs from a field to the trip, and typing the old value clears it", async () => {
  await retype(box("Stop 2", "Nights"), "5");
  expect(group("Stop 2").getByText("dirty")).toBeTruthy();
  expect(group("Stop 1").getByText("clean")).toBeTruthy();
  expect(textOf("Unsaved")).toBe("dirty /stops/1/nights");
  await retype(box("Stop 2", "Nights"), "2");
  expect(textOf("Unsaved")).toBe("clean");
});

test("reverting one field leaves the others dirty", async () => {
  await retype(box("Stop 1", "City"), "Faro");
  await retype(box("Stop 1", "Nights"), "5");
  await press("Revert City");
  expect(box("Stop 1", "City").value).toBe("Lisbon");
  expect(document.activeElement).toBe(box("Stop 1", "City"));
  expect(textOf("Unsaved")).toBe("dirty /stops/0/nights");
});

describe("a draft", () => {
  beforeEach(async () => {
    await press("Draft stop 1");
    await retype(draftNights(), "7");
  });

  test("leaves no trace when it is cancelled", async () => {
    expect(textOf("Unsaved")).toBe("clean");
    await press("Cancel");
    expect(screen.queryByRole("group", { name: "Draft" })).toBeNull();
    expect(box("Stop 1", "Nights").value).toBe("3");
  });

  test("merges with a change to another field", async () => {
    await retype(box("Stop 1", "City"), "Faro");
    await press("Apply");
    expect([box("Stop 1", "City").value, box("Stop 1", "Nights").value]).toEqual(["Faro", "7"]);
  });

  test("stops at a conflict, until it is told to overwrite", async () => {
    await press("Change its nights from elsewhere");
    await press("Apply");
    expect(screen.getByRole("alert").textContent).toContain("both changed /nights");
    expect(box("Stop 1", "Nights").value).toBe("4");
    await press("Overwrite");
    expect(box("Stop 1", "Nights").value).toBe("7");
  });
});

describe("a slow save", () => {
  afterEach(() => void vi.useRealTimers());

  async function saveWhileEditing() {
    await retype(box("Stop 1", "City"), "Faro");
    vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
    fireEvent.click(screen.getByRole("button", { name: "Save" }));
    fireEvent.change(box("Stop 2", "City"), { target: { value: "Braga" } });
    expect(textOf("Saving")).toContain("Saving…");
    await act(() => vi.runOnlyPendingTimersAsync());
  }

  test("cleans what was sent, and not what was edited meanwhile", async () => {
    await saveWhileEditing();
    expect(textOf("Saving")).toContain("Saved.");
    expect(textOf("Unsaved")).toBe("dirty /stops/1/city");
  });

  test("changes nothing when it fails", async () => {
    await flip("Make the server fail");
    await saveWhileEditing();
    expect(textOf("Saving")).toContain("The server is down.");
    expect(textOf("Unsaved")).toBe("dirty /stops/0/city /stops/1/city");
  });
});
