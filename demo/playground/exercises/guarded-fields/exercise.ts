import { demand, same, throws, type Exercise } from "../check";
import type * as Program from "./solution";

export default {
  task: "This oven accepts anything. Make `degrees` refuse values outside 50 to 250, make `minutes` clamp to between 0 and 120, and let only the oven itself write `bakes`.",
  hint: "`field` takes options: `min`, `max`, `clamp` and `readonly`. A model writes its own readonly fields in `this.asOwner((self) => …)`.",
  explanation:
    "The rules sit on the fields, so they hold for every writer, the form in the live view included.",
  checks: [
    {
      name: "`degrees` takes 50 to 250, and refuses the rest.",
      run({ oven }) {
        for (const degrees of [50, 250]) same("degrees", oven.setDegrees(degrees).degrees, degrees);
        for (const degrees of [251, 49])
          demand(
            throws(() => (oven.degrees = degrees)),
            `${degrees} was not refused.`,
          );
      },
    },
    {
      name: "`minutes` clamps to between 0 and 120.",
      run({ oven }) {
        for (const [given, kept] of [
          [500, 120],
          [-5, 0],
          [45, 45],
        ] as const) {
          demand(!throws(() => (oven.minutes = given)), `${given} was refused.`);
          same(`After writing ${given}, it`, oven.minutes, kept);
        }
      },
    },
    {
      name: "`bakes` cannot be written from outside.",
      run({ oven }) {
        demand(
          throws(() => Object.assign(oven, { bakes: 7 })),
          "7 was not refused.",
        );
      },
    },
    {
      name: "`bake()` still counts.",
      run({ oven }) {
        const before = oven.bakes;
        oven.bake();
        same("bakes", oven.bakes, before + 1);
      },
    },
  ],
} satisfies Exercise<typeof Program>;
