/** Something wrong with the learner's code, at a line of their text if that is known. */
export interface Fault {
  message: string;
  line?: number;
}

export interface LogLine {
  /** A `"call"` is a press of a function's button. */
  level: "call" | "log" | "warn" | "error";
  text: string;
}

export interface Verdict {
  passed: boolean;
  /** What was measured, or what went wrong. */
  detail: string;
}

/** Compiled code. With an exercise it is checked, and without one it is shown live. */
export interface Job {
  code: string;
  exercise?: string;
}

/** From the page to a frame. */
export type Order = { type: "run"; job: Job } | { type: "ping" };

/** From a frame to the page. */
export type Report =
  | { type: "ready" | "pong" | "shown" | "recovered" }
  | { type: "height"; height: number }
  | { type: "log"; lines: LogLine[] }
  | { type: "verdicts"; verdicts: Verdict[] }
  // After an "error" the program goes on. After "failed" it does not.
  | { type: "error" | "failed"; fault: Fault };

export const MAX_LOG_LINES = 200;

export const textOf = ({ message, line }: Fault): string =>
  line ? `Line ${line}: ${message}` : message;

type Loose = Record<string, unknown> | null | undefined;

const isListOf = (list: unknown, fits: (item: Loose) => boolean): boolean =>
  Array.isArray(list) && Array.from(list).every(fits);

/** The learner's code can post anything, so a report is believed only if it has the right shape. */
export function isReport(data: unknown): data is Report {
  const report = data as Loose;
  switch (report?.type) {
    case "ready":
    case "pong":
    case "shown":
    case "recovered":
      return true;
    case "height":
      return Number.isFinite(report.height);
    case "log":
      return isListOf(
        report.lines,
        (line) => typeof line?.text === "string" && typeof line.level === "string",
      );
    case "verdicts":
      return isListOf(report.verdicts, (verdict) => typeof verdict?.detail === "string");
    case "error":
    case "failed": {
      const fault = report.fault as Loose;
      return typeof fault?.message === "string" && Number.isInteger(fault.line ?? 0);
    }
    default:
      return false;
  }
}
