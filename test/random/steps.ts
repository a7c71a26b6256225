// Random steps that run unchanged on real models and on the oracle's plain objects.
import fc from "fast-check";
import { transact } from "mobx-settle";
import { isValidEndState, obeysFieldRules, plainParent, type World } from "./world";

/** RANDOM_RUNS=20000 gives a long run; RANDOM_SEED picks another sequence. */
export function settings(quickRuns: number) {
  return {
    numRuns: Number(process.env.RANDOM_RUNS ?? quickRuns),
    seed: Number(process.env.RANDOM_SEED ?? 1),
  };
}

type Args = [number, number, number, number];
type Write = (world: World, ...args: Args) => unknown;

const KEYS = ["a", "b", "c/d", "~"];
const key = (n: number) => KEYS[n % KEYS.length];
const item = ({ pool }: World, n: number) => pool[n % pool.length];
const datum = (n: number): unknown =>
  [n, `s${n % 2}`, { x: n % 3 }, [n % 2], { list: [{ y: 1 }], x: 0 }][n % 5];
const itemList = (world: World, n: number) =>
  n % 2 ? world.root.items : item(world, n >> 1).parts;
const dataList = (world: World, n: number) =>
  n % 2 ? item(world, 0).notes : item(world, n >> 1).notes;
const byText = (a: unknown, b: unknown) => JSON.stringify(a).localeCompare(JSON.stringify(b));

function editInside(value: any, n: number): unknown {
  if (Array.isArray(value)) return n % 2 ? value.push(n) : value.shift();
  if (value?.list && n % 2) return editInside(value.list, n >> 1);
  return typeof value === "object" ? (value.x = n % 3) : undefined;
}

/** Each makes at most one write, so that outside a transaction it is all or nothing. */
const WRITES = {
  low: ({ root }, a) => (root.low = a % 8),
  high: ({ root }, a) => (root.high = a % 8),
  due: ({ root }, a) => (root.due = new Date((a % 3) * 1000)),
  count: (world, a, b) => (item(world, a).count = (b % 12) - 1),
  push: ({ root }, a, b) => root.numbers.push(a % 3, b % 3),
  pop: ({ root }) => root.numbers.pop(),
  shift: ({ root }) => root.numbers.shift(),
  unshift: ({ root }, a) => root.numbers.unshift(a % 3),
  splice: ({ root }, a, b, c, d) =>
    root.numbers.splice((a % 12) - 4, (b % 5) - 1, ...[c % 3, d % 3].slice(d % 3)),
  sort: ({ root }) => root.numbers.sort() === root.numbers,
  fill: ({ root }, a, b, c) => root.numbers.fill(a % 3, (b % 8) - 3, c % 8) === root.numbers,
  copyWithin: ({ root }, a, b) => root.numbers.copyWithin(a % 5, b % 5) === root.numbers,
  length: ({ root }, a) => (root.numbers.length = a % (root.numbers.length + 1)),
  index: ({ root }, a, b) => (root.numbers[a % (root.numbers.length + 1)] = b % 3),
  numbers: ({ root }, a, b) => (root.numbers = [a % 3, b % 3, 1].slice(a % 4)),
  setData: ({ root }, a, b) => (root.data[key(a)] = datum(b)),
  deleteData: ({ root }, a) => delete root.data[key(a)],
  editData: ({ root }, a, b) => editInside(root.data[key(a)], b),
  respread: ({ root }, a, b) => (root.data = { ...root.data, [key(a)]: datum(b) }),
  addFlag: ({ root }, a) => root.flags.add(a % 5) === root.flags,
  deleteFlag: ({ root }, a) => root.flags.delete(a % 5),
  clearFlags: ({ root }) => root.flags.clear(),
  setLookup: ({ root }, a, b) => root.lookup.set(key(a), datum(b)) === root.lookup,
  deleteLookup: ({ root }, a) => root.lookup.delete(key(a)),
  editLookup: ({ root }, a, b) => editInside(root.lookup.get(key(a)), b),
  clearLookup: ({ root }) => root.lookup.clear(),
  addNote: (world, a, b, c) => dataList(world, a).splice(b % 4, 0, datum(c)),
  dropNote: (world, a, b) => dataList(world, a).splice(b % 3, 1),
  editNote: (world, a, b, c) => editInside(dataList(world, a)[b % 3], c),
  sortNotes: (world, a) => void dataList(world, a).sort(byText),
  filterNotes: (world, a, b) =>
    (item(world, a).notes = item(world, a).notes.filter((_: unknown, at: number) => at !== b % 4)),
  addItem: (world, a, b, c) => itemList(world, a).splice(b % 4, 0, item(world, c)).length,
  pushItem: (world, a) => world.root.items.push(item(world, a)),
  dropItem: (world, a, b) => world.pool.indexOf(itemList(world, a).splice(b % 3, 1)[0]),
  reverseItems: (world, a) => void itemList(world, a).reverse(),
  filterItems: (world, a) =>
    void (world.root.items = world.root.items.filter((each: unknown) => each !== item(world, a))),
  spare: (world, a, b) => void (item(world, a).spare = b % 3 ? item(world, b >> 2) : null),
  name: (world, a, b) => void world.root.named.set(key(a), item(world, b)),
  unname: ({ root }, a) => root.named.delete(key(a)),
} satisfies Record<string, Write>;

