import { readFileSync } from "node:fs";
import { screen, waitFor, within } from "@testing-library/react";
import userEvent from "@testing-library/user-event";
import { describe, expect, test } from "vitest";
import { lessons, pages } from "../../demo/shell/pages";
import { group, inspector, load, open, press } from "./course";

const heading = () => screen.getByRole("heading", { level: 1 }).textContent;

test("the navigation links twelve lessons and three apps, each at its own address", () => {
  open("");
  const links = within(screen.getByRole("navigation", { name: "Course" })).getAllByRole("link");
  expect(new Set(links.map((link) => link.getAttribute("href"))).size).toBe(15);
  expect(links[0].getAttribute("aria-current")).toBe("page");
  expect(document.activeElement).toBe(document.body);
});

describe("the contents", () => {
  const button = () => screen.getByRole("button", { name: "Contents" });
  const isOpen = () => !!screen.queryByRole("group", { name: "Contents" });

  test("give every page its full title, and lead to it", async () => {
    open("dirty-flags");
    await press("Contents");
    expect(button().getAttribute("aria-expanded")).toBe("true");
    const links = group("Contents").getAllByRole("link");
    expect(links.map((link) => link.textContent.trim())).toEqual(
      pages.map(({ number, title }) => (number ? `${number} ${title}` : title)),
    );
    expect(group("Contents").getByRole("link", { current: "page" })).toBe(links[1]);
    await userEvent.click(links[2]);
    await waitFor(() => expect(document.activeElement).toBe(screen.getByRole("main")));
    expect([heading(), isOpen()]).toEqual(["Transactions", false]);
  });

  test("close on Escape, on a click elsewhere, and when the focus leaves", async () => {
    open("nowhere");
    await press("Contents");
    await userEvent.keyboard("{Tab}{Escape}");
    expect([isOpen(), document.activeElement]).toEqual([false, button()]);
    await press("Contents");
    await userEvent.click(screen.getByRole("banner"));
    expect(isOpen()).toBe(false);
    await press("Contents");
    await userEvent.tab({ shift: true });
    expect(isOpen()).toBe(false);
  });
});

test.each(lessons)(
  "$title has its title, an inspector and its real source",
  async ({ slug, title }) => {
    await load(slug);
    expect(heading()).toBe(title);
    expect(document.title).toBe(`${title} · mobx-settle`);
    expect(inspector().textContent).not.toBe("");

    const folder = `demo/lessons/${slug || "one-recompute"}/models`;
    const source = within(screen.getByRole("region", { name: "Source" }));
    for (const { textContent: name } of source.getAllByRole("button")) {
      await press(name, source);
      const file = readFileSync(`${folder}/${name}`, "utf8").replaceAll("\r\n", "\n");
      expect(source.getByRole("group", { name }).textContent).toBe(file);
      expect(file.split("\n").filter((line) => line.length > 52)).toEqual([]);
    }
  },
);

test("next and previous change the page, and move the focus to it", async () => {
  open("dirty-flags");
  await userEvent.click(screen.getByRole("link", { name: /^Next/ }));
  await waitFor(() => expect(heading()).toBe("Transactions"));
  expect(document.activeElement).toBe(screen.getByRole("main"));
  await userEvent.click(screen.getByRole("link", { name: /^Previous/ }));
  await waitFor(() => expect(heading()).toBe("Dirty flags"));
});

test("a trailing slash or a query does not change the page", () => {
  open("transactions/?from=a-friend");
  expect(heading()).toBe("Transactions");
});

test("an unknown address says so, and leads to the first lesson", async () => {
  open("nowhere");
  expect(heading()).toBe("Page not found");
  await userEvent.click(screen.getByRole("link", { name: "Go to the first lesson" }));
  await waitFor(() => expect(heading()).toBe("Three setters, one recompute"));
});
