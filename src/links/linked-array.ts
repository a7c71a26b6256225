// What `field.links` reads as: the models that are there, in an array whose writes change the ids.
import { untracked } from "mobx";
import { bareMode } from "../collections/edit.js";
import { current, journal } from "../core/context.js";
import { currentDerivation, derivationRuns } from "../core/mobx-internals.js";
import { readField } from "../core/model-node.js";
import { nextNodeId, type ModelNode } from "../core/node.js";
import { runTransaction } from "../core/transaction.js";
import type { FieldSpec } from "../core/spec.js";
import type { Id } from "./registry.js";

interface Links extends FieldSpec {
  resolve(holder: ModelNode, id: Id): ModelNode | undefined;
  idOf(holder: ModelNode, input: unknown): unknown;
}

type Method = (...args: unknown[]) => unknown;

const MUTATORS = /^(push|pop|shift|unshift|splice|sort|reverse|fill|copyWithin)$/;

const linkedArrays = new WeakSet<object>();

export function isLinkedArray(value: object): boolean {
  return linkedArrays.has(value);
}

export function linkedArray(holder: ModelNode, field: Links): unknown[] {
  const models: unknown[] = [];
  let readAt: unknown[] = [];
  let readers: WeakSet<object>;

  function refresh(): unknown[] {
    // A loop reads each index, and must not resolve every id each time.
    const now = [current.id, journal.length, nextNodeId, derivationRuns()];
    if (now.some((part, index) => part !== readAt[index])) readers = new WeakSet();
    // Each derivation has to read for itself, also just after one that it called.
    const reader = currentDerivation() ?? models;
    if (readers.has(reader)) return models;
    models.length = 0;
    for (const id of readField(holder, field) as Id[]) {
      const target = field.resolve(holder, id);
      if (target) models.push(target.value);
    }
    readAt = now;
    readers.add(reader);
    return models;
  }

  function write<Result>(change: (items: unknown[]) => Result): Result {
    return runTransaction(`${holder.shape.name}.${field.key}`, bareMode(holder), undefined, () => {
      const ids = holder.get(field) as unknown[];
      const items = untracked(refresh).slice();
      const result = change(items);
      // Code that shifts items by hand leaves holes at the end.
      const next = items.filter(() => true).map((item) => field.idOf(holder, item));
      ids.forEach((id, index) => field.resolve(holder, id as Id) || next.splice(index, 0, id));
      ids.splice(0, ids.length, ...next);
      return result === items ? (array as Result) : result;
    });
  }

  const reading =
    (trap: "has" | "ownKeys" | "getOwnPropertyDescriptor") =>
    (_: unknown, key?: PropertyKey): never =>
      Reflect[trap](refresh(), key!) as never;
  const array: unknown[] = new Proxy<unknown[]>(models, {
    get: (_, key) =>
      MUTATORS.test(String(key))
        ? (...args: unknown[]) =>
            write((items) => (Reflect.get(items, key) as Method).apply(items, args))
        : Reflect.get(refresh(), key),
    set: (_, key, value) => write((items) => Reflect.set(items, key, value)),
    defineProperty: (_, key, { value }) => write((items) => Reflect.set(items, key, value)),
    deleteProperty: (_, key) => write((items) => Reflect.deleteProperty(items, key)),
    preventExtensions: () => Reflect.preventExtensions(holder.get(field) as object),
    has: reading("has"),
    ownKeys: reading("ownKeys"),
    getOwnPropertyDescriptor: reading("getOwnPropertyDescriptor"),
  });
  linkedArrays.add(array);
  refresh();
  return array;
}