/** Each makes several writes, and is run in a transaction. */
const MOVES = {
  swapItems(world, a, b, c) {
    const list = itemList(world, a);
    const [i, j] = [b % list.length, c % list.length];
    if (list.length) [list[i], list[j]] = [list[j], list[i]];
  },
  swapNotes(world, a, b, c) {
    const list = dataList(world, a);
    const [i, j] = [b % list.length, c % list.length];
    if (list.length) [list[i], list[j]] = [list[j], list[i]];
  },
  moveItem(world, a, b, c) {
    const moved = item(world, a);
    const parent: any = plainParent(world, moved);
    const from = parent?.items ?? parent?.parts;
    if (from?.includes(moved)) from.splice(from.indexOf(moved), 1);
    itemList(world, b).splice(c % 3, 0, moved);
  },
} satisfies Record<string, Write>;

export type Step =
  | { write: keyof typeof WRITES | keyof typeof MOVES; args: Args }
  | { steps: Step[]; throws: boolean; catches: boolean };

const small = fc.nat(59);
const write = fc.record({
  write: fc.constantFrom(
    ...Object.keys({ ...WRITES, ...MOVES }),
    "pushItem",
    "pushItem",
    "moveItem",
    "addNote",
  ),
  args: fc.tuple(small, small, small, small),
}) as fc.Arbitrary<Step>;

const group = (inner: fc.Arbitrary<Step>): fc.Arbitrary<Step> =>
  fc.record({
    steps: fc.array(inner, { maxLength: 5 }),
    throws: fc.nat(4).map((n) => n === 0),
    catches: fc.boolean(),
  });

export const step = fc.oneof(write, write, group(fc.oneof(write, write, write, group(write))));
export const steps = (maxLength: number) => fc.array(step, { maxLength, size: "max" });

export class Injected extends Error {}

/** How one side makes a group of writes all or nothing, and checks each write. */
interface Side {
  atomically(body: () => void): void;
  afterWrite(): void;
}

function perform(world: World, current: Step, side: Side, results: unknown[]): void {
  if ("write" in current) {
    const move = (MOVES as Record<string, Write>)[current.write];
    if (move) side.atomically(() => void move(world, ...current.args));
    else {
      const result = (WRITES as Record<string, Write>)[current.write](world, ...current.args);
      side.afterWrite();
      results.push(JSON.stringify(result));
    }
    return;
  }
  side.atomically(() => {
    for (const inner of current.steps) {
      try {
        if ("write" in inner && side !== REAL)
          side.atomically(() => perform(world, inner, side, results));
        else perform(world, inner, side, results);
      } catch (error) {
        if (!current.catches) throw error;
      }
    }
    if (current.throws) throw new Injected();
  });
}

const REAL: Side = { atomically: (body) => transact(body), afterWrite() {} };

/** Returns what each write returned, or the error that the step ended with. */
export function runReal(world: World, current: Step): unknown[] | Error {
  const results: unknown[] = [];
  try {
    perform(world, current, REAL, results);
    return results;
  } catch (error) {
    return error as Error;
  }
}

export function runOracle(world: World, current: Step): unknown[] | Error {
  const results: unknown[] = [];
  const side: Side = {
    atomically(body) {
      const saved = structuredClone(world);
      try {
        body();
      } catch (error) {
        Object.assign(world, saved);
        throw error;
      }
    },
    afterWrite() {
      if (!obeysFieldRules(world)) throw new Error("field rule");
    },
  };
  try {
    side.atomically(() => {
      perform(world, current, side, results);
      if (!isValidEndState(world)) throw new Error("end state");
    });
    return results;
  } catch (error) {
    return error as Error;
  }
}
