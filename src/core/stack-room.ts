// A rollback that runs out of stack stays half done, so a deep transaction asks for room first.
import { current } from "./context.js";

/** Transactions that are nested deeper may be an endless recursion. */
export const DEEP = 32;

/** In words of the stack. V8 wants 40 kB just to compile a function at its first call. */
const ROOM = 6000;

/** The greatest depth that has been found to have room, and in which transaction. */
let roomy = { id: 0, depth: 0 };

/** Overflows the stack now, if it has less room than a rollback needs. */
export function needStack(): void {
  const { id, depth } = current;
  if (id === roomy.id && depth <= roomy.depth) return;
  Reflect.apply(() => {}, undefined, new Array(ROOM));
  roomy = { id, depth };
}
