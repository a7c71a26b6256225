import { ABSENT, NODE, type ModelNode } from "../core/node.js";
import type { FieldSpec } from "../core/spec.js";
import { EVERYTHING, KEYS } from "./collection.js";
import { Dictionary } from "./dictionary.js";
import { edit, setEntry } from "./edit.js";
import { mapIterator, stepThrough } from "./iterators.js";

const native = Map.prototype;

/** The entries live in the guarded Map itself, so that debuggers show them. */
export class MapNode extends Dictionary {
  readonly kind = "map";
  readonly value: Map<unknown, unknown> = new GuardedMap(this);

  constructor(owner: ModelNode, field: FieldSpec, entries: [unknown, unknown][]) {
    super(owner, field);
    for (const [key, value] of entries) this.write(key, value);
  }

  get(key: unknown): unknown {
    return native.has.call(this.value, key) ? native.get.call(this.value, key) : ABSENT;
  }

  protected storedKeys(): unknown[] {
    return [...native.keys.call(this.value)];
  }

  protected write(key: unknown, value: unknown): void {
    if (value === ABSENT) native.delete.call(this.value, key);
    else native.set.call(this.value, key, value);
  }
}

class GuardedMap extends Map<unknown, unknown> {
  readonly #node: MapNode;

  constructor(node: MapNode) {
    super();
    this.#node = node;
    // MobX refuses a subclass of Map, so this is an ordinary one with methods of its own.
    Object.setPrototypeOf(this, native);
    for (const [key, member] of MEMBERS) Object.defineProperty(this, key, member);
    // Frozen, so that immer does not replace those methods, and Vue does not wrap it.
    Object.freeze(this);
  }

  get [NODE](): MapNode {
    return this.#node;
  }

  override get size(): number {
    this.#node.observeKey(KEYS);
    return super.size;
  }

  override has(key: unknown): boolean {
    this.#node.observeKey(key);
    return super.has(key);
  }

  override get(key: unknown): unknown {
    this.#node.observeKey(key);
    return super.get(key);
  }

  override set(key: unknown, value: unknown): this {
    // A Map stores the key -0 as 0.
    this.#node.assign(key === 0 ? 0 : key, value, this.set);
    return this;
  }

  override delete(key: unknown): boolean {
    return this.#node.assign(key === 0 ? 0 : key, ABSENT, this.delete);
  }

  override clear(): void {
    const node = this.#node;
    edit(node, this.clear, new Map(), () => {
      for (const key of node.keys()) setEntry(node, key, ABSENT);
    });
  }

  // Newer engines have these two, and their own would write behind the guard.
  getOrInsert(key: unknown, value: unknown): unknown {
    return this.getOrInsertComputed(key, () => value);
  }

  getOrInsertComputed(key: unknown, compute: (key: unknown) => unknown): unknown {
    if (!this.has(key)) this.set(key, compute(key));
    return this.get(key);
  }

  override keys(): MapIterator<unknown> {
    return this.#iterate(KEYS, (key) => key);
  }

  override values(): MapIterator<unknown> {
    return this.#iterate(EVERYTHING, (key) => super.get(key));
  }

  override entries(): MapIterator<[unknown, unknown]> {
    return this.#iterate(EVERYTHING, (key) => [key, super.get(key)]);
  }

  override [Symbol.iterator](): MapIterator<[unknown, unknown]> {
    return this.entries();
  }

  override forEach(visit: (value: unknown, key: unknown, map: this) => void, self?: unknown): void {
    for (const [key, value] of this) visit.call(self, value, key, this);
  }

  #iterate<Result>(observed: symbol, project: (key: unknown) => Result): MapIterator<Result> {
    const node = this.#node;
    node.observeKey(observed);
    node.restoreOrder();
    return mapIterator(stepThrough(super.keys(), node, project));
  }
}

const MEMBERS = Reflect.ownKeys(GuardedMap.prototype)
  .filter((key) => key !== "constructor")
  .map((key) => [key, Object.getOwnPropertyDescriptor(GuardedMap.prototype, key)!] as const);
