import type { World } from "./world";

/** One call to the library, chosen for the present state of a world. */
export interface Action {
  /** How it reads in a failing program. */
  text: string;
  run(): void;
  /** Whether `run` may throw this. By default only a broken rule may. */
  mayThrow?(error: unknown): boolean;
  /** Judges the result, if the action was a step by itself and succeeded. */
  verify?(): void;
  /** Cases of interest, counted when it succeeds. */
  cases?: (string | false | undefined)[];
}

export interface Choices {
  /** Any one of these, or `undefined` if there are none. */
  of<T>(options: readonly T[]): T;
  /** Whether the action is a step by itself, with nothing else open or delayed. */
  isAlone: boolean;
}

/** Gives nothing when the world has nothing to do it to. */
export type Operation = (world: World, choose: Choices) => Action | undefined;
