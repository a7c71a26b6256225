import {
  applySnapshot,
  field,
  getSnapshot,
  Model,
  parentOf,
  ValidationError,
  type Snapshot,
} from "mobx-settle";
import { addDays, daysBetween, today } from "./calendar";
import { checkDay, decimal, text } from "./fields";
import { netOf, PLACES, sum, sumByRate, taxOn, type Cents } from "./money";

export const MAX_LINES = 20_000;
export const CURRENCIES =
  "EUR USD GBP AUD BRL CAD CHF CNY CZK DKK INR MXN NOK NZD PLN SEK SGD ZAR".split(" ");

const BLOCK_SIZE = 100;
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

/**
 * A run of about 100 lines, with its own cached sums. One getter over 10,000 lines would read all
 * of them after each edit. This way an edit reads 100 lines and 100 blocks.
 */
export class Block extends Model({ lines: field.list(Line) }) {
  get netByRate(): Map<number, Cents> {
    return sumByRate(this.lines.map((line) => [line.taxRate, line.net]));
  }
}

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
  blocks: field.list(Block),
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

  get lines(): readonly Line[] {
    return this.blocks.flatMap((block) => block.lines.slice());
  }

  /** Tax is rounded once per rate, on the sum of the rounded lines. */
  get taxRows(): TaxRow[] {
    const sums = sumByRate(this.blocks.flatMap((block) => [...block.netByRate]));
    return [...sums]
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
    const count = this.blocks.reduce((count, block) => count + block.lines.length, 0);
    return count <= MAX_LINES || `An invoice holds at most ${MAX_LINES} lines. Start another.`;
  }

  /** Adds a blank line below `above`, or at the end, with that line's tax rate. */
  addLine(above = this.lines.at(-1)): Line {
    const line = new Line({ taxRate: above?.taxRate });
    const lines = above && blockOf(above).lines;
    const startsBlock = !lines || (above === this.lines.at(-1) && lines.length >= BLOCK_SIZE);
    if (startsBlock) this.blocks.push(new Block({ lines: [line] }));
    else lines.splice(lines.indexOf(above) + 1, 0, line);
    return line;
  }

  removeLine(line: Line): void {
    const block = blockOf(line);
    block.lines.splice(block.lines.indexOf(line), 1);
    if (!block.lines.length) this.blocks.splice(this.blocks.indexOf(block), 1);
  }

  /** Swaps a line with its neighbour. In a method, a line may briefly be in two places. */
  moveLine(line: Line, step: -1 | 1): void {
    const neighbour = this.lines[this.lines.indexOf(line) + step];
    if (!neighbour) return;
    const [here, there] = [blockOf(line).lines, blockOf(neighbour).lines];
    const [from, to] = [here.indexOf(line), there.indexOf(neighbour)];
    here[from] = neighbour;
    there[to] = line;
  }

  /** One transaction, so one undo step. Only what differs is written, and marked dirty. */
  replaceLines(lines: readonly Snapshot<Line>[]): void {
    applySnapshot(this, { ...getSnapshot(this), blocks: inBlocks(lines) });
  }
}

const blockOf = (line: Line): Block => parentOf<Block>(line)!;

export function inBlocks<Item>(lines: readonly Item[]): { lines: Item[] }[] {
  return Array.from({ length: Math.ceil(lines.length / BLOCK_SIZE) }, (_, index) => ({
    lines: lines.slice(index * BLOCK_SIZE, (index + 1) * BLOCK_SIZE),
  }));
}
