import { checkOptions, nameOf, show } from "../core/errors.js";
import type { InspectorEvent } from "./events.js";
import type { Cause } from "./getter-info.js";
import type { Inspection } from "./inspect.js";

/** Which events `logEvents` writes, and where. */
export interface LogOptions {
  /** Only events that pass are formatted. */
  when?(event: InspectorEvent): boolean;
  /** The default is `console.log`. */
  sink?(line: string): void;
}

function label({ model, key }: Cause): string {
  return model ? `${nameOf(model)}.${key}` : "something outside the models";
}

export function formatEvent(event: InspectorEvent): string {
  switch (event.type) {
    case "transaction":
      return `transaction ${event.name}`;
    case "write": {
      const from = "origin" in event ? `, from ${show(event.origin)}` : "";
      const where = event.path === `/${event.key}` ? "" : ` at ${event.path}`;
      return `write ${label(event)}${where}: ${show(event.oldValue)} → ${show(event.newValue)}${from}`;
    }
    case "invalidate":
      return `invalidate ${label(event)}: ${event.state}`;
    case "recompute": {
      const why = event.causes.length
        ? `because of ${event.causes.map(label).join(", ")}`
        : "first run";
      return `recompute ${label(event)} in ${event.ms.toFixed(2)} ms, ${why}`;
    }
    case "rollback":
      return `rollback ${event.name}: ${event.error instanceof Error ? event.error.message : show(event.error)}`;
  }
}

/** Writes a readable line for each event. Returns a disposer. */
export function logEvents(inspector: Inspection, options: LogOptions = {}): () => void {
  checkOptions("logEvents()", options, { when: "function", sink: "function" });
  const { when, sink = (line: string): void => console.log(line) } = options;
  return inspector.subscribe((event) => {
    if (!when || when(event)) sink(formatEvent(event));
  });
}
