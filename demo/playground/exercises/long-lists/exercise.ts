import { watch } from "mobx-settle/inspect";
import { demand, same, type Exercise } from "../check";
import type * as Program from "./solution";

export default {
  task: "After one edit, `total` reads all 1,000 sales again. Keep it right, and make it read no more than 100.",
  hint: "`aggregate(of, combine, empty)` makes a function that takes the list. Make it once, outside the class: the cache lives in that function.",
  explanation:
    "`aggregate` keeps a partial sum for each stretch of the list, and rereads only the stretch that changed.",
  checks: [
    {
      name: "`total` is right after an edit, an addition and a removal.",
      run({ ledger, Sale }) {
        const sum = (): number => ledger.sales.reduce((sum, { amount }) => sum + amount, 0);
        same("At first, it", ledger.total, sum());
        ledger.sales[7]!.amount = 40;
        same("After the edit, it", ledger.total, sum());
        ledger.sales.push(new Sale({ amount: 5 }));
        same("After the addition, it", ledger.total, sum());
        ledger.sales.shift();
        same("After the removal, it", ledger.total, sum());
      },
    },
    {
      name: "One edit among 1,000 sales reads at most 100.",
      run({ ledger, Sale }) {
        demand(ledger.sales.length >= 1000, `There are only ${ledger.sales.length}.`);
        const before = ledger.total;
        let reads = 0;
        const edited = ledger.sales[500]!;
        const amount = edited.amount + 10;
        // Counted in `when`, which spares a stack trace for each read.
        const stop = watch(Sale, "amount", () => {}, {
          reads: true,
          when({ read }) {
            if (read) reads++;
            return false;
          },
        });
        edited.amount = amount;
        const after = ledger.total;
        stop();
        same("total", after, before + 10);
        const measured = `It read ${reads.toLocaleString("en")}.`;
        demand(reads <= 100, measured);
        return measured;
      },
    },
  ],
} satisfies Exercise<typeof Program>;
