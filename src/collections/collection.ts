// What arrays, objects, Maps and Sets share. They are built on atoms, which refer to no values:
// a MobX Map's entries do, and would lead from a long-lived store to a model that was dropped.
import { createAtom, type IAtom } from "mobx";
import { fail } from "../core/errors.js";
import { isTracking } from "../core/mobx-internals.js";
import { takeNodeId, type Extras, type ModelNode, type Node } from "../core/node.js";
import { invalidate, observe } from "../core/probe.js";
import type { FieldSpec } from "../core/spec.js";

/** Changes with any entry. */
export const EVERYTHING = Symbol("everything");

/** Changes when a key comes or goes. */
export const KEYS = Symbol("keys");

export abstract class Collection {
  readonly id = takeNodeId();
  parent: Node | undefined = undefined;
  key: unknown = undefined;
  extras: Extras | undefined = undefined;
  #atoms: Map<unknown, IAtom> | undefined = undefined;

  constructor(
    readonly owner: ModelNode,
    readonly field: FieldSpec,
  ) {}

  observe(): void {
    this.observeKey(EVERYTHING);
  }

  observeKey(key: unknown): void {
    if (!isTracking()) return;
    // An atom that remembered an object as its key could lead back to the model.
    if (Object(key) === key) key = EVERYTHING;
    const atoms = (this.#atoms ??= new Map());
    observe(atoms.get(key) ?? addAtom(atoms, key, this.field.key), this.owner, this.field.key);
  }

  protected changed(key: unknown): void {
    invalidate(this.#atoms?.get(key));
  }

  refuse(what: string): never {
    fail(
      `${this.owner.shape.name}.${this.field.key} holds plain data, so it cannot ${what}. Work on a copy from clone(), or hold the value in field.ref.`,
    );
  }
}

function addAtom(atoms: Map<unknown, IAtom>, key: unknown, name: string): IAtom {
  const atom = createAtom(name, undefined, () => {
    if (atoms.get(key) === atom) atoms.delete(key);
  });
  atoms.set(key, atom);
  return atom;
}

/** The traps that keep a proxied array or object plain data. Each proxy has its own handler. */
export abstract class PlainDataTraps<Target extends object, Data extends Collection> {
  constructor(protected readonly node: Data) {}

  abstract set(target: Target, key: string | symbol, value: unknown): boolean;

  defineProperty(target: Target, key: string | symbol, property: PropertyDescriptor): boolean {
    const { configurable, enumerable, writable } = property;
    if (!("value" in property) || [configurable, enumerable, writable].includes(false)) {
      this.node.refuse(`have the special property "${String(key)}"`);
    }
    return this.set(target, key, property.value);
  }

  preventExtensions(): never {
    this.node.refuse("be frozen");
  }

  setPrototypeOf(): never {
    this.node.refuse("have another prototype");
  }
}

/** `Array.prototype.splice`, without the limit on how many arguments a call can take. */
export function spliceInPlace(
  items: unknown[],
  index: number,
  count: number,
  added: readonly unknown[],
): void {
  if (added.length < 1000) {
    items.splice(index, count, ...added);
    return;
  }
  const tail = items.splice(index).slice(count);
  for (const part of [added, tail]) for (const item of part) items.push(item);
}
