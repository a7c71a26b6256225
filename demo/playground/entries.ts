import { EXERCISE_TITLES, exerciseIdOf } from "../kit/exercises";
import { EXERCISES } from "./exercises/all";
import type { Exercise } from "./exercises/check";
import scratch from "./exercises/scratch.ts?raw";

/** One thing that the playground can open. */
export interface Entry {
  id: string;
  title: string;
  starter: string;
  solution?: string;
  exercise?: Exercise;
  /** The slug of its lesson. */
  lesson?: string;
}

const TEXTS = import.meta.glob<string>("./exercises/*/{starter,solution}.ts", {
  query: "?raw",
  import: "default",
  eager: true,
});

export const ENTRIES: readonly Entry[] = [
  { id: "scratch", title: "Your own model", starter: scratch },
  ...[...EXERCISE_TITLES].map(([lesson, title]) => {
    const id = exerciseIdOf(lesson);
    const starter = TEXTS[`./exercises/${id}/starter.ts`]!;
    const solution = TEXTS[`./exercises/${id}/solution.ts`];
    return { id, title, lesson, starter, solution, exercise: EXERCISES.get(id) };
  }),
];
