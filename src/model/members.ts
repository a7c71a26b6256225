// The accessors and wrappers that go on prototypes, once per class.
import { bareMode } from "../collections/edit.js";
import { afterGetter, batch } from "../core/batch.js";
import type { Cell } from "../core/cell.js";
import { SettleError } from "../core/errors.js";
import { createCell, refuseCycle, runUncached } from "../core/getter-cache.js";
import { isBatching } from "../core/mobx-internals.js";
import { checkShadowing, modelNodeOf, readField } from "../core/model-node.js";
import { NODE, type ModelNode } from "../core/node.js";
import { probe } from "../core/probe.js";
import type { FieldSpec, Getter } from "../core/spec.js";
import { isAsync } from "../core/transact.js";
import { runTransaction } from "../core/transaction.js";
import { assign } from "./assign.js";

interface Instance {
  readonly [NODE]: ModelNode;
}

type Method = (this: unknown, ...args: unknown[]) => unknown;

export function fieldAccessors(field: FieldSpec): PropertyDescriptor {
  const read = field.read?.bind(field);
  function get(this: Instance): unknown {
    const node = this[NODE];
    const stored = readField(node, field);
    const value = read ? read(node, stored) : stored;
    probe?.accessed(node, field.key, value, get);
    return value;
  }
  function set(this: Instance, value: unknown): void {
    assign(this[NODE], field, value, set);
  }
  // Configurable, so that a class field of the same name gets our error and not the engine's.
  return { get, set, enumerable: true, configurable: true };
}

export function generatedSetter(name: string, { index }: FieldSpec): PropertyDescriptor {
  function value(this: unknown, next: unknown): unknown {
    const node = modelNodeOf(this, name);
    assign(node, node.shape.fields[index]!, next, value);
    return this;
  }
  return { value, writable: true, configurable: true };
}

function firstRead(node: ModelNode, getter: Getter): Cell {
  checkShadowing(node);
  return ((node.cells ??= new Array<Cell>(node.shape.getterSlots))[getter.slot] = createCell(
    node,
    getter,
  ));
}

/** The reactions that a getter's writes have queued may read it again, so its result is taken first. */
function resultAfterRun({ value, failed }: Cell): unknown {
  afterGetter();
  if (failed) throw value;
  return value;
}

export function cachedGetter(getter: Getter): () => unknown {
  const { slot } = getter;
  // The work stays in this one function: each frame here shortens the longest chain of getters.
  return function get(this: Instance): unknown {
    const node = this[NODE];
    const cell = node.cells?.[slot] ?? firstRead(node, getter);
    if (!cell.computed) return runUncached(cell);
    if (cell.phase !== "idle") refuseCycle(cell);
    probe?.willRead(cell);
    cell.computed.get();
    if (probe) {
      probe.didRead(cell);
      probe.accessed(node, getter.key, cell.value, get);
    }
    if (batch.hasGetterRun && !isBatching()) return resultAfterRun(cell);
    if (cell.failed) throw cell.value;
    return cell.value;
  };
}

export function transactionalSetter(name: string, key: string, original: Method): Method {
  return function set(value) {
    const node = modelNodeOf(this, name);
    runTransaction(name, bareMode(node), undefined, () => {
      probe?.assigning(node, key, value, set);
      original.call(this, value);
    });
  };
}

export function transactionalMethod(name: string, original: Method): Method {
  function method(this: unknown, ...args: unknown[]): unknown {
    const node = (this as Instance | undefined)?.[NODE];
    if (node?.shape.shadowChecks) checkShadowing(node);
    return runTransaction(name, "tracked", undefined, original, this, args);
  }
  // An invariant is judged after the call has returned its promise, but callers expect a rejection.
  function asyncMethod(this: unknown, ...args: unknown[]): unknown {
    let started: Promise<unknown> | undefined;
    try {
      if (this) modelNodeOf(this, name);
      const start = (): unknown => (started = original.apply(this, args) as Promise<unknown>);
      return runTransaction(name, "tracked", undefined, start, this, args);
    } catch (error) {
      started?.catch(() => {});
      if (started && error instanceof SettleError) {
        error.message +=
          ` ${name}() was judged at its first await: its changes up to there are rolled back, but it runs on, and any request has gone.` +
          ' To be refused in time, make them in transact({ check: "now" }, …), or use optimistic().';
      }
      return Promise.reject(error);
    }
  }
  return Object.defineProperties(isAsync(original) ? asyncMethod : method, {
    name: { value: original.name },
    length: { value: original.length },
  });
}
