import { createAtom, type IAtom } from "mobx";
import type { Cell, Loan } from "./cell.js";
import { current } from "./context.js";
import { fail, show } from "./errors.js";
import { currentDerivation, isTracking } from "./mobx-internals.js";
import { nodeOf, takeNodeId, type Extras, type ModelNode, type Node } from "./node.js";
import { invalidate, probe } from "./probe.js";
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
  loans: (Loan | undefined)[] | undefined = undefined;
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
    const { index } = field;
    this.values[index] = value;
    const loan = this.loans?.[index];
    if (loan) {
      invalidate(loan.atom);
      // Inspection tells which field changed by its own atom.
      if (probe) ownAtom(this, field);
    }
    // `invalidate`, written out: here and in `readField`, a call costs much while the code is cold.
    const atom = this.atoms?.[index];
    if (!atom) return;
    probe?.invalidated(atom);
    atom.reportChanged();
  }
}

let wasFieldRead = false;

/** Whether `run`, which must be untracked, reads a field of any model. */
export function readsFields(run: () => void): boolean {
  wasFieldRead = false;
  run();
  return wasFieldRead;
}

function ownAtom(node: ModelNode, { index, key }: FieldSpec): IAtom {
  return ((node.atoms ??= new Array<IAtom>(node.values.length))[index] ??= createAtom(key));
}

/** A field takes one loan at a time. Any other reader gives it an atom of its own. */
function atomFor(node: ModelNode, field: FieldSpec): IAtom {
  const loan = current.readOnly?.loan;
  if (!loan || probe || loan.lender !== currentDerivation()) return ownAtom(node, field);
  const loans = (node.loans ??= new Array<Loan>(node.values.length));
  const taken = loans[field.index];
  if (taken?.lender && taken !== loan) return ownAtom(node, field);
  return (loans[field.index] = loan).atom;
}

export function readField(node: ModelNode, field: FieldSpec): unknown {
  const { index } = field;
  if (isTracking()) {
    const atom = node.atoms?.[index] ?? atomFor(node, field);
    atom.reportObserved();
    probe?.observed(atom, node, field.key);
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
