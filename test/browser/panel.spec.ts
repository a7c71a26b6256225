import { mkdtempSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test, type Page } from "@playwright/test";
import { build, preview, type PreviewServer } from "vite";

const here = (path: string) => fileURLToPath(new URL(path, import.meta.url));

let server: PreviewServer;
let outDir: string;

test.beforeAll(async () => {
  outDir = mkdtempSync(join(tmpdir(), "settle-panel-"));
  const config = {
    configFile: here("../../vite.config.ts"),
    root: here("panel-fixture"),
    logLevel: "error",
    build: { outDir, emptyOutDir: true },
    preview: { host: "127.0.0.1", port: 0 },
  } as const;
  await build(config);
  server = await preview(config);
});

test.afterAll(async () => {
  await server.close();
  rmSync(outDir, { recursive: true });
});

async function open(page: Page, query: string, width = 1280, height = 560) {
  await page.setViewportSize({ width, height });
  await page.goto(`${server.resolvedUrls!.local[0]}?${query}`);
  await expect(page.getByRole("button", { name: /(fresh|unknown)/ }).first()).toBeVisible();
}

const node = (page: Page, name: string) =>
  page.locator(".msi-node", { has: page.getByText(name, { exact: true }) });

/** Leaves something on show in every state, and of every kind of event. */
async function editInvoice(page: Page) {
  await page.evaluate(`
    model.lines[3].quantity = 2;
    read();
    try { transact("reprice", () => model.setRate(1).lines[0].setQuantity(-1)); } catch {}
    read();
    model.rate = 0.5;
  `);
  await expect(node(page, "total")).toContainText("check");
}

async function violations(page: Page) {
  await page.addScriptTag({ path: createRequire(import.meta.url).resolve("axe-core") });
  return page.evaluate(`axe
    .run(".msi", { rules: { "target-size": { enabled: true } } })
    .then(({ violations }) => violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => id + " " + html)))`);
}

test.use({ contextOptions: { reducedMotion: "reduce" } });

for (const colorScheme of ["light", "dark"] as const) {
  test(`axe finds nothing, wide or narrow, in ${colorScheme}`, async ({ page }) => {
    await page.emulateMedia({ colorScheme });
    await open(page, "lines=60&dirty");
    await editInvoice(page);
    const background = colorScheme === "light" ? "rgb(255, 255, 255)" : "rgb(26, 28, 36)";
    await expect(page.locator(".msi")).toHaveCSS("background-color", background);
    expect(await violations(page)).toEqual([]);
    await node(page, "Line.amount").click();
    expect(await violations(page)).toEqual([]);
    await page.keyboard.press("Escape");
    await page.setViewportSize({ width: 340, height: 640 });
    for (const name of ["Timeline", "Why", "Models"]) {
      await page.getByRole("tab", { name }).click();
      expect(await violations(page)).toEqual([]);
      expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(340);
    }
  });
}

test("the graph alone fits 560 by 240, at a size that can be read", async ({ page }) => {
  await open(page, "views=graph", 560, 240);
  const legend = (await page.getByLabel("Legend").boundingBox())!;
  const nodes = await page.locator(".msi-node").all();
  expect(nodes).toHaveLength(7);
  for (const each of nodes) {
    const { x, y, width, height } = (await each.boundingBox())!;
    expect(Math.min(x, y, 560 - x - width, legend.y - y - height)).toBeGreaterThan(0);
    const natural = await each.evaluate((element: HTMLElement) => element.offsetWidth);
    expect(width / natural).toBeGreaterThan(0.85);
  }
});

