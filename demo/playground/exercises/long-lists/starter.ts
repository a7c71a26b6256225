import { Model, field } from "mobx-settle";

export class Sale extends Model({ amount: 1 }) {}

class Ledger extends Model({ sales: field.list(Sale) }) {
  get total(): number {
    return this.sales.reduce((sum, sale) => sum + sale.amount, 0);
  }
}

export const ledger = new Ledger({
  sales: Array.from({ length: 1000 }, () => ({ amount: 1 })),
});

export function editOne(): void {
  ledger.sales[500]!.amount += 10;
}
