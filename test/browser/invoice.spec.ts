import { readFileSync } from "node:fs";
import { expect, type Page } from "@playwright/test";
import { expectAccessible, expectNoSidewaysScroll, test } from "./support";

const KEY = "mobx-settle.invoice";
const fixture = readFileSync(
  new URL("../demo/invoice/fixtures/version-1.json", import.meta.url),
  "utf8",
);

const box = (page: Page, label: string) => page.getByLabel(label, { exact: true });
const press = (page: Page, name: string) => page.getByRole("button", { name, exact: true }).click();
const total = (page: Page) => page.getByRole("row", { name: /^Total/ }).getByRole("cell");
const scrollTable = (page: Page, share: number) =>
  page
    .locator(".invoice-scroller")
    .evaluate((table, share) => (table.scrollTop = table.scrollHeight * share), share);

const importFile = (page: Page, buffer: Buffer) =>
  box(page, "File to import").setInputFiles({ name: "a.json", mimeType: "text/plain", buffer });

async function downloaded(page: Page, button: string) {
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, button)]);
  return { name: download.suggestedFilename(), text: readFileSync(await download.path(), "utf8") };
}

test.beforeEach(async ({ page }) => {
  await page.goto("#/invoice");
  await expect(total(page)).toHaveText(/^611[.,]91$/);
});

test("an edit is undone by keyboard, saved, and there after a reload", async ({ page }) => {
  const price = box(page, "Price, line 1");
  await price.fill("50.5");
  await expect(total(page)).toHaveText("631.25");
  await page.keyboard.press("Control+z");
  await expect(price).toHaveValue("48.00");
  await page.keyboard.press("Control+Shift+z");
  await page.keyboard.press("Control+s");
  await expect(page.getByText("Saved", { exact: true })).toBeVisible();
  await page.reload();
  await expect(price).toHaveValue("50.50");
});

test("unsaved work survives a visit to a lesson, and closing asks first", async ({ page }) => {
  await box(page, "Price, line 1").fill("50.5");
  await page.getByRole("link", { name: "mobx-settle" }).click();
  await expect(total(page)).toBeHidden();
  const asked = page.waitForEvent("dialog");
  await page.close({ runBeforeUnload: true });
  expect((await asked).type()).toBe("beforeunload");
  await (await asked).dismiss();

  await page.getByRole("link", { name: "Invoice editor" }).click();
  await expect(total(page)).toHaveText("631.25");
  await press(page, "Undo");
  await expect(total(page)).toHaveText("611.91");
});

test("among 10,000 lines, an edit reruns one line and the totals", async ({ page }) => {
  await press(page, "Load 10,000 lines");
  await press(page, "Save");
  await box(page, "Quantity, line 1").focus();
  await page.keyboard.press("Control+End");
  const last = box(page, "Quantity, line 10000");
  await expect(last).toBeFocused();
  await expect(last).toBeInViewport();
  expect(await page.locator(".invoice-row").count()).toBeLessThan(30);

  await page.keyboard.press("0");
  await expect(page.getByText(/^Last edit/)).toHaveText(/: 4 getters ran, [\d.,]+ ms of work/);
  const panel = page.getByRole("region", { name: /^Inspector/ });
  await expect(panel).toContainText("1 write, 4 recomputes");
  await expect(panel).toContainText("/lines/9999/net");
  await expect(page.locator(".invoice-box.dirty")).toHaveCount(1);
  await panel
    .getByRole("button", { name: /taxRows/ })
    .first()
    .click();
  await expect(panel).toContainText(/Items read\s*\d\d? of 10,000/);

  await last.blur();
  await scrollTable(page, 0);
  await expect(last).toHaveCount(0);
  await page.keyboard.press("Control+z");
  await expect(last).toBeInViewport();
  await expect(last).not.toHaveValue("0");
});

