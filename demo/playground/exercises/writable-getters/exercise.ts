import { getSnapshot } from "mobx-settle";
import { same, type Exercise } from "../check";
import type * as Program from "./solution";

export default {
  task: "Press `setTo86F()`, and the two temperatures disagree. Store only `celsius`, and keep `fahrenheit` readable and writable, so that no caller has to change.",
  hint: "Take `fahrenheit` out of the fields. Add `get fahrenheit()`, and a `set fahrenheit(degrees)` that writes `celsius`.",
  explanation:
    "There is one stored fact, so nothing can drift. The setter turns the other way of saying it back into that fact.",
  checks: [
    {
      name: "Writing `celsius` changes `fahrenheit`.",
      run({ heater }) {
        same("At 100 °C, it", Math.round(heater.setCelsius(100).fahrenheit), 212);
        same("At −40 °C, it", Math.round(heater.setCelsius(-40).fahrenheit), -40);
      },
    },
    {
      name: "Writing `fahrenheit` changes `celsius`.",
      run({ heater }) {
        heater.fahrenheit = 50;
        same("At 50 °F, it", Math.round(heater.celsius), 10);
        heater.fahrenheit = 212;
        same("At 212 °F, it", Math.round(heater.celsius), 100);
      },
    },
    {
      name: "Only `celsius` is stored.",
      run({ heater }) {
        same("The snapshot", getSnapshot(heater.setCelsius(5)), { celsius: 5 });
      },
    },
  ],
} satisfies Exercise<typeof Program>;
