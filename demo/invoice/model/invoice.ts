import {
  aggregate,
  applySnapshot,
  detach,
  field,
  getSnapshot,
  Model,
  ValidationError,
  type Snapshot,
} from "mobx-settle";
import { addDays, daysBetween, today } from "./calendar";
import { checkDay, decimal, text } from "./fields";
import { addByRate, netOf, PLACES, sum, taxOn, type Cents } from "./money";

export const MAX_LINES = 20_000;
export const CURRENCIES =
  "EUR USD GBP AUD BRL CAD CHF CNY CZK DKK INR MXN NOK NZD PLN SEK SGD ZAR".split(" ");

const percent = { min: 0, max: 100, places: PLACES.percent };
let lastId = 0;

export class Line extends Model({
  // A key for React. Transient, so it is neither saved nor compared.
  id: field(() => ++lastId, { readonly: true, transient: true }),
  description: text({ label: "Description", maxLength: 200 }),
  quantity: decimal(1, { label: "Quantity", min: -1e6, max: 1e6, places: PLACES.quantity }),
  price: decimal(0, { label: "Price", min: -1e9, max: 1e9, places: PLACES.price }),
  discount: decimal(0, { label: "Discount %", ...percent }),
  taxRate: decimal(0, { label: "Tax %", ...percent }),
}) {
  get net(): Cents {
    return netOf(this.quantity, this.price, this.discount);
  }
}

// A loop would read every line after each edit. This reads only those near the one that changed.
const netByRate = aggregate(
  (line: Line) => new Map([[line.taxRate, line.net]]),
  addByRate,
  new Map(),
);

export interface TaxRow {
  rate: number;
  net: Cents;
  tax: Cents;
}

export class Invoice extends Model({
  number: text({ label: "Invoice number", maxLength: 40 }),
  seller: text({ label: "From", maxLength: 1000, multiline: true }),
  buyer: text({ label: "Bill to", maxLength: 1000, multiline: true }),
  issueDate: field(today, { label: "Issue date", check: checkDay }),
  daysToPay: field(30, { label: "Days to pay", integer: true, min: 0, max: 3650 }),
  currency: field("EUR", { label: "Currency", oneOf: CURRENCIES }),
  notes: text({ label: "Notes", maxLength: 5000, multiline: true }),
  lines: field.list(Line),
}) {
  /** Derived, so it moves with the issue date; writable, so a form edits it like a field. */
  get dueDate(): string {
    return addDays(this.issueDate, this.daysToPay);
  }

  set dueDate(day: string) {
    const verdict =
      day && day < this.issueDate ? "must not be before the issue date" : checkDay(day);
    if (verdict !== true) throw new ValidationError(this, "dueDate", day, verdict);
    this.daysToPay = daysBetween(this.issueDate, day);
  }

  /** Tax is rounded once per rate, on the sum of the rounded lines. */
  get taxRows(): TaxRow[] {
    return [...netByRate(this.lines)]
      .map(([rate, net]) => ({ rate, net, tax: taxOn(net, rate) }))
      .sort((a, b) => a.rate - b.rate);
  }

  get net(): Cents {
    return sum(this.taxRows.map((row) => row.net));
  }

  get total(): Cents {
    return this.net + sum(this.taxRows.map((row) => row.tax));
  }

  override invariant(): true | string {
    return (
      this.lines.length <= MAX_LINES ||
      `An invoice holds at most ${MAX_LINES} lines. Start another.`
    );
  }

  /** Adds a blank line below `above`, or at the end, with that line's tax rate. */
  addLine(above = this.lines.at(-1)): Line {
    const line = new Line({ taxRate: above?.taxRate });
    this.lines.splice(above ? this.lines.indexOf(above) + 1 : 0, 0, line);
    return line;
  }

  removeLine(line: Line): void {
    detach(line);
  }

  moveLine(line: Line, step: -1 | 1): void {
    const from = this.lines.indexOf(line);
    if (!this.lines[from + step]) return;
    this.lines.splice(from, 1);
    this.lines.splice(from + step, 0, line);
  }

  /** One transaction, so one undo step. Only what differs is written, and marked dirty. */
  replaceLines(lines: readonly Snapshot<Line>[]): void {
    applySnapshot(this, { ...getSnapshot(this), lines });
  }
}
