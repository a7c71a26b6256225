import { demand, runsOf, same, times, type Exercise } from "../check";
import type * as Program from "./solution";

export default {
  task: "Press `grow()` in the live view, and watch the console: `volume` runs after each of the three writes. Make it run once.",
  hint: "Observers wait until a batch ends. `transact(() => { … })` from mobx-settle is one, and so is `box.set({ … })`.",
  explanation:
    "Inside `transact`, writes only mark `volume` as stale. Its observer reads it once, at the end. `set`, a method or `coalesce` would do as well.",
  checks: [
    {
      name: "`grow()` adds 1 to each side.",
      run({ box, grow }) {
        box.set({ width: 2, height: 4, depth: 6 });
        grow();
        same("The size", [box.width, box.height, box.depth], [3, 5, 7]);
      },
    },
    {
      name: "`volume` follows every side.",
      run({ box }) {
        box.set({ width: 2, height: 3, depth: 4 });
        same("At 2 × 3 × 4, volume", box.volume, 24);
        same("At 5 × 3 × 4, volume", box.setWidth(5).volume, 60);
        same("At 5 × 6 × 4, volume", box.setHeight(6).volume, 120);
        same("At 5 × 6 × 7, volume", box.setDepth(7).volume, 210);
      },
    },
    {
      name: "`grow()` makes an observed `volume` run once.",
      async run({ box, grow }) {
        const runs = await runsOf(box, "volume", grow);
        demand(runs === 1, `It ran ${times(runs)}.`);
        return "It ran once.";
      },
    },
  ],
} satisfies Exercise<typeof Program>;
