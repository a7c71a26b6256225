import { current } from "../core/context.js";
import { fail, warn } from "../core/errors.js";
import { isLoose, type ListNode } from "../core/node.js";

const warned = new Set<string>();

/** In a getter, `sort` and `reverse` are nearly always meant to give a copy. */
export function checkReordering(node: ListNode, method: "sort" | "reverse"): void {
  const { readOnly } = current;
  if (!readOnly || isLoose(node)) return;
  const { owner, field } = node;
  const message =
    `${readOnly.getter.name} calls ${method}() on ${owner.shape.name}.${field.key}, which changes it in place. ` +
    `Use ${method === "sort" ? "toSorted" : "toReversed"}() for a copy.`;
  for (let scope = current.readOnly; scope; scope = scope.outer) {
    if (scope.node === owner) fail(`${message} It may only read its own model.`);
  }
  const isScratch = owner.id >= (readOnly.firstNodeId ?? Infinity);
  if (!isScratch && warned.size < warned.add(message).size) warn(message);
}
