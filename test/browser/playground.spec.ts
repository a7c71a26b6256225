import { readdirSync, readFileSync } from "node:fs";
import { expect as quickExpect, type Page } from "@playwright/test";
import { expectAccessible, expectNoSidewaysScroll, overflowOf, test } from "./support";

const expect = quickExpect.configure({ timeout: 30_000 });

const FOLDER = "demo/playground/exercises";
const solutionOf = (id: string) => readFileSync(`${FOLDER}/${id}/solution.ts`, "utf8");
const IMPORTS = 'import { Model } from "mobx-settle";\n';

const press = (page: Page, name: string) => page.getByRole("button", { name, exact: true }).click();
const editor = (page: Page) => page.getByRole("textbox", { name: "Your code" });
const live = (page: Page) => page.frameLocator('iframe[title="Live view"]');
const result = (page: Page) => page.getByRole("status", { name: "Result" });
const fault = (page: Page) => page.getByRole("status", { name: "Error" });
const log = (page: Page) => page.getByRole("log", { name: "Console" });

async function run(page: Page, source: string) {
  await editor(page).press("ControlOrMeta+a");
  await page.keyboard.insertText(source);
  await page.keyboard.press("ControlOrMeta+Enter");
}

test("the first lesson leads to its exercise, which loads only then", async ({ page }) => {
  const scripts: Promise<string>[] = [];
  page.on("response", (response) => scripts.push(response.text()));
  const hasLoaded = async () =>
    /cm-editor|__guard|volume runs/.test((await Promise.all(scripts)).join());
  await page.goto("");
  const invitation = page.getByRole("link", { name: /^Your turn/ });
  await expect(invitation).toBeInViewport({ ratio: 1 });
  expect(await overflowOf(page)).toEqual({ x: 0, y: 0 });
  expect(await hasLoaded()).toBe(false);

  await invitation.click();
  await expect(result(page)).toHaveText("2 of 3 pass");
  expect(await hasLoaded()).toBe(true);
  await expect(page.getByRole("region", { name: "Checks" })).toContainText("It ran 3 times.");
  await live(page).getByRole("button", { name: "grow()" }).click();
  await expect(live(page).getByRole("status", { name: "volume" })).toHaveText("24");
  await expect(log(page).getByText("volume runs")).toHaveCount(4);

  await live(page).getByRole("switch", { name: "Observe" }).uncheck();
  await live(page).getByRole("textbox", { name: "width" }).fill("10");
  await expect(live(page).getByRole("button", { name: /volume.*stale/ })).toBeVisible();
  await live(page).getByRole("button", { name: "Read volume" }).click();
  await expect(live(page).getByRole("status", { name: "volume" })).toHaveText("120");

  await run(page, solutionOf("batching"));
  await expect(result(page)).toHaveText("Solved");
  await page.reload();
  await expect(page.getByText("1 of 12 solved")).toBeVisible();
  await page.getByRole("link", { name: "Next lesson" }).click();
  await expect(page.getByRole("link", { name: /^Your turn. Spare a slow getter/ })).toBeVisible();
});

test("every solution passes in the built frame, and looking solves nothing", async ({ page }) => {
  for (const { name } of readdirSync(FOLDER, { withFileTypes: true }).filter((it) =>
    it.isDirectory(),
  )) {
    await page.goto(`#/playground?exercise=${name}`);
    await expect(page.getByRole("combobox", { name: "Exercise" })).toHaveValue(name);
    await press(page, "Solution");
    await expect(result(page)).toHaveText("The solution passes");
    await expect(fault(page)).toBeEmpty();
  }
  await expect(page.getByText("0 of 12 solved")).toBeVisible();
});

test("the text survives an error, the solution, a reload and starting over", async ({ page }) => {
  await page.goto("#/playground?exercise=transactions");
  await editor(page).press("ControlOrMeta+Home");
  await page.keyboard.type("const mine = ;\n");
  await expect(fault(page)).toContainText("Line 1 SyntaxError");
  await press(page, "Solution");
  await expect(result(page)).toHaveText("The solution passes");
  await page.reload();
  await expect(editor(page)).toContainText("const mine");
  await page.getByRole("combobox", { name: "Exercise" }).selectOption("scratch");
  await expect(editor(page)).toContainText("class Order");
  await page.goBack();
  await press(page, "Start over");
  await expect(editor(page)).not.toContainText("const mine");
  await press(page, "Restore my text");
  await expect(editor(page)).toContainText("const mine");
  await press(page, "Line 1");
  await expect(editor(page)).toBeFocused();
  await page.keyboard.press("Tab");
  await expect(page.getByRole("button", { name: "Line 1" })).toBeFocused();
});

