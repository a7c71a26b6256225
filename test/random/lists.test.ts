// Cached results against a full pass that is written here. RANDOM_RUNS gives a longer run.
import { setImmediate } from "node:timers/promises";
import fc from "fast-check";
import { autorun, observable, runInAction } from "mobx";
import {
  aggregate,
  applySnapshot,
  commit,
  draft,
  field,
  getSnapshot,
  groupBy,
  Model,
  query,
  trackDirty,
  trackHistory,
  transact,
} from "mobx-settle";
import { expect, test } from "vitest";
import { abandon } from "../support/helpers";
import { settings } from "./steps";

// No getter reads `cost` or `isDue` at first, so the caches meet them with no atoms of their own.
class Row extends Model({
  id: field.id(),
  n: 0,
  cost: 1,
  isDue: true,
  after: field.link(() => Row),
}) {
  get due(): number {
    return this.isDue ? this.cost : 0;
  }
  get weight(): number {
    return this.n + (this.after?.n ?? 0);
  }
}
class Table extends Model({
  rows: field.list(Row),
  spare: field.list(Row),
  digits: [] as number[],
}) {}

const outside = observable({ sign: 1, poison: -1 });
const checked = (n: number) => (n === outside.poison ? abandon() : n);
const text = (rows: readonly Row[]) => rows.map(({ id }) => id).join();
const add = <T>(a: any, b: any): T => a + b;
const compare = (a: Row, b: Row) =>
  a.n === b.n ? 0 : outside.sign * (checked(a.n) - checked(b.n));

const joined = aggregate((row: Row) => `${row.id}:${checked(row.weight)} `, add<string>, "");
const odd = query({
  where: (row: Row) => checked(row.n) % 2,
  orderBy: (row) => row.weight * outside.sign,
  descending: true,
});
const compared = query({ compare });
const grouped = groupBy((row: Row) => checked(row.n) % 4);
const dueOf = (row: Row) => (row.isDue ? checked(row.cost) : 0);
const due = aggregate(dueOf, add<number>, 0);
const dear = query({ where: (row: Row) => row.n > 5 && row.cost > 3 });
const digits = query({ where: (digit: number) => digit !== 2 });

const PAIRS: [(table: Table) => unknown, (table: Table) => unknown][] = [
  [({ rows }) => due(rows), ({ rows }) => rows.map(dueOf).reduce(add<number>, 0)],
  [({ spare }) => due(spare), ({ spare }) => spare.map(dueOf).reduce(add<number>, 0)],
  [({ rows }) => text(dear(rows)), ({ rows }) => text(rows.filter((r) => r.n > 5 && r.cost > 3))],
  [
    ({ rows }) => joined(rows),
    ({ rows }) => rows.map((row) => `${row.id}:${checked(row.weight)} `).join(""),
  ],
  [
    ({ rows }) => text(odd(rows)),
    ({ rows }) =>
      text(
        rows
          .filter((row) => checked(row.n) % 2)
          .sort((a, b) => (b.weight - a.weight) * outside.sign),
      ),
  ],
  [({ rows }) => text(compared(rows)), ({ rows }) => text(rows.slice().sort(compare))],
  [
    ({ rows }) => [...grouped(rows)].map(([key, group]) => `${key} ${text(group)}`).join(),
    ({ rows }) =>
      [...new Set(rows.map((row) => checked(row.n) % 4))]
        .map((key) => `${key} ${text(rows.filter((row) => row.n % 4 === key))}`)
        .join(),
  ],
  [
    (table) => digits(table.digits).join(),
    (table) => table.digits.filter((digit) => digit !== 2).join(),
  ],
];

function outcome(read: (table: Table) => unknown, table: Table): unknown {
  try {
    return read(table);
  } catch (error) {
    if ((error as Error).message !== "abandoned") throw error;
    return "threw";
  }
}

test("aggregate, query and groupBy equal a full pass", async () => {
  const seen = new Set<unknown>();
  const steps = fc.array(fc.tuple(fc.nat(17), fc.noShrink(fc.integer({ min: 1, max: 2 ** 30 }))), {
    maxLength: 30,
    size: "max",
  });
  const property = fc.asyncProperty(
    fc.constantFrom(3, 40, 150, 150, 1100),
    fc.boolean(),
    steps,
    async (size, isObserved, steps) => {
      // Until its task ends, each run keeps the models whose getters it has read.
      await setImmediate();
      let [state, lastId] = [1, 0];
      const below = (limit: number) => (state = (state * 48271) % 2147483647) % (limit || 1);
      const rowsOf = (length: number) =>
        Array.from({ length }, () => new Row({ id: `${++lastId}`, n: below(12) }));
      runInAction(() => Object.assign(outside, { sign: 1, poison: -1 }));
      const table = new Table({
        rows: rowsOf(size),
        digits: Array.from({ length: size }, () => below(3)),
      });
      const [history, dirty, first] = [trackHistory(table), trackDirty(table), getSnapshot(table)];
      const at = () => below(table.rows.length);
      const span = () => [1, 1, 5, 70][below(4)];
      const check = () => {
        for (const [cached, plain] of PAIRS) {
          const expected = outcome(plain, table);
          seen.add(expected === "threw");
          expect(outcome(cached, table) === expected).toBe(true);
        }
      };
      const reprice = (row: Row) => {
        row.set(below(3) ? { cost: below(14) } : { isDue: !row.isDue });
        if (!below(4)) expect(row.due).toBe(row.isDue ? row.cost : 0);
      };
      const changes = [
        () => table.rows[at()]?.setN(below(14)),
        () => [...table.rows.slice(at()), ...table.spare].slice(0, span()).forEach(reprice),
        () => table.rows[at()]?.setAfter(table.rows[at()]),
        () => table.rows.splice(at(), 0, ...rowsOf(span())),
        () => table.rows.splice(at(), span()),
        () => transact(() => table.rows.splice(at(), 0, ...table.rows.splice(at(), span()))),
        () =>
          transact(() =>
            table.spare.push(...table.rows.splice(at(), 1, ...table.spare.splice(0, 1))),
          ),
        () =>
          table.digits.splice(
            at(),
            below(40),
            ...Array.from({ length: below(40) }, () => below(3)),
          ),
        () => (table.rows = table.rows.filter(() => below(30))),
        () =>
          transact(() =>
            table.rows
              .slice(at())
              .slice(0, 90)
              .forEach((row) => (row.n += 3)),
          ),
        () => table.rows.reverse(),
        () => runInAction(() => (outside.sign *= -1)),
        () => runInAction(() => (outside.poison = [-1, -1, 12, 13][below(4)])),
        () => (below(3) ? history.undo() : history.redo()),
        () => (below(2) ? dirty.reset() : applySnapshot(table, first)),
        () => transact({ origin: "server" }, changes[below(11)]),
        () =>
          outcome(
            () => transact(() => abandon(changes[below(11)](), check(), changes[below(11)]())),
            table,
          ),
        () => {
          const edited = draft(table);
          edited.rows.splice(at(), 2);
          commit(edited);
        },
      ];
      const shown: unknown[] = [];
      const stop = autorun(
        () =>
          isObserved && PAIRS.forEach(([cached], index) => (shown[index] = outcome(cached, table))),
      );
      try {
        for (const [kind, seed] of steps) {
          state = seed;
          changes[kind]();
          if (isObserved)
            expect(PAIRS.every(([, plain], index) => outcome(plain, table) === shown[index])).toBe(
              true,
            );
          else if (below(3)) check();
        }
      } finally {
        stop();
      }
    },
  );
  await fc.assert(property, settings(30));
  expect(seen.size).toBe(2);
});
