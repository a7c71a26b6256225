import type { Values } from "./models/writes";

/** Handsome values that cost about the same to paint. No column holds a number twice. */
const SCENES: Values[] = [
  [22, 24, 18],
  [42, 20, 88],
  [86, 44, 40],
  [30, 27, 70],
  [72, 22, 4],
  [10, 48, 55],
  [93, 32, 96],
  [50, 35, 28],
];

/**
 * Hands the scenes out in turn, skipping any that shares a value with those to avoid: writing an
 * equal value does nothing, which would spoil the count.
 */
export function createScenePicker(): (...avoid: Values[]) => Values {
  let turn = 0;
  return function pick(...avoid): Values {
    const scene = SCENES[turn++ % SCENES.length]!;
    const repeats = avoid.some((values) => values.some((value, index) => value === scene[index]));
    return repeats ? pick(...avoid) : scene;
  };
}
