import { field, Model } from "mobx-settle";

/** Counted by the getters themselves, so that it owes nothing to inspection. */
export const ran: string[] = [];

export class Diamond extends Model({ a: 1, b: 2, c: 3 }) {
  get left() {
    ran.push("left");
    return this.a + this.b;
  }
  get right() {
    ran.push("right");
    return this.b * this.c;
  }
  get isEven() {
    ran.push("isEven");
    return (this.left + this.right) % 2 === 0;
  }
  get label() {
    ran.push("label");
    return this.isEven ? "even" : "odd";
  }
}

export class Line extends Model({ name: "", price: 10, quantity: field(1, { min: 0 }) }) {
  get amount() {
    ran.push("amount");
    return this.price * this.quantity;
  }
}

export class Address extends Model({ city: "Lisbon" }) {}

export class Invoice extends Model({
  title: "Workshop supplies",
  rate: 0.25,
  address: field.child(Address),
  lines: field.list(Line),
}) {
  get subtotal() {
    ran.push("subtotal");
    return this.lines.reduce((sum, line) => sum + line.amount, 0);
  }
  get tax() {
    ran.push("tax");
    return this.subtotal * this.rate;
  }
  get total() {
    ran.push("total");
    return this.subtotal + this.tax;
  }
  doubleAll() {
    for (const line of this.lines) line.quantity *= 2;
  }
}

export function invoiceOf(count: number) {
  return new Invoice({
    lines: Array.from({ length: count }, (_, index) => ({ name: `Part ${index}` })),
  });
}
