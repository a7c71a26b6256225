import type { Snapshot } from "mobx-settle";
import { Invoice, type Line } from "./invoice";

export function sampleInvoice(): Invoice {
  return new Invoice({
    number: "INV-0042",
    seller: "Example Bindery\n1 Sample Street\nExampleton",
    buyer: "Example Library\n2 Specimen Square\nExampleton",
    notes: "Please quote the invoice number with your payment.",
    lines: [
      { description: "Rebinding, per hour", quantity: 6.5, price: 48, taxRate: 19 },
      { description: "Linen cloth, per metre", quantity: 3.25, price: 17.9, taxRate: 19 },
      { description: "Printed catalogue", quantity: 40, price: 4.35, discount: 12.5, taxRate: 7 },
      { description: "Postage", quantity: 1, price: 8.49 },
    ],
  });
}

const MATERIALS = ["Linen", "Cotton", "Marbled", "Recycled", "Waxed", "Embossed", "Archival"];
const GOODS = ["paper", "thread", "board", "ribbon", "folder", "label", "sleeve", "tape", "box"];

/** Varied lines, the same ones every time. */
export function generateLines(count: number): Snapshot<Line>[] {
  let seed = 1;
  const below = (limit: number): number => (seed = (seed * 48_271) % 2_147_483_647) % limit;
  const pick = <Item>(items: readonly Item[]): Item => items[below(items.length)]!;
  return Array.from({ length: count }, (_, index) => ({
    description: `${pick(MATERIALS)} ${pick(GOODS)}, lot ${index + 1}`,
    quantity: 1 + below(24),
    price: (50 + below(9950)) / 100,
    discount: pick([0, 0, 0, 5, 10, 12.5]),
    taxRate: pick([0, 7, 19, 19]),
  }));
}
