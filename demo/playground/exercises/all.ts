import type { Exercise } from "./check";

const FILES = import.meta.glob<Exercise>("./*/exercise.ts", { import: "default", eager: true });

/** By the name of their folder. */
export const EXERCISES = new Map(
  Object.entries(FILES).map(([path, exercise]) => [path.split("/")[1]!, exercise]),
);
