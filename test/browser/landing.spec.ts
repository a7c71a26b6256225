import { expect } from "@playwright/test";
import { overflowOf, test } from "./support";

test.beforeEach(({ page }) => page.goto(""));

test("the buttons give 3, 1 and 1, each with a new picture, and nothing scrolls", async ({
  page,
}) => {
  const canvas = page.getByRole("img", { name: /^A fractal/ });
  const pixels = () => canvas.evaluate((element: HTMLCanvasElement) => element.toDataURL());
  const pictures = new Set([await pixels()]);
  const clicks = [
    ["One by one", "3"],
    ["In one batch", "1"],
    ["Coalesced", "1"],
    ["Coalesced", "1"],
    ["One by one", "3"],
  ];
  for (const [name, count] of clicks) {
    await page.getByRole("button", { name }).click();
    await expect(page.getByLabel("Recomputes")).toHaveText(count);
    pictures.add(await pixels());
    expect(await overflowOf(page)).toEqual({ x: 0, y: 0 });
  }
  expect(pictures.size).toBe(clicks.length + 1);
});

test("the whole of the model's source is in sight", async ({ page }) => {
  const lines = page.getByRole("group", { name: "Fractal.ts" }).locator("pre");
  await expect(lines).toContainText("coalesce: true");
  await expect(lines).toBeInViewport({ ratio: 1 });
});

test("the graph shows unobserved getters as dirty, until Read", async ({ page }) => {
  const graph = page.getByRole("region", { name: /^Inspector/ });
  const inState = (state: string) => graph.getByRole("button", { name: new RegExp(state) });
  await page.getByRole("switch", { name: "Show the result" }).uncheck();
  await page.getByRole("slider", { name: "a" }).press("ArrowRight");
  await expect(inState("stale")).toHaveCount(1);
  await expect(inState("check")).toHaveCount(3);
  await page.getByRole("button", { name: "Read" }).click();
  await expect(inState("fresh")).toHaveCount(4);
  await expect(page.getByLabel("Recomputes")).toHaveText("1");
  expect(await overflowOf(page)).toEqual({ x: 0, y: 0 });
});

test("nothing is animated for a reader who prefers reduced motion", async ({ page }) => {
  const animated = () =>
    page.locator("body *").evaluateAll(
      (elements) =>
        elements.filter((element) => {
          const { transitionDuration, animationName } = getComputedStyle(element);
          return transitionDuration !== "0s" || animationName !== "none";
        }).length,
    );
  await page.getByRole("button", { name: "In one batch" }).click();
  expect(await animated()).toBeGreaterThan(0);
  await page.emulateMedia({ reducedMotion: "reduce" });
  expect(await animated()).toBe(0);
});
