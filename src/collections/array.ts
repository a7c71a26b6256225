import { NODE, nodeOf, type FieldSpec, type ListNode, type ModelNode } from "../core/node.js";
import { Collection, EVERYTHING, PlainDataTraps, spliceInPlace } from "./collection.js";
import { edit, setItems } from "./edit.js";

export class ArrayNode extends Collection implements ListNode {
  readonly kind = "array";
  readonly value: unknown[];

  constructor(
    owner: ModelNode,
    field: FieldSpec,
    readonly items: unknown[],
  ) {
    super(owner, field);
    this.value = new Proxy(items, new ArrayTraps(this));
  }

  get length(): number {
    return this.items.length;
  }

  at(index: number): unknown {
    return this.items[index];
  }

  slice(start: number, end: number): unknown[] {
    return this.items.slice(start, end);
  }

  indexOf(value: unknown): number {
    return value === value ? this.items.indexOf(value) : this.items.findIndex(Number.isNaN);
  }

  store(index: number, removed: readonly unknown[], added: readonly unknown[]): void {
    spliceInPlace(this.items, index, removed.length, added);
    this.changed(EVERYTHING);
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
  override(names, (node, args, name, entry) =>
    edit(node, entry, args, () => mutate(node, args, name)),
  );
}

function clampedInteger(value: unknown, min: number, max: number): number {
  return Math.min(Math.max(Math.trunc(Number(value)) || 0, min), max);
}

mutator(["push", "unshift"], (node, args, name) => {
  setItems(node, name === "push" ? node.items.length : 0, 0, args);
  return node.items.length;
});

mutator(["pop", "shift"], (node, _, name) => {
  const { length } = node.items;
  return length ? setItems(node, name === "pop" ? length - 1 : 0, 1, [])[0] : undefined;
});

mutator(["splice"], (node, args) => {
  const { length } = node.items;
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
  while (start < end && Object.is(next[start], node.items[start])) start++;
  while (start < end && Object.is(next[end - 1], node.items[end - 1])) end--;
  setItems(node, start, end - start, next.slice(start, end));
  return node.value;
});

// Any other method works through the traps. These are common enough to spare a trap per item.
override([Symbol.iterator, "includes", "indexOf", "slice"], (node, args, name) => {
  node.observe();
  return native[name]!.apply(node.items, args);
});

override(
  ["forEach", "map", "filter", "find", "findIndex", "some", "every", "reduce"],
  (node, args, name) => {
    node.observe();
    const [callback, self] = args as [Method, unknown];
    // The callback's last argument must be the guarded array, not the one behind it.
    if (typeof callback === "function") {
      args[0] =
        name === "reduce"
          ? (sum: unknown, item: unknown, index: number) => callback(sum, item, index, node.value)
          : (item: unknown, index: number) => callback.call(self, item, index, node.value);
    }
    return native[name]!.apply(node.items, args);
  },
);

function isIndex(key: string | symbol): key is string {
  return typeof key === "string" && `${+key >>> 0}` === key;
}

/** There are no holes: what would be one holds `undefined`. */
function padding(length: number): unknown[] {
  return Array.from({ length });
}

class ArrayTraps extends PlainDataTraps<unknown[], ArrayNode> implements ProxyHandler<unknown[]> {
  get(items: unknown[], key: string | symbol): unknown {
    if (key === NODE) return this.node;
    const method = methods.get(key);
    if (method) return method;
    this.node.observe();
    return items[key as keyof unknown[]];
  }

  has(items: unknown[], key: string | symbol): boolean {
    this.node.observe();
    return key in items;
  }

  ownKeys(items: unknown[]): (string | symbol)[] {
    this.node.observe();
    return Reflect.ownKeys(items);
  }

  getOwnPropertyDescriptor(items: unknown[], key: string | symbol): PropertyDescriptor | undefined {
    this.node.observe();
    return Reflect.getOwnPropertyDescriptor(items, key);
  }

  set(items: unknown[], key: string | symbol, value: unknown): boolean {
    const { node } = this;
    const { length } = items;
    edit(node, this.set, value, () => {
      if (key === "length") {
        const next = Number(value);
        if (next >>> 0 !== next) throw new RangeError("Invalid array length");
        setItems(node, Math.min(next, length), Math.max(length - next, 0), padding(next - length));
      } else if (!isIndex(key)) node.refuse(`have the property "${String(key)}" on an array`);
      else if (+key < length) setItems(node, +key, 1, [value]);
      else setItems(node, length, 0, [...padding(+key - length), value]);
    });
    return true;
  }

  deleteProperty(items: unknown[], key: string | symbol): boolean {
    if (isIndex(key) && +key < items.length) {
      edit(this.node, this.deleteProperty, undefined, () =>
        setItems(this.node, +key, 1, [undefined]),
      );
    }
    return key !== "length";
  }
}