test("a hostile stylesheet changes no pixel of it", async ({ page }) => {
  await open(page, "lines=60&dirty");
  await editInvoice(page);
  const before = await page.screenshot();
  await page.addStyleTag({
    content: `
      main { direction: rtl; text-transform: uppercase; letter-spacing: 3px; cursor: wait; }
      html body main *:not(#a):not(#b) {
        all: unset !important; display: block !important; margin: 9px !important;
        font: italic 30px/3 serif !important; color: red !important; direction: rtl !important;
        background: lime !important; fill: red !important; stroke-dasharray: 2 !important;
      }
      main *::before, main *::after { content: "!" !important; border: 4px solid !important; }
      ::placeholder { color: red !important; }`,
  });
  expect((await page.screenshot()).equals(before)).toBe(true);
  // The same rules do reach what is not the panel's.
  await page.evaluate(`document.querySelector("main").append(document.createElement("hr"))`);
  await expect(page.locator("hr")).toHaveCSS("color", "rgb(255, 0, 0)");
});

test("its styles reach nothing else, and go when it does", async ({ page }) => {
  await open(page, "");
  const stylesOfHost = `[...document.querySelectorAll("html, body, #host *")].map((element) => {
    const style = getComputedStyle(element);
    return [...style].filter((name) => !/size|height|origin/.test(name)).map((name) => style.getPropertyValue(name)).join();
  })`;
  await page.evaluate(`document.body.insertAdjacentHTML("beforeend",
    '<div id="host"><p data-state="stale">a</p><ul><li>b</li></ul><button>c</button><input></div>')`);
  const withPanel = await page.evaluate(stylesOfHost);
  expect(await page.evaluate("document.adoptedStyleSheets.length")).toBe(1);
  await page.evaluate("root.unmount()");
  expect(await page.evaluate("document.adoptedStyleSheets.length")).toBe(0);
  expect(await page.evaluate(stylesOfHost)).toEqual(withPanel);
});

test("it is styled inside a shadow root too", async ({ page }) => {
  await open(page, "shadow");
  await expect(node(page, "left")).toHaveCSS("position", "absolute");
});

test("it works by keyboard, and keeps the focus", async ({ page }) => {
  await open(page, "views=graph,why,timeline", 1400, 300);
  await page.keyboard.press("Tab");
  await page.keyboard.press("Tab");
  await expect(node(page, "a")).toBeFocused();
  await page.keyboard.press("ArrowRight");
  await page.keyboard.press("Enter");
  await expect(node(page, "left")).toHaveAttribute("aria-current", "true");
  await page.getByLabel("Inputs").getByRole("button", { name: "b" }).press("Enter");
  await expect(node(page, "b")).toHaveAttribute("aria-current", "true");
  await expect(page.locator(".msi-panel")).toBeFocused();

  await open(page, "lines=60", 400, 700);
  await node(page, "Line.amount").press("Enter");
  await expect(page.getByRole("button", { name: "Back to the graph" })).toBeFocused();
  await page.keyboard.press("Escape");
  await expect(node(page, "Line.amount")).toBeFocused();
  await page.getByRole("tab", { name: "Timeline" }).press("ArrowLeft");
  await expect(page.getByRole("tab", { name: "Models" })).toBeFocused();
  await expect(page.getByRole("tree")).toBeVisible();
});

test("nothing is animated for a user who asks for less motion", async ({ page }) => {
  await open(page, "");
  await expect(node(page, "left")).toHaveCSS("transition-duration", "0s");
  await page.emulateMedia({ reducedMotion: "no-preference" });
  await expect(node(page, "left")).toHaveCSS("transition-duration", "0.12s, 0.12s");
});

test("under a stream of writes to 10,000 lines, it repaints once a frame at most", async ({
  page,
}) => {
  await open(page, "lines=10000&dirty");
  const { frames, repaints } = await page.evaluate<any>(`(async () => {
    const counts = { frames: 0, repaints: 0 };
    const everything = { subtree: true, childList: true, characterData: true };
    new MutationObserver(() => counts.repaints++).observe(document.querySelector(".msi"), everything);
    (function count() { counts.frames++; requestAnimationFrame(count); })();
    for (let index = 0; index < 3000; index++) {
      model.lines[index].quantity++;
      await (index % 100 ? null : new Promise(requestAnimationFrame));
    }
    return counts;
  })()`);
  expect(repaints).toBeGreaterThan(10);
  expect(repaints).toBeLessThanOrEqual(frames);
  expect(await page.locator(".msi *").count()).toBeLessThan(1500);
});
