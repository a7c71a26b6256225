import { demand, runsOf, same, times, type Exercise } from "../check";
import type * as Program from "./solution";

export default {
  task: "`route` runs at every change of temperature, though it only cares whether the road is icy. Make it run only when that answer, or the town, changes.",
  hint: "A getter depends on what it reads. Put the comparison in a small getter of its own, and read that one in `route`.",
  explanation:
    "A new temperature makes `icy` stale, and leaves `route` to check. When `icy` comes out equal, `route` does not run.",
  checks: [
    {
      name: "`route` gives the same answers as before.",
      run({ road }) {
        road.set({ town: "Oslo", celsius: 0.25 });
        same("At 0.25°, route", road.route, "To Oslo by the pass");
        same("At 0°, route", road.setCelsius(0).route, "To Oslo by main roads");
        same("With another town, route", road.setTown("Bergen").route, "To Bergen by main roads");
      },
    },
    {
      name: "Five changes above zero do not run it.",
      async run({ road }) {
        road.celsius = 20;
        const runs = await runsOf(road, "route", () => {
          for (const celsius of [15, 9, 4, 2, 1]) road.celsius = celsius;
        });
        demand(runs === 0, `It ran ${times(runs)}.`);
      },
    },
    {
      name: "Cooling from 2° to −2° runs it once.",
      async run({ road }) {
        road.celsius = 2;
        const runs = await runsOf(road, "route", () => {
          for (const celsius of [1, 0, -1, -2]) road.celsius = celsius;
        });
        demand(runs === 1, `It ran ${times(runs)}.`);
      },
    },
  ],
} satisfies Exercise<typeof Program>;
