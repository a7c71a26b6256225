import { journal } from "../core/context.js";
import { NODE, nodeOf, type ListNode, type ModelNode } from "../core/node.js";
import type { FieldSpec } from "../core/spec.js";
import { holes, writeItems } from "./array-writes.js";
import { CHUNK, Chunks, positionIn } from "./chunks.js";
import { Collection, EVERYTHING, PlainDataTraps, spliceInPlace } from "./collection.js";
import { edit, setItems } from "./edit.js";
import { arrayIterator } from "./iterators.js";
import { checkReordering } from "./sorting.js";

/** How many splices of a long array it takes to pay for cutting it into chunks. */
const LONG_RUN = 8;

/**
 * The items live in the array behind the proxy, so that debuggers show them. During a run of
 * splices they move to chunks, until all of them are needed or the transaction ends.
 */
export class ArrayNode extends Collection implements ListNode {
  readonly kind = "array";
  readonly value: unknown[];
  /** Goes up with each change of its items. */
  version = 0;
  private chunks: Chunks | undefined = undefined;
  #longSplices = 0;
  #willGather = false;

  constructor(
    owner: ModelNode,
    field: FieldSpec,
    private readonly array: unknown[],
  ) {
    super(owner, field);
    this.value = new Proxy(array, new ArrayTraps(this));
  }

  get items(): unknown[] {
    this.gather();
    return this.array;
  }

  get isChunked(): boolean {
    return !!this.chunks;
  }

  get length(): number {
    return (this.chunks ?? this.array).length;
  }

  at(index: number): unknown {
    return this.chunks ? this.chunks.at(index) : this.array[index];
  }

  slice(start: number, end: number): unknown[] {
    return (this.chunks ?? this.array).slice(start, end);
  }

  indexOf(value: unknown): number {
    return positionIn(this.items, value);
  }

