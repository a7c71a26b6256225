import { fireEvent, render, screen } from "@testing-library/react";
import { autorun } from "mobx";
import { optimistic, refresh, transact } from "mobx-settle";
import { Inspector } from "mobx-settle/devtools";
import { inspect } from "mobx-settle/inspect";
import { describe, expect, onTestFinished, test } from "vitest";
import { Diamond, invoiceOf, Line } from "./models.js";
import { change, nextFrame, node, textOf, trail, transaction, view, why } from "./support.js";

function showInvoice(lines: number) {
  const invoice = invoiceOf(lines);
  render(<Inspector model={invoice} />);
  onTestFinished(autorun(() => invoice.total));
  nextFrame();
  return invoice;
}

describe("the timeline", () => {
  test("shows origins as text, and an optimistic change being taken back", async () => {
    const [line] = showInvoice(1).lines;
    change(() =>
      transact("sync", () => [transact({ origin: "<b>" }, () => line.quantity++), line.quantity++]),
    );
    expect(transaction().slice(0, 2)).toEqual([
      expect.stringMatching(/^sync from <b> 2 writes/),
      "wrote /lines/0/quantity 1 → 2 from <b>",
    ]);
    expect(transaction()).toContain("wrote /lines/0/quantity 2 → 3");
    await optimistic(
      () => line.quantity++,
      () => Promise.reject(),
    ).catch(() => nextFrame());
    expect([transaction()[0], transaction(1)[0]]).toEqual([
      expect.stringMatching(/^optimistic taken back 1 write/),
      expect.stringMatching(/^optimistic 1 write/),
    ]);
  });

  test("shows that one edit among 10,000 lines recomputes that line and the totals", () => {
    const invoice = showInvoice(10_000);
    change(() => (invoice.lines[4211]!.quantity = 3));
    expect(transaction()).toEqual([
      "Line.quantity 1 write, 4 recomputes",
      "wrote /lines/4211/quantity 1 → 3",
      expect.stringMatching(/^marked stale: \/lines\/4211\/amount check: subtotal, \w+, \w+$/),
      "ran /lines/4211/amount … ms, because of quantity",
      "ran subtotal … ms, because of /lines/4211/amount",
      "ran tax … ms, because of subtotal",
      "ran total … ms, because of subtotal, tax",
    ]);
    expect(document.querySelectorAll("*").length).toBeLessThan(1000);
  });

  test("counts a flood of like events, and keeps its cause and its end", () => {
    const invoice = showInvoice(2000);
    change(() => invoice.doubleAll());
    const rows = transaction();
    expect(rows[0]).toBe("Invoice.doubleAll 2,000 writes, 2,003 recomputes");
    expect(rows).toContain("wrote /lines/2/quantity 1 → 2 and 1,997 more of Line.quantity");
    expect(rows.at(-1)).toBe("ran total … ms, because of subtotal, tax");
    expect(rows.length).toBeLessThan(20);
  });

  test("keeps the latest 50 transactions, opens the newest, and can be cleared", () => {
    const model = new Diamond();
    render(<Inspector model={model} />);
    change(() => {
      for (let a = 2; a <= 500; a++) model.a = a;
    });
    expect(view("Transactions").children).toHaveLength(50);
    expect(transaction(0)).toEqual(["Diamond.a 1 write, 0 recomputes", "wrote a 499 → 500"]);
    expect(transaction(49)).toHaveLength(1);
    fireEvent.click(view("Transactions").lastElementChild!.firstElementChild!);
    expect(transaction(49)[1]).toBe("wrote a 450 → 451");
    change(() => fireEvent.click(view("Clear timeline")));
    expect(screen.queryByLabelText("Transactions")).toBeNull();
  });

  test("cuts long fractions, but never the digits that differ", () => {
    const model = new Diamond({ a: 1 / 3, b: 0.3 });
    render(<Inspector model={model} />);
    change(() => model.set({ a: 0.33333333, b: Math.PI }));
    expect(transaction().slice(1)).toEqual([
      "wrote a 0.3333333333333333 → 0.33333333",
      "wrote b 0.3 → 3.1415…",
    ]);
  });

  test("shows a rollback with its reason", () => {
    const invoice = showInvoice(1);
    const fail = () => invoice.setRate(0.5).lines[0]!.setQuantity(-1);
    expect(() => transact("reprice", fail)).toThrow();
    nextFrame();
    const rows = transaction();
    expect(rows[0]).toMatch(/^reprice rollback 1 write/);
    expect(rows).toContainEqual(expect.stringMatching(/^undid reprice .*quantity refuses -1/));
    expect(rows).toContainEqual(expect.stringMatching(/^ran tax .*; same result$/));
  });

  test("names an item by the path it had, and links to where it is now", () => {
    const invoice = showInvoice(3);
    change(() => {
      invoice.lines[2]!.name = "Glue";
      invoice.lines.shift();
      invoice.lines.push(new Line(), new Line());
    });
    expect(transaction(0)[1]).toBe("wrote lines/2 added 2 items");
    expect(transaction(1)[1]).toBe("wrote lines/0 removed Line");
    fireEvent.click(screen.getByText("/lines/2/name"));
    expect(trail()).toBe("Invoice Line /lines/1");
  });

  test("starts with what a shared inspection has recorded", () => {
    const model = new Diamond();
    const inspection = inspect(model, { limit: 3 });
    onTestFinished(inspection.dispose);
    model.a = 5;
    model.b = 6;
    render(<Inspector model={model} inspection={inspection} />);
    expect(transaction(0)).toEqual(["Diamond.b 1 write, 0 recomputes", "wrote b 2 → 6"]);
    expect(transaction(1)[0]).toBe("An earlier transaction 1 write, 0 recomputes");
  });
});

