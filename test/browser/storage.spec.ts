import { expect } from "@playwright/test";
import { fixture, test } from "./support";

const open = fixture("storage-fixture");

for (const [name, query] of [
  ["localStorage", ""],
  ["IndexedDB", "idb"],
]) {
  test(`two tabs on ${name} see each other's edits, and a reload has them`, async ({
    page,
    context,
  }) => {
    const other = await context.newPage();
    for (const tab of [page, other]) await open(tab, query);
    await page.getByLabel("Title").fill("From one");
    await expect(other.getByLabel("Title")).toHaveValue("From one");
    await other.getByLabel("Body").fill("From two");
    await expect(page.getByLabel("Body")).toHaveValue("From two");
    await open(page, query);
    await expect(page.getByLabel("Title")).toHaveValue("From one");
    await expect(page.getByLabel("Body")).toHaveValue("From two");
  });
}

test("what is pending in two tabs is written, and merged, as each is left", async ({
  page,
  context,
}) => {
  const other = await context.newPage();
  for (const tab of [page, other]) await open(tab, "delay=600000");
  await page.getByLabel("Title").fill("From one");
  await other.getByLabel("Body").fill("From two");
  await open(page);
  await expect(other.getByLabel("Title")).toHaveValue("From one");
  await open(other);
  await expect(page.getByLabel("Body")).toHaveValue("From two");
  await expect(page.getByLabel("Title")).toHaveValue("From one");
});

test("a write over the quota is reported, and later writes work", async ({ page }) => {
  await open(page);
  await page.getByRole("button").click();
  await page.getByLabel("Title").fill("Kept");
  await expect(page.getByRole("status")).toHaveText("error QuotaExceededError");
  await page.getByRole("button").click();
  await expect(page.getByRole("status")).toHaveText("saved");
  await open(page);
  await expect(page.getByLabel("Title")).toHaveValue("Kept");
});
