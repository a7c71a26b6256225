import { Model, transact } from "mobx-settle";
import { watch } from "mobx-settle/inspect";

export class Item extends Model({ stock: 5 }) {}
export const item = new Item();
export const suspects: unknown[] = [];

watch(
  Item,
  "stock",
  ({ transaction }) => {
    suspects.push(transaction);
    console.log("Suspect:", transaction);
  },
  {
    when: ({ oldValue, newValue }) => oldValue >= 0 && newValue < 0,
  },
);

export function runJobs(): void {
  transact("Restock", () => (item.stock = 5));
  transact("Shop orders", () => (item.stock -= 5));
  transact("Web orders", () => (item.stock -= 2));
  transact("Samples", () => (item.stock -= 1));
}
