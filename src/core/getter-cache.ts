// A getter is a `keepAlive` computed, so it stays cached with no observer. See weak-computed.ts.
import { compareShallow, compareStructural, transaction, untracked } from "mobx";
import { batch } from "./batch.js";
import type { Cell } from "./cell.js";
import { current } from "./context.js";
import { fail } from "./errors.js";
import { readsFields } from "./model-node.js";
import { nextNodeId, type ModelNode } from "./node.js";
import { invalidate, probe } from "./probe.js";
import { isSameValue } from "./same-value.js";
import type { Getter, GetterOptions } from "./spec.js";
import { park, parked, parkingAtom, weakComputed } from "./weak-computed.js";
import { type Weak } from "./weak.js";

/** Makes a getter stale. An atom for the purpose would cost every getter, at every run. */
export function expire(cell: Cell): void {
  if (!cell.computed || cell.phase !== "idle") return;
  const atom = park(cell.computed);
  probe?.expiring(cell, atom);
  invalidate(atom);
}

function run(this: Weak<Cell>): number {
  const cell = this.deref();
  batch.hasGetterRun = true;
  if (parkingAtom || !cell) return parked(cell);
  probe?.willRun(cell);
  const outer = (cell.outer = current.readOnly);
  cell.phase = "running";
  cell.firstNodeId = nextNodeId;
  current.readOnly = cell;
  let { version } = cell;
  try {
    const value = cell.getter.compute.call(cell.node.value);
    const isSame = cell.options ? isSameResult : isSameValue;
    if (!version || cell.failed || !isSame(cell.value, value, cell.options)) {
      cell.value = value;
      cell.failed = false;
      version++;
    }
  } catch (error) {
    if (!cell.failed || cell.value !== error) retryWhenSettled(this, error);
    cell.value = error;
    cell.failed = true;
    version++;
  } finally {
    current.readOnly = outer;
    cell.outer = undefined;
    cell.phase = "idle";
  }
  cell.version = version;
  probe?.didRun(cell);
  return version;
}

function isSameResult(value: unknown, next: unknown, options?: GetterOptions): boolean {
  const equals = options?.equals as ((a: unknown, b: unknown) => boolean) | undefined;
  if (!equals) return isSameValue(value, next);
  let isSame = false;
  const lookedInside = untracked(() => readsFields(() => (isSame = equals(value, next))));
  // MobX's comparers read fields only to compare two models, and one cannot stand for the other.
  return isSame && !(lookedInside && (equals === compareStructural || equals === compareShallow));
}

/** A thrown promise means "not yet", as for Suspense. */
function retryWhenSettled(held: Weak<Cell>, thrown: unknown): void {
  const promise = thrown as PromiseLike<unknown> | undefined;
  if (typeof promise?.then !== "function") return;
  const retry = (): void => {
    const cell = held.deref();
    if (cell?.failed && cell.value === thrown) transaction(() => expire(cell));
  };
  // Through a native promise, since another kind may call back while the getter still runs.
  Promise.resolve(promise).then(retry, retry);
}

export function createCell(node: ModelNode, getter: Getter): Cell {
  const cell: Cell = {
    node,
    getter,
    options: node.shape.getterOptions.get(getter.key),
    computed: undefined,
    value: undefined,
    failed: false,
    version: 0,
    phase: "idle",
    outer: undefined,
    firstNodeId: 0,
    loan: undefined,
  };
  if (cell.options?.cache !== false) {
    const keepAlive = cell.options?.cache !== "observed";
    cell.computed = weakComputed(cell, run, getter.name, keepAlive);
  }
  return cell;
}

export function runUncached(cell: Cell): unknown {
  probe?.willRun(cell);
  try {
    return cell.getter.compute.call(cell.node.value);
  } finally {
    probe?.didRun(cell);
  }
}

export function refuseCycle(cell: Cell): never {
  // The reader will cache this error, yet cannot depend on a getter that is still running. Going
  // round the cycle once more makes it depend on the inputs that led here, so it can recover.
  const { phase } = cell;
  const reader = current.readOnly!;
  if (phase !== reader && cell !== reader) {
    cell.phase = reader;
    try {
      cell.getter.compute.call(cell.node.value);
    } catch {
      // The same cycle, reported below.
    }
    cell.phase = phase;
  }
  const names = [cell.getter.name];
  for (let scope = current.readOnly; scope && scope !== cell; scope = scope.outer) {
    names.unshift(scope.getter.name);
  }
  fail(
    `${cell.getter.name} depends on itself, in the cycle ${cell.getter.name} → ${names.join(" → ")}. Compute one of these from fields instead.`,
  );
}

/** Reads a cache that is no member of its model. */
export function readCell(cell: Cell): unknown {
  if (cell.phase !== "idle") refuseCycle(cell);
  probe?.willRead(cell);
  cell.computed!.get();
  probe?.didRead(cell);
  if (cell.failed) throw cell.value;
  return cell.value;
}
