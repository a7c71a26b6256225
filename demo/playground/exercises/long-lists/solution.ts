import { Model, aggregate, field } from "mobx-settle";

export class Sale extends Model({ amount: 1 }) {}

const totalOf = aggregate(
  (sale: Sale) => sale.amount,
  (a, b) => a + b,
  0,
);

class Ledger extends Model({ sales: field.list(Sale) }) {
  get total(): number {
    return totalOf(this.sales);
  }
}

export const ledger = new Ledger({
  sales: Array.from({ length: 1000 }, () => ({ amount: 1 })),
});

export function editOne(): void {
  ledger.sales[500]!.amount += 10;
}
