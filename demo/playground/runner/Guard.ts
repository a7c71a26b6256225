import * as settle from "mobx-settle";
import type { Fault } from "../messages";
import { format } from "./format";
import { nextTurn } from "./nextTurn";

const MAX_MS = 2000;
/** A tight loop that fills an array would run out of memory before it ran out of time. */
const MAX_STEPS = 20_000_000;
/** Well short of an overflow, which can strike inside MobX and come out as another error. */
const MAX_DEPTH = 400;
const STEPS_PER_LOOK = 128;
const RECURSION = "endless recursion. Give it a case that returns.";

/** The name of the learner's code in stack traces. */
export const FILE_NAME = "playground-code.js";
const LEARNERS_FRAME = new RegExp(`${FILE_NAME}:(\\d+)`);

function adviceFor({ message }: Error): string {
  if (/call stack size|too much recursion/.test(message)) return `. This looks like ${RECURSION}`;
  const missing = /^(\w+) is not defined$/.exec(message)?.[1];
  return missing && missing in settle ? '. Add it to the import from "mobx-settle".' : "";
}

/** Compiled code reports to this, which stops it if it never gives the browser a turn. */
export class Guard {
  private steps = 0;
  private since = 0;
  private depth = 0;
  private stop?: Error;
  private thrown?: { value: unknown; line: number };

  /** `onStop` is told directly, because the code may catch what is thrown. */
  constructor(private readonly onStop: (fault: Fault) => void) {}

  step(line: number): void {
    // From then on every loop and call throws, so no `catch` can start the work again.
    if (this.stop) throw this.stop;
    if (this.steps === 0) {
      this.since = performance.now();
      // A microtask is no turn, so an endless chain of promises counts as one loop.
      void nextTurn().then(() => (this.steps = 0));
    }
    if (++this.steps % STEPS_PER_LOOK) return;
    if (this.steps < MAX_STEPS && performance.now() - this.since < MAX_MS) return;
    this.halt(line, "an endless loop. Check that the loop, or the chain of calls, can end.");
  }

  enter(line: number): void {
    this.step(line);
    if (++this.depth > MAX_DEPTH) this.halt(line, RECURSION);
  }

  leave(): void {
    this.depth--;
  }

  private halt(line: number, cause: string): never {
    this.stop = new Error(`Stopped: this looks like ${cause}`);
    this.onStop({ message: this.stop.message, line });
    throw this.stop;
  }

  /** Remembers the line of a `throw`, for values that have no stack. */
  note(line: number, value: unknown): unknown {
    this.thrown = { value, line };
    return value;
  }

  faultOf(error: unknown): Fault {
    const noted = this.thrown?.value === error ? this.thrown?.line : undefined;
    if (!(error instanceof Error)) return { message: `Uncaught ${format(error)}`, line: noted };
    const line = Number(LEARNERS_FRAME.exec(error.stack ?? "")?.[1]) || noted;
    return { message: format(error) + adviceFor(error), line };
  }
}
