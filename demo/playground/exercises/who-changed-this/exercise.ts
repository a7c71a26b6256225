import { transact } from "mobx-settle";
import { same, type Exercise } from "../check";
import type * as Program from "./solution";

export default {
  task: "Press `runJobs()`: the watchpoint suspects everyone. Make it report only the write that takes the stock below zero, and make it cover every `Item`.",
  hint: "`watch` takes a class in place of an instance. Its fourth argument is `{ when }`, a function that gets `oldValue` and `newValue`.",
  explanation:
    "On the class, the watchpoint covers items made later too. `when` looks at both values, so a write that finds the stock already negative is not blamed.",
  checks: [
    {
      name: "It blames one of the four jobs.",
      run({ runJobs, suspects }) {
        suspects.length = 0;
        runJobs();
        same("suspects", suspects, ["Web orders"]);
      },
    },
    {
      name: "It catches a job that it has never seen.",
      run({ item, suspects }) {
        item.stock = 3;
        suspects.length = 0;
        transact("Web orders", () => (item.stock = 1));
        transact("Audit", () => (item.stock = -9));
        transact("Returns", () => (item.stock = -4));
        same("suspects", suspects, ["Audit"]);
      },
    },
    {
      name: "It covers an item that is made later.",
      run({ Item, suspects }) {
        const other = new Item({ stock: 1 });
        suspects.length = 0;
        transact("Gifts", () => (other.stock = -1));
        same("suspects", suspects, ["Gifts"]);
      },
    },
  ],
} satisfies Exercise<typeof Program>;
