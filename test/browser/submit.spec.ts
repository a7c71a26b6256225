import { expect, test } from "@playwright/test";
import { expectAccessible, fixture } from "./support.js";

const open = fixture("submit-fixture");

test.use({ locale: "en-US" });

test("a whole submit by keyboard, with a refusal from the server", async ({ page }) => {
  await page.route("**/trips", (route) =>
    route.fulfill({ status: route.request().postDataJSON().name === "Alps" ? 409 : 201 }),
  );
  await open(page);
  const { keyboard } = page;
  const name = page.getByLabel("Name");
  async function tabTo(label: string) {
    const target = page.getByLabel(label).or(page.getByRole("button", { name: label }));
    for (let presses = 0; presses < 9; presses++) {
      if (await target.evaluate((element) => element === document.activeElement)) break;
      await keyboard.press("Tab");
    }
    await expect(target).toBeFocused();
  }

  await tabTo("Seats");
  await keyboard.press("Enter");
  await expect(name).toBeFocused();
  await expect(name).toHaveAccessibleDescription("is required");
  await expect(page.locator("[aria-invalid]")).toHaveCount(4);
  await expectAccessible(page);

  await keyboard.type("Alps");
  for (const [label, keys] of Object.entries({ Start: "05022030", End: "05092030", Guide: "A" })) {
    await tabTo(label);
    await keyboard.type(keys);
  }
  await tabTo("Save");
  await keyboard.press("Enter");
  await expect(name).toHaveAccessibleDescription("is taken");
  await expect(name).toBeFocused();
  await keyboard.press("End");
  await keyboard.type(" II\n");
  await expect(name).toHaveValue("");
  expect(await page.evaluate(() => (window as any).agency.toJSON().trips)).toMatchObject([
    { name: "Alps II", start: "2030-05-02T00:00:00.000Z", guide: "ann" },
  ]);
});

test("the grid is a whole form, and keeps the focus as its rows move", async ({ page }) => {
  await open(page, "grid");
  await page.getByRole("button", { name: "Add to trips" }).press("Enter");
  for (let stop = 0; stop < 2; stop++)
    await page.getByRole("button", { name: "Add to stops" }).press("Enter");
  await page.keyboard.type("Bern");
  await page.getByRole("button", { name: "Move down stops 1" }).press("Enter");
  await expect(page.getByRole("button", { name: "Move down stops 2" })).toBeFocused();
  await expect(page.getByLabel("city").first()).toHaveValue("Bern");
  await page.getByRole("button", { name: "Save" }).press("Enter");
  await expect(page.getByRole("alert")).toHaveCount(5);
  await expect(page.getByLabel("name").last()).toBeFocused();
  await expectAccessible(page);
  await page.screenshot({ path: test.info().outputPath("grid.png"), fullPage: true });
});
