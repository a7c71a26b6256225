import { fireEvent, render, screen } from "@testing-library/react";
import userEvent from "@testing-library/user-event";
import { field, Model, trackDirty } from "mobx-settle";
import { Inspector } from "mobx-settle/devtools";
import { expect, test } from "vitest";
import { invoiceOf, Line } from "./models.js";
import { change, node, textOf, trail, treeRows, view } from "./support.js";

const filter = (value: string) => fireEvent.change(view("Filter models"), { target: { value } });

test("10,000 models are paged, filtered and revealed", () => {
  const invoice = invoiceOf(10_000);
  render(<Inspector model={invoice} dirty={trackDirty(invoice)} />);
  expect(treeRows().slice(0, 4)).toEqual([
    "Invoice Workshop supplies",
    "address Address Lisbon",
    "lines 10,000",
    "0 Line Part 0",
  ]);
  expect(treeRows()).toHaveLength(54);
  fireEvent.click(screen.getByText("Next: 50–99"));
  expect(treeRows().slice(3, 5)).toEqual(["Previous: 0–49", "50 Line Part 50"]);

  filter("part");
  expect(treeRows()).toHaveLength(50);
  expect(screen.getByText(/first 50 matches/)).toBeDefined();
  filter("no such thing");
  expect(screen.getByText("No model matches.")).toBeDefined();
  filter("/lines/9876");
  fireEvent.click(screen.getByText("Part 9876"));
  expect(trail()).toBe("Invoice Line /lines/9876");
  filter("");
  change(() => (invoice.lines[9876]!.price = 1));
  expect(textOf(screen.getByRole("treeitem", { selected: true }))).toBe(
    "9876 Line Part 9876 dirty",
  );
});

test("a filter's matches follow models that come and go", () => {
  const invoice = invoiceOf(2);
  render(<Inspector model={invoice} />);
  filter("glue");
  change(() => invoice.lines.push(new Line({ name: "Glue" })));
  expect(treeRows()).toEqual(["/lines/2 Line Glue"]);
  change(() => invoice.lines.pop());
  expect(screen.getByText("No model matches.")).toBeDefined();
});

test("a removed model gives way to its parent, and returns with it", () => {
  const invoice = invoiceOf(3);
  const line = invoice.lines[1]!;
  render(<Inspector model={invoice} />);
  fireEvent.click(screen.getByText("Part 1"));
  change(() => invoice.lines.splice(1, 1));
  expect(trail()).toBe("Invoice");
  expect(screen.getByText("The Line that you chose was removed.")).toBeDefined();
  change(() => invoice.lines.push(line));
  expect(trail()).toBe("Invoice Line /lines/2");
  expect(textOf(node("name"))).toBe('name "Part 1"');
});

test("a page that has emptied gives way to the last one", () => {
  const invoice = invoiceOf(60);
  render(<Inspector model={invoice} />);
  fireEvent.click(screen.getByText("Next: 50–59"));
  change(() => invoice.lines.splice(1));
  expect(treeRows().slice(2)).toEqual(["lines 1", "0 Line Part 0"]);
});

test("maps and empty children are listed", () => {
  class Shelf extends Model({
    bins: field.map(Line),
    spare: field.child(Line, { nullable: true }),
  }) {}
  const entries = Array.from({ length: 70 }, (_, index) => [`bin ${index}`, {}]);
  const shelf = new Shelf({ bins: Object.fromEntries(entries) });
  render(<Inspector model={shelf} />);
  expect(treeRows().slice(0, 3)).toEqual(["Shelf", "bins 70", "bin 0 Line"]);
  change(() => (shelf.bins.get("bin 65")!.price = 2));
  fireEvent.click(screen.getByText("/bins/bin 65/price"));
  expect(textOf(screen.getByRole("treeitem", { selected: true }))).toBe("bin 65 Line");
});

test("a tree 3,000 levels deep can be searched, and its end shown", () => {
  class Link extends Model({ name: "", next: field.child(() => Link, { nullable: true }) }) {}
  const last = new Link();
  let first = last;
  for (let depth = 0; depth < 3000; depth++) first = new Link({ next: first });
  render(<Inspector model={first} />);
  last.name = "the end";
  filter("the end");
  fireEvent.click(screen.getByText("the end"));
  expect(textOf(node("name"))).toContain("the end");
  expect(view("Path to the model").children).toHaveLength(5);
});

test("the tree works by keyboard", async () => {
  const user = userEvent.setup();
  render(<Inspector model={invoiceOf(60)} />);
  const active = () =>
    textOf(document.getElementById(view("Model tree").getAttribute("aria-activedescendant")!)!);
  view("Model tree").focus();
  await user.keyboard("{ArrowDown}{Enter}");
  expect(trail()).toBe("Invoice Address /address");
  await user.keyboard("{End}{Enter}{ArrowDown} ");
  expect(trail()).toBe("Invoice Line /lines/50");
  await user.keyboard("{ArrowLeft}{ArrowLeft}");
  expect([active(), treeRows().length]).toEqual(["lines 60", 3]);
  await user.keyboard("{ArrowRight}{ArrowRight}");
  expect(active()).toBe("0 Line Part 0");
});