describe("why", () => {
  const figure = (term: string) => why().getByText(term).nextElementSibling!.textContent;

  test("follows the last getter to run back to the write", () => {
    const invoice = showInvoice(5);
    change(() => (invoice.lines[1]!.price = 12));
    expect(textOf(view("Why"))).toMatch(/^total fresh/);
    expect(why().getByLabelText("Causes").firstElementChild!.textContent).toMatch(
      /^subtotal changed, because\s*\/lines\/1\/amount changed, because\s*\/lines\/1\/price 10 → 12$/,
    );
  });

  test("gives the selected getter's causes, time, runs, hits, inputs and readers", () => {
    const model = new Diamond();
    render(<Inspector model={model} />);
    change(() => model.left);
    fireEvent.click(node("left"));
    expect(why().getByText("It was read for the first time.")).toBeDefined();
    change(() => model.set({ a: 4, b: 5, c: 6 }).label);
    const list = (name: string) => [...why().getByLabelText(name).children].map(textOf);
    expect(list("Causes")).toEqual(["a 1 → 4", "b 2 → 5"]);
    expect(list("Inputs")).toEqual(["a 4", "b 5"]);
    expect(list("Readers")).toEqual(["isEven false fresh"]);
    expect([figure("Runs"), figure("Cache hits")]).toEqual(["2", "0"]);
    expect(figure("Last run")).toMatch(/^<?[\d.]+ ms$/);
    change(() => model.left + model.left);
    expect(figure("Cache hits")).toBe("2");
  });

  test("says so when no model input was the cause", () => {
    const model = new Diamond();
    render(<Inspector model={model} />);
    model.left;
    refresh(model, "left");
    change(() => model.left);
    expect(why().getByText(/No model input changed/)).toBeDefined();
  });

  test("pages through a long list of causes", () => {
    const invoice = showInvoice(100);
    change(() => invoice.doubleAll());
    fireEvent.click(node("subtotal"));
    expect(why().getByText("1–20 of 100")).toBeDefined();
    expect(why().getByLabelText("Causes").children).toHaveLength(20);
  });
});