test("refused text outlasts scrolling, and Save leads back to it", async ({ page }) => {
  await press(page, "Load 10,000 lines");
  const price = box(page, "Price, line 2");
  await price.fill("12 euros");
  await price.blur();
  await scrollTable(page, 0.5);
  await expect(box(page, "Price, line 5003")).toBeAttached();
  await press(page, "Save");
  await expect(price).toBeInViewport();
  await expect(price).toHaveValue("12 euros");
});

test("a line keeps the focus as it is moved out of the rows first in sight", async ({ page }) => {
  await press(page, "Load 10,000 lines");
  await box(page, "Description, line 1").focus();
  for (let step = 0; step < 20; step++) await page.keyboard.press("Alt+ArrowDown");
  const moved = box(page, "Description, line 21");
  await expect(moved).toBeFocused();
  await expect(moved).toBeInViewport();
  await expect(moved).toHaveValue(/lot 1$/);
});

test("a UTF-16 file from Windows imports, exports clean, and can be undone", async ({ page }) => {
  await importFile(page, Buffer.from(`\uFEFF${fixture.replaceAll("\n", "\r\n")}`, "utf16le"));
  await expect(total(page)).toHaveText("181.59");
  expect(await downloaded(page, "Export")).toEqual({ name: "INV-2030-07.json", text: fixture });
  await press(page, "Undo");
  await expect(total(page)).toHaveText("611.91");
});

test("a broken file is explained, and changes nothing", async ({ page }) => {
  await box(page, "Price, line 1").fill("50.5");
  await importFile(page, Buffer.from(fixture.replace("10.005", '"ten"')));
  await expect(page.getByRole("alert")).toContainText(/a.json was not imported.*line 3, "price"/);
  await expect(total(page)).toHaveText("631.25");
  await expect(box(page, "Invoice number")).toHaveValue("INV-0042");
});

test("corrupt stored text can be downloaded", async ({ page }) => {
  const text = fixture.slice(0, 300);
  await page.evaluate(([key, text]) => localStorage.setItem(key!, text!), [KEY, text]);
  await page.reload();
  expect((await downloaded(page, "Download the stored text")).text).toBe(text);
  await expectAccessible(page);
});

test("a save in another tab is announced, and can be opened", async ({ page, context }) => {
  const other = await context.newPage();
  await other.goto("#/invoice");
  await box(other, "Price, line 1").fill("50.5");
  await press(other, "Save");
  await expect(page.getByRole("alert")).toContainText("Another tab has saved");
  await press(page, "Open that version");
  await expect(total(page)).toHaveText("631.25");
});

test("printing shows every line, and nothing of the editor", async ({ page }) => {
  const data = JSON.parse(fixture);
  const lines = Array(60).fill(data.lines[0]);
  await importFile(page, Buffer.from(JSON.stringify({ ...data, lines })));
  await expect(page.getByText("60 lines")).toBeVisible();
  await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
  await page.emulateMedia({ media: "print" });
  await expect(page.getByRole("cell", { name: "Café table" })).toHaveCount(60);
  await expect(page.getByRole("button")).toHaveCount(0);
});

test.describe("in German", () => {
  test.use({ locale: "de-DE" });

  test("numbers are read and written with a decimal comma", async ({ page }) => {
    await expect(box(page, "Price, line 1")).toHaveValue("48,00");
    await box(page, "Price, line 1").fill("50,5");
    await expect(total(page)).toHaveText("631,25");
  });
});

for (const width of [1280, 760, 390]) {
  test(`it is accessible at ${width}px, with no sideways scroll`, async ({ page }) => {
    await page.setViewportSize({ width, height: 800 });
    await press(page, "Load 10,000 lines");
    await box(page, "Quantity, line 1").fill("1000000");
    await box(page, "Price, line 1").fill("1000000000");
    await box(page, "Price, line 2").fill("x");
    await page.getByRole("switch", { name: "Show the dependency graph" }).check();
    await expectNoSidewaysScroll(page);
    await expectAccessible(page);
  });
}
