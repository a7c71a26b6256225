import { expect, type Page } from "@playwright/test";
import { expectAccessible, expectNoSidewaysScroll, test } from "./support";

const press = (page: Page, name: string) => page.getByRole("button", { name, exact: true }).click();
const labelled = (page: Page, name: string) => page.getByLabel(name, { exact: true });
const inspector = (page: Page) => page.getByRole("region", { name: /^Inspector/ });

async function drag(page: Page, selector: string, by: [number, number]) {
  await page.locator(selector).hover();
  const { x, y, width, height } = (await page.locator(selector).boundingBox())!;
  await page.mouse.down();
  await page.mouse.move(x + width / 2 + by[0], y + height / 2 + by[1], { steps: 4 });
  await page.mouse.up();
}

/** How to use each page. Each leaves it in a busy state, with its messages showing. */
const USES: Record<string, (page: Page) => Promise<void>> = {
  async ""(page) {
    await press(page, "Coalesced");
    await expect(labelled(page, "Recomputes")).toHaveText("1");
    await expect(labelled(page, "Runs in plain MobX")).toHaveText("3");
  },
  async "dirty-flags"(page) {
    await press(page, "Read carriers");
    await expect(page.getByText("Cargo bike · Van · Parcel locker")).toBeVisible();
    await press(page, "Read price");
    await press(page, "Add 100 g");
    await expect(inspector(page).getByRole("button", { name: /kilos.*stale/ })).toBeVisible();
  },
  async transactions(page) {
    await press(page, "Both together");
    await press(page, "Apply a bad preset");
    await expect(labelled(page, "Renders of Encoding")).toHaveText("2");
    await expect(labelled(page, "Renders of Subtitles")).toHaveText("1");
    await expect(inspector(page)).toContainText("Video.quality refuses 120");
  },
  async "guarded-fields"(page) {
    await labelled(page, "Speed").fill("fast");
    await expect(labelled(page, "player.speed")).toHaveText("1");
    await press(page, "From outside");
    await press(page, "Too loud");
    await press(page, "Snooze both");
    await expect(inspector(page)).toContainText(/300\s*→\s*600/);
  },
  async "writable-getters"(page) {
    await drag(page, ".plane-arrow circle", [-130, 0]);
    await expect(labelled(page, "y")).toHaveValue("3");
    expect(Number(await labelled(page, "angle").inputValue())).toBeGreaterThan(90);
    await press(page, "Clone the colour");
    await labelled(page, "r").press("End");
    await expect(labelled(page, "[0]")).toHaveValue("255");
    await expect(labelled(page, "Clone")).toHaveText("[70, 80, 210, 255]");
    await expect(inspector(page)).toContainText("Rgba.r");
  },
  async accessors(page) {
    await press(page, "Chain two setters");
    await labelled(page, "Ratio").fill("2:1");
    const { width, height } = (await page.getByRole("img", { name: /^A poster/ }).boundingBox())!;
    expect(width / height).toBeCloseTo(2, 1);
    await labelled(page, "Ratio").fill("wide");
    await expect(page.getByRole("alert")).toContainText("must look like 16:9");
    await expect(inspector(page)).toContainText("Poster.ratio");
  },
  async "who-changed-this"(page) {
    for (const trap of await page.getByRole("switch").all()) await trap.check();
    await press(page, "Run the nightly jobs");
    await expect(labelled(page, "Watchpoint")).toContainText("The writer: at Shop.applyCoupons");
    await page.getByText("The rest of the stack").click();
    await expect(inspector(page)).toContainText("Shop.runNightlyJobs");
  },
  async "unsaved-changes"(page) {
    await press(page, "Draft stop 1");
    await labelled(page, "Nights in the draft").fill("7");
    await press(page, "Change its nights from elsewhere");
    await press(page, "Apply");
    await expect(page.getByRole("alert")).toContainText("/nights");
    await press(page, "Save");
    await expect(labelled(page, "Unsaved")).toHaveText("clean", { timeout: 20_000 });
    await labelled(page, "Trip name").fill("West coast");
    await expect(labelled(page, "Unsaved")).toHaveText("dirty /name");
  },
  async "trees-and-time"(page) {
    await page.locator(".drawing circle").last().click();
    await expect(labelled(page, "Breadcrumb")).toHaveText("PictureTruckWheelsFront wheel");
    // With the clock still, the drag is quick however busy the machine is.
    await page.clock.setFixedTime(0);
    const sun = page.locator(".drawing circle").first().locator("..");
    const start = (await sun.getAttribute("transform"))!;
    await drag(page, ".drawing circle >> nth=0", [-60, 20]);
    await expect(labelled(page, "Breadcrumb")).toContainText("Sun");
    await expect(sun).not.toHaveAttribute("transform", start);
    await expect(labelled(page, "Patches")).toContainText("/items/0/at");
    await press(page, "Undo");
    await expect(sun).toHaveAttribute("transform", start);
    await expect(inspector(page)).toContainText("undo");
  },
  async invoice(page) {
    await page.getByRole("button", { name: /Add (a )?line/ }).click();
    await expect(page.getByRole("button", { name: /^Undo/ })).toBeEnabled();
  },
  async board(page) {
    await page.getByRole("button", { name: "Add a card" }).first().click();
    await press(page, "Save");
    await expect(page.getByRole("dialog")).toContainText("Title is required");
    await expectAccessible(page);
    await press(page, "Cancel");
  },
};

for (const [slug, exercise] of Object.entries(USES)) {
  for (const width of [1280, 390]) {
    test(`#/${slug} works, fits and is accessible at ${width} px`, async ({ page }) => {
      await page.setViewportSize({ width, height: 800 });
      await page.goto(`#/${slug}`);
      await expect(page.getByRole("heading", { level: 1 })).toBeVisible();
      await expectNoSidewaysScroll(page);
      await exercise(page);
      await expectNoSidewaysScroll(page);
      await expectAccessible(page);
    });
  }
}

test("the navigation reaches every page, and starts each at its top", async ({ page }) => {
  await page.goto("");
  const links = await page.getByRole("navigation", { name: "Course" }).getByRole("link").all();
  const addresses = await Promise.all(links.map((link) => link.getAttribute("href")));
  expect(addresses).toEqual(Object.keys(USES).map((slug) => `#/${slug}`));

  for (const link of links.slice(1)) {
    await page.getByRole("link", { name: /^Next:/ }).click();
    await expect(link).toHaveAttribute("aria-current", "page");
    await expect(page).toHaveTitle(`${await link.getAttribute("title")} · mobx-settle`);
    await expect(page.getByRole("main")).toBeFocused();
    await expect(page.getByRole("heading", { level: 1 })).toBeInViewport();
  }
  await page.goBack();
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Invoice editor");
});

test("the first Tab offers to skip the navigation", async ({ page }) => {
  await page.goto("#/transactions");
  await expect(page.getByRole("heading", { level: 1 })).toBeVisible();
  await page.keyboard.press("Tab");
  await expect(page.getByRole("button", { name: "Skip to content" })).toBeInViewport();
  await page.keyboard.press("Enter");
  await page.keyboard.press("Tab");
  await expect(page.getByRole("button", { name: "Format alone" })).toBeFocused();
});

test("an unknown address gets an accessible page", async ({ page }) => {
  await page.goto("#/nowhere");
  await expect(page).toHaveTitle(/^Page not found/);
  await expectAccessible(page);
});
