// A Set stores a copy of an object from elsewhere in a model, yet must find it by the original.
// So the two share a token, through which neither keeps the other alive.
import { nodeOf } from "../core/node.js";
import { isStoredDate } from "./date.js";

const origins = new WeakMap<object, object>();

export function originOf(value: unknown): object | undefined {
  return origins.get(value as object);
}

export function shareOrigin(input: unknown, copy: unknown): void {
  if (Object.is(input, copy) || !(nodeOf(input) || isStoredDate(input))) return;
  const origin = originOf(input) ?? {};
  origins.set(input as object, origin).set(copy as object, origin);
}
