import * as mobx from "mobx";
import * as settle from "mobx-settle";
import * as inspect from "mobx-settle/inspect";
import { FILE_NAME, type Guard } from "./Guard";

export type Exports = Record<string, unknown>;

const MODULES = new Map<string, object>([
  ["mobx-settle", settle],
  ["mobx-settle/inspect", inspect],
  ["mobx", mobx],
]);

function importModule(name: string): object {
  const members = MODULES.get(name);
  if (!members) {
    throw new Error(`There is no "${name}" here. Import from ${[...MODULES.keys()].join(", ")}.`);
  }
  // Nothing checks types here, so a misspelt import would otherwise be a silent `undefined`.
  return new Proxy(
    { ...members, __esModule: true },
    {
      get(target, key) {
        if (key in target || typeof key === "symbol" || key === "then")
          return Reflect.get(target, key);
        throw new Error(`"${name}" has no export "${key}". Check its spelling.`);
      },
    },
  );
}

/** Runs compiled code from the top, and gives what it exports. */
export async function evaluate(code: string, guard: Guard): Promise<Exports> {
  const exports: Exports = {};
  // The head shares the first line, so the lines in a stack trace are the learner's.
  const run = globalThis.eval(
    `(async (exports, require, __guard) => {${code}\n})\n//# sourceURL=${FILE_NAME}`,
  );
  await run(exports, importModule, guard);
  return exports;
}