test("stored text that cannot be read is kept until the learner says so", async ({ page }) => {
  const stored = () => page.evaluate(() => localStorage.getItem("mobx-settle:playground"));
  await page.goto("");
  await page.evaluate(() => localStorage.setItem("mobx-settle:playground", "{cut"));
  await page.goto("#/playground");
  await run(page, "console.log(1 + 1);");
  await expect(log(page)).toHaveText("2");
  expect(await stored()).toBe("{cut");
  await press(page, "Save over what is stored");
  await expect.poll(stored).toContain("1 + 1");
});

test("errors and endless code show with their line", async ({ page }) => {
  await page.goto("#/playground");
  const model = (body: string) =>
    `export default new (class A extends Model({ n: 0 }) { ${body} })();`;
  const cases = [
    ["new (Model({ n: 0 }))().n = 'x';", "refuses"],
    [model("get a() { return missing; }"), "missing is not defined"],
    ["setTimeout(() => null.late);", "reading 'late'"],
    ["Promise.resolve().then(() => { throw 'plain'; });", 'Uncaught "plain"'],
    [model("get a() { return this.f(); } f() { return this.f(); }"), "endless recursion"],
    ["for (;;) try { for (;;) console.log('again'); } catch {}", "endless loop"],
    [model("get a() { while (true); }"), "endless loop"],
    ["setTimeout(function f() { queueMicrotask(f); });", "endless loop"],
  ];
  for (const [index, [source, message]] of cases.entries()) {
    await run(page, IMPORTS + "\n".repeat(index) + source);
    await expect(fault(page)).toContainText(new RegExp(`^Line ${index + 2} .*${message}`));
  }
  await run(page, IMPORTS + model("get a() { return 42; }"));
  await expect(live(page).getByRole("status", { name: "a", exact: true })).toHaveText("42");
  await expect(fault(page)).toBeEmpty();
});

test("a hang that no guard sees is given up, and a reload does not repeat it", async ({ page }) => {
  await page.goto("#/playground");
  await run(page, '/^(a+)+$/.test("a".repeat(60) + "!");');
  await expect(fault(page)).toContainText("no longer answers");
  await page.reload();
  await expect(fault(page)).toContainText("was not started");
  await expect(page.locator("iframe")).toHaveCount(0);
  await run(page, 'console.log("well again");');
  await expect(log(page)).toHaveText("well again");
  await page.reload();
  await expect(log(page)).toHaveText("well again");
});

test("the code reaches neither stored data nor the page", async ({ page }) => {
  await page.goto("#/playground");
  const reaches = [
    "localStorage.length",
    "sessionStorage.length",
    'indexedDB.open("board")',
    "document.cookie",
    "parent.document.title",
    "parent.localStorage.length",
  ];
  const tries = reaches.map(
    (reach) =>
      `try { ${reach}; console.log("reached"); } catch (error) { console.log(error.name); }`,
  );
  await run(page, tries.join("\n"));
  await expect(log(page).locator("pre")).toHaveText(reaches.map(() => "SecurityError"));
});

test("each side hears only the other, and only well-formed reports", async ({ page }) => {
  await page.goto("#/playground");
  await run(
    page,
    `postMessage({ type: "run", job: { code: "console.log('from itself')" } }, "*");
    parent.postMessage({ type: "log", lines: [{ text: {} }] }, "*");
    export const finish = () => "<b>done</b>";`,
  );
  const finish = live(page).getByRole("button", { name: "finish()" });
  await finish.waitFor();
  await page.evaluate(() =>
    postMessage({ type: "log", lines: [{ level: "log", text: "from the page" }] }, "*"),
  );
  await finish.click();
  await expect(log(page)).toHaveText('› finish()finish() → "<b>done</b>"');
});

for (const width of [1280, 390]) {
  test(`it fits and is accessible at ${width} px, in the frame too`, async ({ page }) => {
    await page.setViewportSize({ width, height: 800 });
    await page.goto("#/playground?exercise=transactions");
    await expect(result(page)).toHaveText("1 of 3 pass");
    await page.getByText("Hint", { exact: true }).click();
    await live(page).getByRole("button", { name: "putAside()" }).click({ clickCount: 2 });
    await expect(fault(page)).toContainText("Money.wallet refuses -20");
    await live(page)
      .getByRole("region", { name: /^Inspector/ })
      .scrollIntoViewIfNeeded();
    await expect(live(page).getByRole("button", { name: /total.*fresh/ })).toBeVisible();
    await expectNoSidewaysScroll(page);
    await expectAccessible(page);
  });
}
