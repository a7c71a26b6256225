import { untracked } from "mobx";
import { MAX_LOG_LINES, textOf, type LogLine, type Report } from "../messages";
import { format } from "./format";
import { Guard } from "./Guard";
import { nextTurn } from "./nextTurn";

const page = window.parent;
let unsent: LogLine[] = [];

function sendLog(): void {
  if (unsent.length) page.postMessage({ type: "log", lines: unsent } satisfies Report, "*");
  unsent = [];
}

/** Reports to the page that holds this frame. */
export function tell(report: Report): void {
  sendLog();
  page.postMessage(report, "*");
}

export const guard = new Guard((fault) => tell({ type: "failed", fault }));

/** Lines wait for the next turn, so that a loop cannot flood the page with them. */
export function print(level: LogLine["level"], ...values: unknown[]): void {
  // Logging a model from a getter must not make the getter depend on all of it.
  const text = untracked(() =>
    values.map((value) => (typeof value === "string" ? value : format(value))).join(" "),
  );
  if (!unsent.length) void nextTurn().then(sendLog);
  if (unsent.push({ level, text: text.slice(0, 2000) }) > MAX_LOG_LINES) unsent.shift();
}

export function tellError(error: unknown): void {
  tell({ type: "error", fault: guard.faultOf(error) });
}

/** Sends the console's output, and every uncaught error, to the page. */
export function forwardOutput(): void {
  for (const name of ["log", "info", "debug", "table", "dir"] as const)
    console[name] = (...values: unknown[]) => print("log", ...values);
  console.warn = (...values) => print("warn", ...values);
  // This is where MobX and the library put what a reaction or a listener throws.
  console.error = (...values) =>
    print("error", ...values.map((it) => (it instanceof Error ? textOf(guard.faultOf(it)) : it)));

  window.addEventListener("error", (event) => {
    event.preventDefault();
    // The browser's own notices, as from a ResizeObserver, carry no error.
    if (event.error !== null) tellError(event.error);
  });
  window.addEventListener("unhandledrejection", (event) => {
    event.preventDefault();
    tellError(event.reason);
  });
}
