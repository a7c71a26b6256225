import { readFileSync } from "node:fs";
import { screen, waitFor, within } from "@testing-library/react";
import userEvent from "@testing-library/user-event";
import { expect, test } from "vitest";
import { pages } from "../../demo/shell/pages";
import { inspector, open, press } from "./course";

const heading = () => screen.getByRole("heading", { level: 1 }).textContent;
const lessons = pages.filter((page) => page.number);

test("the navigation links nine lessons and two apps, each at its own address", () => {
  open("");
  const links = within(screen.getByRole("navigation", { name: "Course" })).getAllByRole("link");
  expect(new Set(links.map((link) => link.getAttribute("href"))).size).toBe(11);
  expect(links[0].getAttribute("aria-current")).toBe("page");
  expect(document.activeElement).toBe(document.body);
});

test.each(lessons)(
  "$title has its title, an inspector and its real source",
  async ({ slug, title }) => {
    open(slug);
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
