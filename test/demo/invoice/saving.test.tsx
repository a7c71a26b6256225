import { fireEvent, screen } from "@testing-library/react";
import { describe, expect, test, vi } from "vitest";
import fixture from "./fixtures/version-1.json?raw";
import { box, descriptions, dirtyBoxes, openEditor, warnsOnLeaving } from "./open-editor";

// Spelt out, as users' saved invoices are under this key.
const KEY = "mobx-settle.invoice";
const stored = () => localStorage.getItem(KEY);

describe("saving an invoice", () => {
  test("a saved invoice is clean, and opens again", async () => {
    const first = openEditor();
    await first.retype("Description, line 1", "<b>Glue</b>");
    await first.user.keyboard("{Control>}s{/Control}");
    await screen.findByText("Saved in this browser.");
    expect(dirtyBoxes()).toEqual([]);
    expect(warnsOnLeaving()).toBe(false);
    first.close();

    openEditor();
    expect(descriptions()[0]).toBe("<b>Glue</b>");
    expect(screen.getByText("Saved")).toBeTruthy();
  });

  test("full storage is named, and keeps both the old save and the edits", async () => {
    localStorage.setItem(KEY, fixture);
    localStorage.setItem("other", "x".repeat(4_999_000));
    const { user, press } = openEditor();
    await user.click(box("Notes"));
    await user.paste("n".repeat(2000));
    await press("Save");
    await screen.findByText(/not saved\. This browser's storage is full\. Use Export/);
    expect(stored()).toBe(fixture);
    expect(dirtyBoxes()).toEqual(["notes"]);
  });

  test("blocked storage is named, and the editor still works", async () => {
    vi.spyOn(window, "localStorage", "get").mockImplementation(() => {
      throw new DOMException("Access is denied", "SecurityError");
    });
    const { retype, press } = openEditor();
    expect(screen.getByText(/not available\. This browser blocks storage/)).toBeTruthy();
    await retype("Invoice number", "7");
    await press("Save");
    await screen.findByText(/not saved\. This browser blocks storage/);
    expect(dirtyBoxes()).toEqual(["number"]);
  });

  test.each([
    ["corrupt", fixture.slice(0, 200), /cannot be opened\. It is not valid JSON/],
    ["empty", "", /cannot be opened\. It is empty/],
    ["newer", fixture.replace('"version": 1', '"version": 2'), /cannot be opened.*version 2/],
  ])("%s stored text is kept until the user replaces it", async (_, text, message) => {
    localStorage.setItem(KEY, text);
    const { press } = openEditor();
    expect(screen.getByText(message)).toBeTruthy();
    await press("Save");
    await screen.findByText(/not saved\. Storage holds something/);
    expect(stored()).toBe(text);

    await press("Replace it with this invoice");
    await screen.findByText("Saved in this browser.");
    expect(stored()).toContain("INV-0042");
    expect(screen.queryByText(message)).toBeNull();
  });

  test("another tab's save is not overwritten, even with no event to tell of it", async () => {
    const { retype, press } = openEditor();
    await retype("Invoice number", "7");
    localStorage.setItem(KEY, fixture);
    await press("Save");
    await screen.findByText(/Another tab has saved/);
    expect(stored()).toBe(fixture);

    await press("Open that version");
    expect([box("Invoice number").value, warnsOnLeaving()]).toEqual(["INV-2030/07", false]);
    await press("Undo");
    expect([box("Invoice number").value, warnsOnLeaving()]).toEqual(["7", true]);
  });

  test("leave to replace one version does not cover a later one", async () => {
    const { press } = openEditor();
    localStorage.setItem(KEY, fixture);
    fireEvent(window, new StorageEvent("storage", { key: KEY }));
    const later = fixture.replace("CHF", "USD");
    localStorage.setItem(KEY, later);
    await press("Replace it with this invoice");
    await screen.findByText(/not saved/);
    expect(stored()).toBe(later);
  });

  test("the invoice stops reading Saved once storage is cleared", () => {
    localStorage.setItem(KEY, fixture);
    openEditor();
    localStorage.clear();
    fireEvent(window, new StorageEvent("storage", { key: null }));
    expect(screen.getByText("Not saved")).toBeTruthy();
  });
});
