// The models that the random tests act on, and a plain-JavaScript oracle for them.
import { field, Model } from "mobx-settle";

export class Item extends Model({
  count: field(0, { min: 0, max: 9 }),
  notes: [] as unknown[],
  parts: field.list(() => Item),
  spare: field.child(() => Item, { nullable: true }),
}) {
  get total(): number {
    const below = this.parts.reduce((sum, part) => sum + part.total, this.spare?.total ?? 0);
    return this.count + this.notes.length + below;
  }
  invariant() {
    return this.count !== 7 || this.notes.length > 0 || "a 7 needs a note";
  }
}

export class Root extends Model({
  low: 0,
  high: 5,
  due: new Date(0),
  numbers: field([] as number[], { check: (all) => all.length <= 8 || "is too long" }),
  data: {} as Record<string, unknown>,
  flags: new Set<number>(),
  lookup: new Map<string, unknown>(),
  items: field.list(Item),
  named: field.map(Item),
}) {
  get total() {
    return [...this.items, ...this.named.values()].reduce((sum, item) => sum + item.total, 0);
  }
  get text() {
    const { low, high, due, numbers, data, flags, lookup } = this;
    return JSON.stringify([low, high, due, numbers, data, [...flags], [...lookup]]);
  }
  invariant() {
    return this.low <= this.high || "low must not exceed high";
  }
}

/** Items are told apart by their place in the pool, on both sides. */
export interface World {
  root: any;
  pool: any[];
}

const POOL_SIZE = 6;

export function realWorld(): World {
  return { root: new Root(), pool: Array.from({ length: POOL_SIZE }, () => new Item()) };
}

export function oracleWorld(): World {
  const item = () => ({ count: 0, notes: [], parts: [], spare: null });
  const root = { low: 0, high: 5, due: new Date(0), numbers: [], data: {}, items: [] };
  return {
    root: { ...root, flags: new Set(), lookup: new Map(), named: new Map() },
    pool: Array.from({ length: POOL_SIZE }, item),
  };
}

export function childrenOf(item: any): any[] {
  return item.spare ? [...item.parts, item.spare] : [...item.parts];
}

/** All of the state as text, so that order counts, with items by identity. */
export function describeWorld({ root, pool }: World): string {
  const id = (item: unknown) => pool.indexOf(item);
  return JSON.stringify({
    text: plainText(root),
    items: root.items.map(id),
    named: [...root.named].map(([key, item]) => [key, id(item)]),
    pool: pool.map((item) => [item.count, item.notes, item.parts.map(id), id(item.spare)]),
  });
}

export function plainText({ low, high, due, numbers, data, flags, lookup }: any): string {
  return JSON.stringify([low, high, due, numbers, data, [...flags], [...lookup]]);
}

export function plainTotal(items: any[]): number {
  return items.reduce(
    (sum, item) => sum + item.count + item.notes.length + plainTotal(childrenOf(item)),
    0,
  );
}

export function plainParent({ root, pool }: World, item: unknown): unknown {
  if ([...root.items, ...root.named.values()].includes(item)) return root;
  return pool.find((other) => childrenOf(other).includes(item));
}

export function obeysFieldRules({ root, pool }: World): boolean {
  return root.numbers.length <= 8 && pool.every(({ count }) => count >= 0 && count <= 9);
}

export function isValidEndState(world: World): boolean {
  const { root, pool } = world;
  const held = [...root.items, ...root.named.values(), ...pool.flatMap(childrenOf)];
  const reachesTop = (item: unknown, steps = 0): boolean =>
    !item ||
    item === root ||
    (steps <= POOL_SIZE && reachesTop(plainParent(world, item), steps + 1));
  return (
    new Set(held).size === held.length &&
    pool.every((item) => reachesTop(item) && (item.count !== 7 || item.notes.length > 0)) &&
    root.low <= root.high
  );
}
