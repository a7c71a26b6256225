import { once } from "node:events";
import { expect, type Browser, type Locator, type Page } from "@playwright/test";
import { createServer } from "vite";
import { WebSocket } from "ws";
import { startRelay } from "../../demo/board/relay";
import { test } from "./support";

const side = (page: Page, name: string) => page.getByRole("region", { name: `${name} copy` });
const column = (copy: Locator, name: string) => copy.getByRole("group", { name });
const titles = (copy: Locator, name: string) => column(copy, name).locator(".board-title");
const button = (copy: Locator, name: string) => copy.getByRole("button", { name, exact: true });
const notes = (copy: Locator) => copy.getByLabel("Notes on Add search");
const TODO = ["Write the guide", "Fix the login", "Draw the icons"];

async function open(page: Page) {
  await page.goto("#/board");
  return [side(page, "Left"), side(page, "Right")];
}

async function hold(copy: Locator, title: string, over: string) {
  const { mouse } = copy.page();
  await button(copy, `Move ${title}`).hover();
  await mouse.down();
  const { x, y, width, height } = (await column(copy, over).getByRole("list").boundingBox())!;
  await mouse.move(x + width / 2, y + height / 2, { steps: 8 });
}

async function drag(copy: Locator, title: string, to: string) {
  await hold(copy, title, to);
  await expect(column(copy, to)).toContainText(title);
  await copy.page().mouse.up();
  // dnd-kit swallows clicks for a moment after a drop.
  await copy.page().waitForTimeout(100);
}

test("a drag is one step, Escape cancels one, and undo spares the other's work", async ({
  page,
}) => {
  const [left, right] = await open(page);
  await hold(left, "Fix the login", "Done");
  await expect(titles(right, "Done")).toHaveText(["Fix the login"]);
  await page.keyboard.press("Escape");
  await page.mouse.up();
  await expect(titles(right, "To do")).toHaveText(TODO);
  await expect(button(left, "Undo")).toBeDisabled();

  await drag(left, "Fix the login", "Done");
  await right.getByLabel("Notes on Fix the login").fill("Theirs");
  await button(left, "Undo").click();
  await expect(titles(right, "To do")).toHaveText(TODO);
  await expect(left.getByLabel("Notes on Fix the login")).toHaveValue("Theirs");
  await expect(button(left, "Undo")).toBeDisabled();
});

test("a card is dragged by keyboard, within a column and across", async ({ page }) => {
  const [left, right] = await open(page);
  async function move(...keys: string[]) {
    for (const key of ["Space", ...keys]) {
      await page.keyboard.press(key);
      await page.waitForTimeout(400);
    }
  }
  await button(left, "Move Write the guide").focus();
  await move("ArrowDown", "Space");
  await expect(titles(right, "To do")).toHaveText([TODO[1], TODO[0], TODO[2]]);
  await move("ArrowRight", "Escape");
  await expect(titles(right, "Doing")).toHaveText(["Add search"]);
  await move("ArrowRight", "ArrowRight", "Space");
  await expect(titles(right, "Done")).toHaveText(["Write the guide"]);
  await expect(button(left, "Move Write the guide")).toBeFocused();
});

test("a conflict made offline merges, keeps the limit, and survives a reload", async ({ page }) => {
  const [left, right] = await open(page);
  await left.getByRole("switch").check();
  await drag(left, "Write the guide", "Doing");
  await drag(right, "Fix the login", "Doing");
  await notes(left).fill("<b>By title");
  await notes(right).fill("By title or tag");
  await right.getByLabel("Filter").fill("i");
  await page.reload();
  await expect(titles(left, "Doing")).toHaveText(["Add search", "Write the guide"]);
  await expect(right.getByLabel("Filter")).toHaveValue("i");

  await left.getByRole("switch").uncheck();
  for (const copy of [left, right]) {
    await expect(notes(copy)).toHaveValue("<b>By title or tag");
    await expect(titles(copy, "Doing")).toHaveCount(2);
    await expect(titles(copy, "To do")).toHaveCount(2);
  }
  await expect(titles(left, "Doing")).toHaveText(await titles(right, "Doing").allTextContents());
  await expect(page.getByText("so a card was moved").first()).toBeVisible();
  await hold(left, "Draw the icons", "Doing");
  await expect(left.getByRole("alert")).toHaveText("Doing has a limit of 2.");
});

test("the dialog adds, edits and removes a card, and the filter and counts follow", async ({
  page,
}) => {
  const [left, right] = await open(page);
  await button(column(left, "Done"), "Add a card").click();
  await left.getByLabel("Title").fill("<i>Ship</i>");
  await left.getByLabel("Assignee").selectOption("Design");
  await left.getByLabel("Labels").selectOption(["urgent"]);
  await button(left, "Save").click();
  await button(right, "<i>Ship</i>").click();
  await right.getByLabel("Points").fill("8");
  await page.keyboard.press("Enter");
  await expect(column(left, "Done")).toContainText("1 of 8 · 8 pt");
  await left.getByLabel("Filter").fill("design");
  await expect(left.locator(".board-title")).toHaveText(["Draw the icons", "<i>Ship</i>"]);
  await button(left, "<i>Ship</i>").click();
  await button(left, "Remove").click();
  await expect(titles(right, "Done")).toHaveCount(0);
});

