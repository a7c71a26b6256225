import fc from "fast-check";
import { getSnapshot, trackDirty, trackHistory } from "mobx-settle";
import { inspect } from "mobx-settle/inspect";
import { describe, expect, test } from "vitest";
import { Invoice, MAX_LINES } from "../../../demo/invoice/model/invoice";
import { generateLines } from "../../../demo/invoice/model/samples";
import { expectedTotals } from "./oracle";

const invoiceOf = (count: number) => new Invoice({ lines: generateLines(count) });

describe("the invoice model", () => {
  test("an edit among 10,000 lines reruns that line and the totals, and reads 32 lines at most", () => {
    const invoice = invoiceOf(10_000);
    const inspection = inspect(invoice);
    invoice.total;
    const line = invoice.lines[5050]!;
    const reruns: [object, string][] = [];
    inspection.subscribe((event) => {
      if (event.type === "recompute") reruns.push([event.model, event.key]);
    });

    line.quantity += 1;

    expect(invoice.total).toBe(expectedTotals(invoice.lines).total);
    const models = [line, invoice];
    expect(reruns.map(([model, key]) => [models.indexOf(model as never), key])).toEqual([
      [0, "net"],
      [1, "taxRows"],
      [1, "net"],
      [1, "total"],
    ]);
    expect(inspection.getter(invoice, "taxRows").items).toEqual({ read: 32, of: 10_000 });
    inspection.dispose();
  });

  test("adding, removing and moving act as on one flat list, and undo all the way back", () => {
    const step = fc.tuple(
      fc.constantFrom("append", "insert", "remove", "up", "down"),
      fc.constantFrom(0, 1, 98, 99, 100, 101, 199, 200),
    );
    fc.assert(
      fc.property(fc.constantFrom(0, 1, 100, 101, 200), fc.array(step), (count, steps) => {
        const invoice = invoiceOf(count);
        const [dirty, history] = [trackDirty(invoice), trackHistory(invoice)];
        const original = invoice.lines.map((line) => line.id);
        const flat = [...invoice.lines];
        for (const [action, position] of steps) {
          const index = position % flat.length;
          const line = flat[index];
          if (!line || action === "append") flat.push(invoice.addLine());
          else if (action === "insert") flat.splice(index + 1, 0, invoice.addLine(line));
          else if (action === "remove") invoice.removeLine(flat.splice(index, 1)[0]!);
          else {
            const by = action === "up" ? -1 : 1;
            invoice.moveLine(line, by);
            if (flat[index + by]) flat.splice(index + by, 0, ...flat.splice(index, 1));
          }
          expect(invoice.lines.map(({ id }) => id)).toEqual(flat.map(({ id }) => id));
          expect(invoice.total).toBe(expectedTotals(flat).total);
        }
        while (history.canUndo) history.undo();
        expect(invoice.lines.map((line) => line.id)).toEqual(original);
        expect(dirty.isDirty).toBe(false);
      }),
    );
  });

  test("a moved line has no dirty cell, and moving it back is clean", () => {
    const invoice = invoiceOf(200);
    const dirty = trackDirty(invoice);
    const line = invoice.lines[99]!;
    invoice.moveLine(line, 1);
    expect([dirty.isDirty, dirty.isDirtyAt(line)]).toEqual([true, false]);
    invoice.moveLine(line, -1);
    expect(dirty.isDirty).toBe(false);
  });

  test("a line past the limit is refused", () => {
    const invoice = invoiceOf(MAX_LINES);
    const before = getSnapshot(invoice);
    expect(() => invoice.addLine()).toThrow("at most 20000 lines");
    expect(getSnapshot(invoice)).toEqual(before);
  });

  test("the due date follows the issue date, and cannot come before it", () => {
    const invoice = new Invoice({ issueDate: "2032-01-31" });
    expect(invoice.dueDate).toBe("2032-03-01");
    invoice.dueDate = "2032-02-14";
    invoice.issueDate = "2032-12-25";
    expect(invoice.dueDate).toBe("2033-01-08");
    expect(() => (invoice.dueDate = "2032-12-24")).toThrow("before the issue date");
    expect(() => (invoice.dueDate = "2033-02-30")).toThrow("complete date");
  });
});
