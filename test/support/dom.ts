import { cleanup } from "@testing-library/react";
import { afterAll, afterEach, vi } from "vitest";

Object.assign(globalThis, { IS_REACT_ACT_ENVIRONMENT: true });
afterEach(cleanup);

// Files share a process, with its window and its dependencies. Each gets its own copy of our code.
afterAll(() => {
  vi.restoreAllMocks();
  vi.unstubAllGlobals();
  vi.useRealTimers();
  vi.resetModules();
  Reflect.deleteProperty(globalThis, Symbol.for("mobx-settle"));
});
