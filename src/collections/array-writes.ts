// Writes to an array's indexes and length. `Array.prototype.splice.call(list, …)`, as lodash uses
// it, is a series of these, and passes through states that have an item twice or a hole.
import { current, journal } from "../core/context.js";
import { ValidationError } from "../core/errors.js";
import { ABSENT, isLoose, nodeOf, type ListNode } from "../core/node.js";
import type { EntryPoint } from "../core/probe.js";
import { edit, setItems } from "./edit.js";

const REMEDY =
  "If this is one step of a larger change, as with lodash's remove, make all of it inside transact().";

/** The transaction in which each list was last seen between two states. */
const unsettledIn = new WeakMap<ListNode, number>();

/** What would be holes hold `undefined`. */
export function holes(length: number): unknown[] {
  return new Array<unknown>(Math.max(length, 0)).fill(ABSENT);
}

/** `setItems` under the field's rules, which a passing state must meet when the transaction ends. */
export function writeItems(
  node: ListNode,
  entry: EntryPoint,
  input: unknown,
  index: number,
  count: number,
  inputs: unknown[],
): void {
  const { field, owner } = node;
  const hasHoles = inputs[0] === ABSENT;
  const isShifted = nodeOf(input)?.parent === node;
  const isRepeated = (): boolean => node.items.filter((item) => item === input).length > 1;
  const validate = (): void => {
    try {
      if (!hasHoles || field.owns !== "models") return field.validate(owner);
    } catch (error) {
      const isPassing = hasHoles || isShifted || unsettledIn.get(node) === current.id;
      if (!isPassing && !isRepeated()) throw error;
    }
    unsettledIn.set(node, current.id);
    journal.push({ check: () => checkSettled(node) });
  };
  edit(node, entry, input, () => setItems(node, index, count, inputs), validate);
}

function checkSettled(node: ListNode): void {
  const { field, owner } = node;
  if (isLoose(node)) return;
  if (field.owns === "models" && node.indexOf(undefined) >= 0) {
    throw new ValidationError(owner.value, field.key, undefined, "must hold only models", REMEDY);
  }
  try {
    field.validate(owner);
  } catch (error) {
    if (error instanceof ValidationError) error.message += ` ${REMEDY}`;
    throw error;
  }
}
