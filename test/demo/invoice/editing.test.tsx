import { fireEvent, screen } from "@testing-library/react";
import { describe, expect, test } from "vitest";
import { commandFor } from "../../../demo/invoice/view/keys";
import { box, descriptions, dirtyBoxes, openEditor, totals, warnsOnLeaving } from "./open-editor";

const SAMPLE = ["Rebinding, per hour", "Linen cloth, per metre", "Printed catalogue", "Postage"];

describe("editing an invoice", () => {
  test("an edit updates the totals by rate, and marks its cell until it is typed back", async () => {
    const { retype } = openEditor();
    await retype("Price, line 1", "50.5");
    expect(totals()).toEqual([
      "Net: 547.17",
      "Tax 0% on 8.49: 0.00",
      "Tax 7% on 152.25: 10.66",
      "Tax 19% on 386.43: 73.42",
      "Total EUR: 631.25",
    ]);
    expect(dirtyBoxes()).toEqual(["Price, line 1"]);
    expect(warnsOnLeaving()).toBe(true);

    await retype("Price, line 1", "48");
    expect(dirtyBoxes()).toEqual([]);
    expect(warnsOnLeaving()).toBe(false);
  });

  test("a price shows as typed, and with its cents once the box is left", async () => {
    const { retype, user } = openEditor();
    await retype("Price, line 1", "7.5");
    expect(box("Price, line 1").value).toBe("7.5");
    await user.tab();
    expect(box("Price, line 1").value).toBe("7.50");
  });

  test("the largest amounts are shown to the cent", async () => {
    const { retype } = openEditor();
    await retype("Quantity, line 4", "999999");
    await retype("Price, line 4", "999999999.99");
    expect(totals()).toContain("Tax 0% on 999,998,999,990,000.01: 0.00");
  });

  test("refused text is flagged, holds up saving, and goes with Escape", async () => {
    const { retype, press, user } = openEditor();
    await retype("Discount %, line 2", "150");
    const cell = box("Discount %, line 2");
    expect([cell.value, cell.getAttribute("aria-invalid")]).toEqual(["150", "true"]);
    expect(document.getElementById(cell.getAttribute("aria-describedby")!)?.textContent).toMatch(
      "Discount %, line 2: must be at most 100",
    );

    await press("Save");
    await screen.findByText(/not saved\. Discount %, line 2: must be at most 100/);
    expect(localStorage.length).toBe(0);
    expect(document.activeElement).toBe(cell);

    await user.keyboard("{Escape}");
    expect([cell.value, cell.getAttribute("aria-invalid")]).toEqual(["15", null]);
  });

  test("undo drops refused text before it takes back an edit elsewhere", async () => {
    const { retype, user } = openEditor();
    await retype("Invoice number", "7");
    await retype("Quantity, line 1", "x");
    await user.keyboard("{Control>}z{/Control}");
    expect([box("Quantity, line 1").value, box("Invoice number").value]).toEqual(["6.5", "7"]);
    await user.keyboard("{Control>}z{/Control}");
    expect(box("Invoice number").value).toBe("INV-0042");
  });

  test.each([
    ["{Control>}z{/Control}", "{Control>}y{/Control}"],
    ["{Control>}z{/Control}", "{Control>}{Shift>}Z{/Shift}{/Control}"],
    ["{Meta>}z{/Meta}", "{Meta>}{Shift>}z{/Shift}{/Meta}"],
  ])("%s undoes and %s redoes, while a cell has the focus", async (undo, redo) => {
    const { retype, user } = openEditor();
    await retype("Quantity, line 1", "9");
    await user.keyboard(undo);
    expect(box("Quantity, line 1").value).toBe("6.5");
    await user.keyboard(redo);
    expect(box("Quantity, line 1").value).toBe("9");
  });

  test("shortcuts work on a Cyrillic layout, and leave AltGr alone", () => {
    const keys = { code: "KeyZ", ctrlKey: true, metaKey: false, shiftKey: false };
    expect(commandFor({ ...keys, key: "я", altKey: false })).toBe("undo");
    expect(commandFor({ ...keys, key: "ż", altKey: true })).toBeUndefined();
  });

  test("a dirty mark and the focus follow a line that is moved by keyboard", async () => {
    const { retype, user, press } = openEditor();
    await retype("Quantity, line 1", "9");
    await user.keyboard("{Alt>}{ArrowDown}{ArrowDown}{/Alt}");
    expect(descriptions()).toEqual([SAMPLE[1], SAMPLE[2], SAMPLE[0], SAMPLE[3]]);
    expect(dirtyBoxes()).toEqual(["Quantity, line 3"]);
    expect(document.activeElement).toBe(box("Quantity, line 3"));
    await press("Move line 4 up");
    expect(descriptions()).toEqual([SAMPLE[1], SAMPLE[2], SAMPLE[3], SAMPLE[0]]);
  });

  test("a new line takes the focus and the tax rate above it", async () => {
    const { press, user } = openEditor();
    await press("Insert below line 3");
    await user.keyboard("Glue{Enter}{Enter}Tape");
    expect(descriptions()).toEqual([...SAMPLE.slice(0, 3), "Glue", "Postage", "Tape"]);
    expect(box("Tax %, line 4").value).toBe("7");
  });

  test("removing hands the focus on, down to an empty invoice", async () => {
    const { press, user } = openEditor();
    await press("Remove line 2");
    expect(descriptions()).toEqual(SAMPLE.toSpliced(1, 1));
    await user.keyboard("{Enter}{Enter}{Enter}");
    expect(totals()).toEqual(["Net: 0.00", "Total EUR: 0.00"]);
    await user.keyboard("{Enter}Glue");
    expect(descriptions()).toEqual(["Glue"]);
  });

  test.each(["New", "Revert"])("%s can be undone", async (command) => {
    const { press, retype } = openEditor();
    await retype("Description, line 1", "X");
    await press(command);
    expect(descriptions()).toEqual(command === "New" ? [""] : SAMPLE);
    await press("Undo");
    expect(descriptions()).toEqual(["X", ...SAMPLE.slice(1)]);
  });

  test("a due date before the issue date is refused", () => {
    openEditor();
    fireEvent.change(box("Due date"), { target: { value: "2001-01-01" } });
    expect(screen.getByText("Due date must not be before the issue date.")).toBeTruthy();
    expect(dirtyBoxes()).toEqual([]);
  });

  test("among 10,000 lines, the panel shows that an edit recomputes one line and the totals", async () => {
    const { press, retype } = openEditor();
    await press("Load 10,000 lines");
    await screen.findByText(/^Last edit/, {}, { timeout: 30_000 });
    expect(screen.getByText("10,000 lines")).toBeTruthy();
    expect(descriptions().length).toBeLessThan(20);

    await retype("Quantity, line 3", "0");
    await screen.findByText("1 write, 4 recomputes", {}, { timeout: 30_000 });

    await press("Undo");
    await press("Undo");
    expect(descriptions()).toEqual(SAMPLE);
    expect(warnsOnLeaving()).toBe(false);
  });
});