  store(index: number, removed: readonly unknown[], added: readonly unknown[]): void {
    const { array } = this;
    if (!this.chunks && removed.length !== added.length && array.length - index > 2 * CHUNK) {
      if (!this.#willGather) this.#gatherAtEnd();
      if (++this.#longSplices > LONG_RUN) this.chunks = new Chunks(array, false);
    }
    if (this.chunks) this.chunks.splice(index, removed, added);
    else spliceInPlace(array, index, removed.length, added);
    this.version++;
    this.changed(EVERYTHING);
  }

  #gatherAtEnd(): void {
    const finish = (): void => {
      this.#willGather = false;
      this.gather();
    };
    this.#willGather = true;
    journal.push({ keep: finish, undo: finish });
  }

  /** Brings the array behind the proxy up to date. */
  gather(): void {
    const { array, chunks } = this;
    this.#longSplices = 0;
    if (!chunks) return;
    this.chunks = undefined;
    if (array.length > chunks.length) array.length = chunks.length;
    for (let index = 0; index < chunks.length; index++) array[index] = chunks.at(index);
  }
}

type Method = (this: unknown, ...args: unknown[]) => unknown;

const native = Array.prototype as unknown as Record<PropertyKey, Method>;
const methods = new Map<PropertyKey, Method>();

function override(
  names: PropertyKey[],
  call: (node: ArrayNode, args: unknown[], name: PropertyKey, entry: Method) => unknown,
): void {
  for (const name of names) {
    methods.set(name, function method(...args) {
      const node = nodeOf(this);
      return node instanceof ArrayNode
        ? call(node, args, name, method)
        : native[name]!.apply(this, args);
    });
  }
}

function mutator(
  names: string[],
  mutate: (node: ArrayNode, args: unknown[], name: PropertyKey) => unknown,
): void {
  override(names, (node, args, name, entry) => {
    if (name === "sort" || name === "reverse") checkReordering(node, name);
    return edit(node, entry, args, () => mutate(node, args, name));
  });
}

function clampedInteger(value: unknown, min: number, max: number): number {
  return Math.min(Math.max(Math.trunc(Number(value)) || 0, min), max);
}

mutator(["push", "unshift"], (node, args, name) => {
  setItems(node, name === "push" ? node.length : 0, 0, args);
  return node.length;
});

mutator(["pop", "shift"], (node, _, name) => {
  const { length } = node;
  return length ? setItems(node, name === "pop" ? length - 1 : 0, 1, [])[0] : undefined;
});

mutator(["splice"], (node, args) => {
  const { length } = node;
  const relative = clampedInteger(args[0], -length, length);
  const start = relative < 0 ? length + relative : relative;
  const count = clampedInteger(args.length === 1 ? length : args[1], 0, length - start);
  return setItems(node, start, count, args.slice(2));
});

mutator(["sort", "reverse", "fill", "copyWithin"], (node, args, name) => {
  const next = native[name]!.apply(node.items.slice(), args) as unknown[];
  // Leaving out what stays at either end means that those items are the originals, not copies.
  let start = 0;
  let end = next.length;
  while (start < end && Object.is(next[start], node.at(start))) start++;
  while (start < end && Object.is(next[end - 1], node.at(end - 1))) end--;
  setItems(node, start, end - start, next.slice(start, end));
  return node.value;
});

// Any other method works through the traps. These are common enough to spare a trap per item.
override(["includes", "indexOf", "slice"], (node, args, name) => {
  node.observe();
  return native[name]!.apply(node.items, args);
});

override(["values"], (node) => {
  node.observe();
  let index = 0;
  return arrayIterator(() => {
    if (index < node.length) return { value: node.at(index++), done: false };
    index = Infinity;
    return { value: undefined, done: true };
  });
});
methods.set(Symbol.iterator, methods.get("values")!);

override(
  ["forEach", "map", "filter", "find", "findIndex", "some", "every", "reduce"],
  (node, args, name) => {
    node.observe();
    const [callback, self] = args as [Method, unknown];
    // The native method goes on through the array behind the proxy, whatever the callback did.
    const resume = (result: unknown): unknown => (node.gather(), result);
    // The callback's last argument must be the guarded array, not the one behind it.
    if (typeof callback === "function") {
      args[0] =
        name === "reduce"
          ? (sum: unknown, item: unknown, index: number) =>
              resume(callback(sum, item, index, node.value))
          : (item: unknown, index: number) => resume(callback.call(self, item, index, node.value));
    }
    return native[name]!.apply(node.items, args);
  },
);

function isIndex(key: string | symbol): key is string {
  return typeof key === "string" && `${+key >>> 0}` === key;
}

class ArrayTraps extends PlainDataTraps<unknown[], ArrayNode> implements ProxyHandler<unknown[]> {
  get(array: unknown[], key: string | symbol, receiver: unknown): unknown {
    const { node } = this;
    // Another library's proxy around this one is not the collection, and works through the traps.
    if (key === NODE) return receiver === node.value ? node : undefined;
    const method = methods.get(key);
    if (method) return method;
    node.observe();
    if (key === "length") return node.length;
    return node.isChunked && isIndex(key) ? node.at(+key) : array[key as keyof unknown[]];
  }

  has(array: unknown[], key: string | symbol): boolean {
    const { node } = this;
    node.observe();
    return node.isChunked && isIndex(key) ? +key < node.length : key in array;
  }

  ownKeys(): (string | symbol)[] {
    this.node.observe();
    return Reflect.ownKeys(this.node.items);
  }

  getOwnPropertyDescriptor(_: unknown[], key: string | symbol): PropertyDescriptor | undefined {
    this.node.observe();
    return Reflect.getOwnPropertyDescriptor(this.node.items, key);
  }

  set(_: unknown[], key: string | symbol, value: unknown): boolean {
    const { node } = this;
    const { length } = node;
    if (key === "length") {
      const next = Number(value);
      if (next >>> 0 !== next) throw new RangeError("Invalid array length");
      const kept = Math.min(next, length);
      writeItems(node, this.set, value, kept, length - kept, holes(next - length));
    } else if (!isIndex(key)) node.refuse(`have the property "${String(key)}" on an array`);
    else if (+key < length) writeItems(node, this.set, value, +key, 1, [value]);
    else writeItems(node, this.set, value, length, 0, [...holes(+key - length), value]);
    return true;
  }

  deleteProperty(_: unknown[], key: string | symbol): boolean {
    if (isIndex(key) && +key < this.node.length) {
      writeItems(this.node, this.deleteProperty, undefined, +key, 1, holes(1));
    }
    return key !== "length";
  }
}
