import { createAtom, type IAtom } from "mobx";
import type { Cell } from "./cell.js";
import { fail, show } from "./errors.js";
import { isTracking } from "./mobx-internals.js";
import { nodeOf, takeNodeId, type Extras, type ModelNode, type Node } from "./node.js";
import { invalidate, observe } from "./probe.js";
import type { FieldSpec, Shape } from "./spec.js";

/** A model's state. Atoms and getter caches are made at first need, which keeps creation cheap. */
export class ModelState implements ModelNode {
  readonly kind = "model";
  readonly owner: ModelNode = this;
  readonly id = takeNodeId();
  parent: Node | undefined = undefined;
  key: unknown = undefined;
  extras: Extras | undefined = undefined;
  atoms: (IAtom | undefined)[] | undefined = undefined;
  cells: (Cell | undefined)[] | undefined = undefined;
  readonly values: unknown[];
  isMarked: boolean;

  constructor(
    readonly value: object,
    readonly shape: Shape,
  ) {
    this.values = new Array<unknown>(shape.fields.length);
    this.isMarked = shape.identifying.length > 0;
  }

  get(field: FieldSpec): unknown {
    return this.values[field.index];
  }

  keys(): readonly FieldSpec[] {
    return this.shape.fields;
  }

  store(field: FieldSpec, value: unknown): void {
    this.values[field.index] = value;
    invalidate(this.atoms?.[field.index]);
  }
}

let wasFieldRead = false;

/** Whether `run`, which must be untracked, reads a field of any model. */
export function readsFields(run: () => void): boolean {
  wasFieldRead = false;
  run();
  return wasFieldRead;
}

export function readField(node: ModelNode, { index, key }: FieldSpec): unknown {
  if (isTracking()) {
    const atoms = (node.atoms ??= new Array<IAtom>(node.values.length));
    observe((atoms[index] ??= createAtom(key)), node, key);
  } else wasFieldRead = true;
  return node.values[index];
}

/**
 * A class field is defined after our constructor has returned, so it can only be noticed later.
 * It shadows on every instance of its class, so checking the first few uses is enough.
 */
export function checkShadowing({ shape, value }: ModelNode): void {
  if (!shape.shadowChecks) return;
  for (const key of Object.keys(value)) {
    const isHiding = shape.fieldsByKey.has(key)
      ? "value" in Object.getOwnPropertyDescriptor(value, key)!
      : ["set", "asOwner", "invariant"].includes(key);
    if (isHiding) {
      fail(
        `${shape.name} has a class field "${key}" that hides the model's own "${key}". ` +
          `Remove it. To change a default, use extend({ ${key}: … }).`,
      );
    }
  }
  shape.shadowChecks--;
}

/** The node of a model that a user passed to `caller`. */
export function modelNodeOf(model: unknown, caller: string): ModelNode {
  const node = nodeOf(model);
  if (node?.kind !== "model") {
    fail(`${caller}() got ${show(model)}. Pass it an instance of a class that extends Model().`);
  }
  checkShadowing(node);
  return node;
}

/** The node of a model, or of a collection from one, that a user passed to `caller`. */
export function anyNodeOf(value: unknown, caller: string): Node {
  const node = nodeOf(value);
  return node && node.kind !== "model" ? node : modelNodeOf(value, caller);
}

export function refuseUnknownKey(shape: Shape, key: unknown, what: string, known: string[]): never {
  fail(`${shape.name} has no ${what} ${show(key)}. Use one of: ${known.join(", ") || "(none)"}.`);
}

export function fieldNamed(shape: Shape, key: string): FieldSpec {
  return (
    shape.fieldsByKey.get(key) ??
    refuseUnknownKey(shape, key, "field", [...shape.fieldsByKey.keys()])
  );
}
