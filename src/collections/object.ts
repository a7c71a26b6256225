import { ABSENT, NODE, type ModelNode } from "../core/node.js";
import type { FieldSpec } from "../core/spec.js";
import { KEYS, PlainDataTraps } from "./collection.js";
import { Dictionary } from "./dictionary.js";

type Entries = Record<string | symbol, unknown>;

/** Assignment that treats "__proto__" as a key like any other. */
export function setOwn(target: object, key: string, value: unknown): void {
  if (key !== "__proto__") (target as Entries)[key] = value;
  else
    Object.defineProperty(target, key, {
      value,
      writable: true,
      enumerable: true,
      configurable: true,
    });
}

export class ObjectNode extends Dictionary {
  readonly kind = "object";
  readonly value: object;

  constructor(
    owner: ModelNode,
    field: FieldSpec,
    readonly entries: Entries,
  ) {
    super(owner, field);
    this.value = new Proxy(entries, new ObjectTraps(this));
  }

  get(key: string): unknown {
    return Object.hasOwn(this.entries, key) ? this.entries[key] : ABSENT;
  }

  protected storedKeys(): string[] {
    return Object.keys(this.entries);
  }

  protected write(key: string, value: unknown): void {
    if (value === ABSENT) delete this.entries[key];
    else setOwn(this.entries, key, value);
  }
}

class ObjectTraps extends PlainDataTraps<Entries, ObjectNode> implements ProxyHandler<Entries> {
  get(entries: Entries, key: string | symbol, receiver: unknown): unknown {
    if (key === NODE) return receiver === this.node.value ? this.node : undefined;
    if (typeof key === "string") this.node.observeKey(key);
    return entries[key];
  }

  has(entries: Entries, key: string | symbol): boolean {
    this.node.observeKey(key);
    return key in entries;
  }

  ownKeys(): string[] {
    this.node.observeKey(KEYS);
    return this.node.keys() as string[];
  }

  getOwnPropertyDescriptor(entries: Entries, key: string | symbol): PropertyDescriptor | undefined {
    this.node.observeKey(KEYS);
    return Reflect.getOwnPropertyDescriptor(entries, key);
  }

  set(_: Entries, key: string | symbol, value: unknown): boolean {
    if (typeof key === "symbol") this.node.refuse("have a symbol as a key");
    this.node.assign(key, value, this.set);
    return true;
  }

  deleteProperty(_: Entries, key: string | symbol): boolean {
    this.node.assign(key, ABSENT, this.deleteProperty);
    return true;
  }
}
