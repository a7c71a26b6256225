import { autorun } from "mobx";
import { onChange, type ChangeEvent, type ModelBase } from "mobx-settle";
import { onTestFinished, vi } from "vitest";

/** Every value that an autorun sees, for the length of the test. */
export function seenBy<T>(read: () => T): T[] {
  const seen: T[] = [];
  onTestFinished(autorun(() => void seen.push(read())));
  return seen;
}

export function eventsOf(model: ModelBase): ChangeEvent[] {
  const events: ChangeEvent[] = [];
  onTestFinished(onChange(model, (event) => events.push(event)));
  return events;
}

export function thrownBy(run: () => unknown): any {
  try {
    run();
  } catch (error) {
    return error;
  }
  throw new Error("Nothing was thrown.");
}

export function spyOnConsole(method: "warn" | "error" | "log") {
  const spy = vi.spyOn(console, method).mockImplementation(() => {});
  onTestFinished(() => spy.mockRestore());
  return spy;
}

/** Throws, once its arguments have had their effects. */
export function abandon(..._effects: unknown[]): never {
  throw new Error("abandoned");
}

/** Weak references are cleared between tasks, and finalizers run in later ones. */
export async function collectGarbage(): Promise<void> {
  for (let round = 0; round < 6; round++) {
    await new Promise((resolve) => setTimeout(resolve));
    globalThis.gc!();
  }
}
