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
  async server(page) {
    await press(page, "Like Morning Ferry");
    await press(page, "Like Static");
    await expect(labelled(page, "Requests")).toContainText("withdrawn", { timeout: 20_000 });
    await expect(labelled(page, "Like Static")).toHaveAttribute("aria-pressed", "false");
    await expect(labelled(page, "Like Morning Ferry")).toHaveAttribute("aria-pressed", "true");
    await press(page, "Push a song from the server");
    await expect(inspector(page).getByRole("button", { name: /taken back/ })).toBeVisible();
    await expect(inspector(page).getByRole("button", { name: /^push from server/ })).toBeVisible();
    await press(page, "Type “moon” quickly");
    await expect(labelled(page, "With a bare await")).toContainText("For “m”", { timeout: 20_000 });
    await expect(labelled(page, "With task")).toContainText("For “moon”");
  },
  async forms(page) {
    await labelled(page, "Room").selectOption("Studio");
    await press(page, "Save");
    await expect(labelled(page, "The real booking")).toContainText("Studio", { timeout: 20_000 });
    await expect(inspector(page)).toContainText(/room\s*"nook"\s*→\s*"studio"/);
    await press(page, "Make mistakes");
    await press(page, "Save");
    await expect(labelled(page, "Title")).toBeFocused();
    await expect(page.locator("[aria-invalid=true]")).toHaveCount(4);
  },
  async "long-lists"(page) {
    await press(page, "10,000");
    await press(page, "Sell out one item");
    await expect(labelled(page, "Items read by plainWorth")).toHaveText("10,000");
    await expect(labelled(page, "Items read by worth")).toHaveText(/^\d\d$/);
    await expect(labelled(page, "Items read by low")).toHaveText(/^\d\d$/);
    // The inspector keeps a count of its own.
    const counted = await labelled(page, "Items read by worth").innerText();
    await expect(inspector(page)).toContainText(`Items read${counted} of 10,000`);
  },
  async playground(page) {
    await labelled(page, "Exercise").selectOption("long-lists");
    await press(page, "Solution");
    await expect(labelled(page, "Result")).toHaveText("The solution passes", { timeout: 30_000 });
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
    const next = page.getByRole("link", { name: /^Next:/ });
    const title = (await next.innerText()).replace(/^Next: | →$/g, "");
    await next.click();
    await expect(link).toHaveAttribute("aria-current", "page");
    await expect(page).toHaveTitle(`${title} · mobx-settle`);
    await expect(page.getByRole("main")).toBeFocused();
    await expect(page.getByRole("heading", { level: 1 })).toBeInViewport();
  }
  await page.goBack();
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Invoice editor");
});

for (const width of [1280, 390]) {
  test(`the contents hold every page, and work by keyboard at ${width} px`, async ({ page }) => {
    await page.setViewportSize({ width, height: 800 });
    await page.goto("#/transactions");
    await page.getByRole("button", { name: "Contents" }).press("Enter");
    const links = await page.getByRole("group", { name: "Contents" }).getByRole("link").all();
    expect(links).toHaveLength(Object.keys(USES).length);
    await expectNoSidewaysScroll(page);
    await expectAccessible(page);
    for (const link of links) {
      await page.keyboard.press("Tab");
      await expect(link).toBeFocused();
      await expect(link).toBeInViewport({ ratio: 1 });
    }
    await page.keyboard.press("Enter");
    await expect(page).toHaveURL(new RegExp(`#/${Object.keys(USES).at(-1)}$`));
    await expect(page.getByRole("main")).toBeFocused();
    await expect(page.getByRole("group", { name: "Contents" })).toBeHidden();
  });
}

test("the bar stays one line high at any width, and at 1280 px with five more lessons", async ({
  page,
}) => {
  await page.goto("#/long-lists");
  const height = async () => (await page.getByRole("banner").first().boundingBox())!.height;
  const oneLine = await height();
  for (const width of [320, 390, 1079, 1080, 1280]) {
    await page.setViewportSize({ width, height: 800 });
    await expectNoSidewaysScroll(page);
    expect(await height(), `${width} px`).toBe(oneLine);
  }
  await page.getByRole("link", { name: "11 Forms" }).evaluate((link) => {
    for (let more = 0; more < 5; more++) link.after(link.cloneNode(true));
  });
  await expectNoSidewaysScroll(page);
  expect(await height()).toBe(oneLine);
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
