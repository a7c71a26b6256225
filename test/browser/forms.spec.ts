import { expect, type Page } from "@playwright/test";
import { expectAccessible, expectNoSidewaysScroll, fixture, test } from "./support.js";

const open = fixture("forms-fixture");

const control = (page: Page, label: string) => page.getByLabel(label, { exact: true });
const stored = (page: Page) => page.evaluate(() => (window as any).order.toJSON());

async function placeCaret(page: Page, label: string, at: number) {
  await control(page, label).focus();
  await control(page, label).evaluate((box: any, at) => box.setSelectionRange(at, at), at);
}

const textAndCaret = (page: Page, label: string) =>
  control(page, label).evaluate((box: any) => [box.value, box.selectionStart]);

for (const mode of ["plain", "coalesce"]) {
  test(`${mode}: the caret stays in the middle of a text`, async ({ page }) => {
    await open(page, mode);
    await placeCaret(page, "Title", 1);
    await page.keyboard.type("bc");
    expect(await textAndCaret(page, "Title")).toEqual(["abcd", 3]);
    await placeCaret(page, "Notes", 2);
    await page.keyboard.type("xy");
    await page.keyboard.press("Backspace");
    expect(await textAndCaret(page, "Notes")).toEqual(["abxcd", 3]);
    await expect(page.getByRole("heading")).toHaveText("abxcd");
  });

  test(`${mode}: the caret stays through a transform and a refusal`, async ({ page }) => {
    await open(page, mode);
    await placeCaret(page, "Code", 1);
    await page.keyboard.type("bc");
    expect(await textAndCaret(page, "Code")).toEqual(["AbcD", 3]);
    await placeCaret(page, "Price", 1);
    await page.keyboard.type(",2");
    expect(await textAndCaret(page, "Price")).toEqual(["1,2.5", 3]);
    await page.keyboard.type("34");
    expect(await textAndCaret(page, "Price")).toEqual(["1,234.5", 5]);
    expect(await stored(page)).toMatchObject({ code: "ABCD", price: 1234.5 });
  });

  test(`${mode}: IME composition runs to its end`, async ({ page }) => {
    await open(page, mode);
    const ime = await page.context().newCDPSession(page);
    const compose = (text: string) =>
      ime.send("Input.imeSetComposition", {
        text,
        selectionStart: text.length,
        selectionEnd: text.length,
      });

    await placeCaret(page, "Title", 1);
    for (const text of ["n", "に", "にほ"]) await compose(text);
    expect(await stored(page)).toMatchObject({ title: "ad" });
    await page.evaluate(() => void ((window as any).order.title = "from outside"));
    await compose("にほん");
    await ime.send("Input.insertText", { text: "日本" });
    expect(await textAndCaret(page, "Title")).toEqual(["a日本d", 3]);

    await control(page, "Price").selectText();
    for (const text of ["－", "－１", "－１２"]) {
      await compose(text);
      await expect(page.getByRole("alert")).toHaveCount(0);
    }
    await ime.send("Input.insertText", { text: "－１２" });
    expect(await stored(page)).toMatchObject({ title: "a日本d", price: -12 });
  });
}

test("a form is not submitted with the prefix of a refused number", async ({ page }) => {
  await open(page);
  const submitted = () => page.evaluate(() => (window as any).submitted);
  await control(page, "Price").selectText();
  await page.keyboard.type("2500\n");
  expect([(await stored(page)).price, await submitted()]).toEqual([250, 0]);
  await control(page, "Price").fill("25");
  await page.keyboard.press("Enter");
  expect(await submitted()).toBe(1);
});

test.describe("west of Greenwich", () => {
  test.use({ timezoneId: "America/Los_Angeles", locale: "en-US" });

  test("a date is typed, half cleared, mended and cleared, part by part", async ({ page }) => {
    await open(page);
    const due = control(page, "Due");
    await expect(due).toHaveValue("2030-03-10");
    await due.focus();
    await page.keyboard.type("11032031");
    expect((await stored(page)).due).toBe("2031-11-03T00:00:00.000Z");
    await page.keyboard.press("Backspace");
    await expect(page.getByRole("alert")).toHaveText("is incomplete or not valid");
    await page.keyboard.type("2032");
    expect((await stored(page)).due).toBe("2032-11-03T00:00:00.000Z");
    for (const key of ["Backspace", "ArrowLeft", "Backspace", "ArrowLeft", "Backspace"])
      await page.keyboard.press(key);
    await expect(page.getByRole("alert")).toHaveCount(0);
    expect((await stored(page)).due).toBeNull();
  });
});

test.describe("in a German browser", () => {
  test.use({ locale: "de-DE" });

  test("a box uses a decimal comma, and a slider still works", async ({ page }) => {
    await open(page);
    await expect(control(page, "Price")).toHaveValue("1,5");
    await expect(control(page, "Slider")).toHaveValue("1.5");
    await control(page, "Slider").press("ArrowRight");
    await expect(control(page, "Price")).toHaveValue("1,625");
    await expect(page.getByRole("status")).toHaveText("1.625");
  });
});

test("the grid is accessible, and fits 340px with marks and errors on show", async ({ page }) => {
  await open(page);
  await control(page, "Quantity").first().fill("15");
  await control(page, "Quantity").first().fill("150");
  await control(page, "Due").fill("2031-01-02");
  await control(page, "Paid").check();
  await control(page, "Price").fill("1,5");
  await expectAccessible(page);
  await page.setViewportSize({ width: 340, height: 800 });
  await expectNoSidewaysScroll(page);
});
