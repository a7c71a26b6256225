import { runInAction } from "mobx-settle";

type Key = "A" | "B" | "C";
export type Target = Record<
  `set${Key}`,
  (value: number) => unknown
>;
export type Values = [number, number, number];

// "One by one" calls this on a Fractal.
// "Coalesced" calls it on a CalmFractal.
export function oneByOne(
  fractal: Target,
  [a, b, c]: Values,
): void {
  fractal.setA(a);
  fractal.setB(b);
  fractal.setC(c);
}

// Observers wait until the batch ends.
export function inOneBatch(
  fractal: Target,
  values: Values,
): void {
  runInAction(() => oneByOne(fractal, values));
}
