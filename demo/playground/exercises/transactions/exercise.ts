import { autorun } from "mobx";
import { demand, same, throws, type Exercise } from "../check";
import type * as Program from "./solution";

export default {
  task: "Press `putAside()` twice. The second time the wallet refuses, but the jar has already gained 60. Make the move happen whole, or not at all.",
  hint: "Swapping the lines only moves the problem to a full jar, and `runInAction` undoes nothing. You need one transaction around both writes.",
  explanation:
    "When a write in `transact` is refused, the earlier ones are rolled back, and no observer sees them.",
  checks: [
    {
      name: "It moves 60, and observers see one total throughout.",
      run({ money, putAside }) {
        money.set({ wallet: 100, jar: 0 });
        const totals = new Set<number>();
        const stop = autorun(() => totals.add(money.wallet + money.jar));
        putAside();
        stop();
        same("[wallet, jar]", [money.wallet, money.jar], [40, 60]);
        demand(totals.size === 1, `They saw ${[...totals].join(" and ")}.`);
      },
    },
    {
      name: "With too little in the wallet, nothing changes.",
      run({ money, putAside }) {
        money.set({ wallet: 40, jar: 60 });
        throws(putAside);
        same("[wallet, jar]", [money.wallet, money.jar], [40, 60]);
      },
    },
    {
      name: "With the jar nearly full, nothing changes.",
      run({ money, putAside }) {
        money.set({ wallet: 100, jar: 180 });
        throws(putAside);
        same("[wallet, jar]", [money.wallet, money.jar], [100, 180]);
      },
    },
  ],
} satisfies Exercise<typeof Program>;
