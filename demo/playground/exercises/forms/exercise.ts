import { draft, problemsOf } from "mobx-settle";
import { demand, same, throws, type Exercise } from "../check";
import type * as Program from "./solution";

function blamed(
  Booking: typeof Program.Booking,
  guests: number,
  arrive: number,
  leave: number,
): string[] {
  const problems = problemsOf(draft(Booking, { guests, arrive, leave }));
  return problems.map(({ key }) => key ?? "(no field)").sort();
}

export default {
  task: "Three values are wrong, but `listProblems()` finds one, and names no field. Make it report each problem at its own field: `guests`, `arrive` and `leave`.",
  hint: 'A rule about one field belongs on that field, as `{ min: 1 }`. For the rule across two, return `blame({ leave: "…" })` from the invariant.',
  explanation:
    "Each field is judged on its own, so none hides another. `blame` tells the form where to show a rule that spans fields.",
  checks: [
    {
      name: "Three wrong values give three problems, each at its field.",
      run({ Booking }) {
        same("The list of fields", blamed(Booking, 0, 0, 0), ["arrive", "guests", "leave"]);
      },
    },
    {
      name: "One wrong value blames only that field.",
      run({ Booking }) {
        same("With no guests, the list", blamed(Booking, 0, 3, 5), ["guests"]);
        same("Arriving on day 0, the list", blamed(Booking, 2, 0, 5), ["arrive"]);
        same("Leaving on the same day, the list", blamed(Booking, 2, 5, 5), ["leave"]);
      },
    },
    {
      name: "A good booking has none, and a bad one cannot be made.",
      run({ Booking }) {
        same("The list of fields", blamed(Booking, 1, 1, 2), []);
        demand(
          throws(() => new Booking({ arrive: 9, leave: 3 })),
          "Leaving first was not refused.",
        );
      },
    },
  ],
} satisfies Exercise<typeof Program>;
