import { pathOf, type ModelBase } from "mobx-settle";
import type { Exports } from "./evaluate";

export function isModel(value: unknown): value is ModelBase {
  try {
    pathOf(value as ModelBase);
    return true;
  } catch {
    return false;
  }
}

/** What the model's classes define, from its own class up. */
function membersOf(model: ModelBase): [string, PropertyDescriptor][] {
  const members = new Map<string, PropertyDescriptor>();
  let holder: object = Object.getPrototypeOf(model);
  // The base of all models, and Object above it, hold nothing of the learner's.
  for (; Object.getPrototypeOf(holder) !== Object.prototype; holder = Object.getPrototypeOf(holder))
    for (const [key, member] of Object.entries(Object.getOwnPropertyDescriptors(holder)))
      if (!members.has(key) && !Object.hasOwn(model, key)) members.set(key, member);
  return [...members];
}

export const gettersOf = (model: ModelBase): string[] =>
  membersOf(model).flatMap(([key, member]) => (member.get ? [key] : []));

export type Action = [name: string, call: () => unknown];

/** The exported functions that need no argument. */
export const actionsOf = (exports: Exports): Action[] =>
  Object.entries(exports).filter(
    (entry): entry is Action =>
      typeof entry[1] === "function" && !entry[1].length && !/^class\b/.test(String(entry[1])),
  );