test("a click calls off a keyboard drag, and the keys go where it was", async ({ page }) => {
  const [left, right] = await open(page);
  await button(left, "Move Write the guide").focus();
  for (const key of ["Space", "ArrowRight"]) {
    await page.keyboard.press(key);
    await page.waitForTimeout(400);
  }
  await expect(titles(right, "Doing")).toHaveCount(2);
  await left.getByLabel("Notes on Draw the icons").click();
  await page.keyboard.type("a b", { delay: 50 });
  await expect(titles(right, "To do")).toHaveText(TODO);
  await expect(
    right.getByRole("textbox", { name: /Notes/ }).filter({ hasText: "a b" }),
  ).toHaveCount(1);
});

test("with storage blocked, the board says so and works", async ({ page }) => {
  await page.addInitScript(() => {
    for (const name of ["localStorage", "indexedDB"])
      Object.defineProperty(window, name, {
        get() {
          throw new DOMException("Access is denied.", "SecurityError");
        },
      });
  });
  const [left, right] = await open(page);
  await expect(left.getByRole("alert")).toContainText("Storage is blocked");
  await drag(left, "Fix the login", "Done");
  await expect(titles(right, "Done")).toHaveText(["Fix the login"]);
});

/** A browser of its own, so that only the relay can carry its edits. */
async function visitor(browser: Browser, url: string, relay?: string) {
  const page = await (await browser.newContext()).newPage();
  await page.goto(url);
  if (relay) {
    const name = (content: string) =>
      document.head.append(
        Object.assign(document.createElement("meta"), { name: "relay", content }),
      );
    await page.evaluate(name, relay);
  }
  await page.getByRole("link", { name: "Task board" }).click();
  await expect(page.getByText("Connected to the relay")).toBeVisible({ timeout: 60_000 });
  return side(page, "Left");
}

test("two browsers type at once through the relay, also across its restart", async ({
  browser,
  baseURL,
}) => {
  const isDemo = (origin: string) => origin === new URL(baseURL!).origin;
  let relay = await startRelay(isDemo);
  const [one, two] = [
    await visitor(browser, baseURL!, relay.url),
    await visitor(browser, baseURL!, relay.url),
  ];
  await notes(one).press("Home");
  await notes(two).press("Control+End");
  await Promise.all([
    one.page().keyboard.type("Find: ", { delay: 40 }),
    two.page().keyboard.type(" or tag", { delay: 40 }),
  ]);
  for (const copy of [one, two]) await expect(notes(copy)).toHaveValue("Find: By title or tag");

  await relay.close();
  await expect(one.page().getByText("out of reach")).toBeVisible();
  await drag(one, "Add search", "Done");
  await drag(two, "Add search", "To do");
  await notes(two).fill("Later");
  relay = await startRelay(isDemo, Number(new URL(relay.url).port));
  await expect(notes(one)).toHaveValue("Later", { timeout: 15_000 });
  await expect(async () =>
    expect(await titles(one, "Done").count()).toBe(await titles(two, "Done").count()),
  ).toPass();
  for (const copy of [one, two]) {
    await expect(copy.locator(".board-title")).toHaveCount(4);
    await copy.page().context().close();
  }
  await relay.close();
});

test("someone else moves or removes the card that one is working on", async ({
  browser,
  baseURL,
}) => {
  const relay = await startRelay((origin) => origin === new URL(baseURL!).origin);
  const [one, two] = [
    await visitor(browser, baseURL!, relay.url),
    await visitor(browser, baseURL!, relay.url),
  ];
  const { keyboard, mouse } = one.page();
  async function remove(title: string) {
    await button(two, title).click();
    await button(two, "Remove").click();
  }

  await notes(one).press("Control+Home");
  await drag(two, "Add search", "Done");
  await expect(titles(one, "Done")).toHaveText(["Add search"]);
  await keyboard.type("Go: ");
  await expect(notes(two)).toHaveValue("Go: By title");

  await hold(one, "Draw the icons", "Doing");
  await expect(titles(two, "Doing")).toHaveText(["Draw the icons"]);
  await remove("Draw the icons");
  await expect(one.getByRole("alert")).toHaveText("Someone else has removed that card.");
  await expect(one.locator(".lifted")).toHaveCount(0);
  await mouse.up();
  await one.page().waitForTimeout(100);

  await button(one, "Fix the login").click();
  await remove("Fix the login");
  await expect(one.getByRole("dialog")).toContainText("Someone else has removed this card.");
  await button(one, "Cancel").click();

  await button(column(one, "Doing"), "Add a card").click();
  await one.getByLabel("Title").fill("Third");
  for (const title of ["Write the guide", "Add search"]) await drag(two, title, "Doing");
  await expect(one.locator(".badge.warn")).toContainText("2 of 2");
  await button(one, "Save").click();
  await expect(
    one.getByRole("dialog").getByText("Doing has a limit of 2.", { exact: true }),
  ).toBeVisible();
  for (const copy of [one, two]) {
    await expect(copy.locator(".board-title")).toHaveCount(2);
    await copy.page().context().close();
  }
  await relay.close();
});

test("the development server starts a relay, which refuses other origins", async ({ browser }) => {
  const server = await (await createServer({ logLevel: "error", server: { port: 0 } })).listen();
  const page = (await visitor(browser, server.resolvedUrls!.local[0])).page();
  const relay = (await page.locator("meta[name=relay]").getAttribute("content"))!;
  for (const origin of ["https://example.com", undefined]) {
    const [error] = await once(new WebSocket(relay, { origin }), "error");
    expect(error.message).toContain("401");
  }
  await page.context().close();
  await server.close();
});
