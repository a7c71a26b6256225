// Short arrays with repeated values, where it is least clear which item went where.
import fc from "fast-check";
import { getSnapshot, Model, trackHistory, transact } from "mobx-settle";
import { expect, test } from "vitest";
import { settings } from "./steps";

class Holder extends Model({ items: [] as unknown[] }) {}

const EDITS: ((holder: Holder, a: number, b: number) => unknown)[] = [
  ({ items }) => items.reverse(),
  ({ items }) => items.sort(),
  ({ items }, a, b) => items.length && ([items[a], items[b]] = [items[b], items[a]]),
  ({ items }, a, b) => items.splice(b, 0, ...items.splice(a, 1)),
  ({ items }, a) => items.splice(a, 1),
  ({ items }, a, b) => items.splice(a, 0, b),
  ({ items }, a, b) => items.splice(a, 0, [b]),
  ({ items }, a, b) => (items[a] = b),
  (holder, a) => (holder.items = holder.items.filter((_, at) => at !== a)),
  (holder, a) => (holder.items = [...holder.items.slice(a), ...holder.items.slice(0, a)]),
];

test("undo and redo pass through every state of an array", () => {
  const edit = fc.tuple(fc.nat(EDITS.length - 1), fc.nat(5), fc.nat(5));
  const steps = fc.array(fc.array(edit, { minLength: 1, maxLength: 3 }), { maxLength: 7 });
  const property = fc.property(fc.array(fc.nat(3), { maxLength: 5 }), steps, (items, steps) => {
    const holder = new Holder({ items });
    const history = trackHistory(holder);
    const text = () => JSON.stringify(getSnapshot(holder));
    const states = [text()];
    for (const step of steps) {
      transact(() => {
        for (const [kind, a, b] of step) {
          const length = holder.items.length || 1;
          EDITS[kind](holder, a % length, b % length);
        }
      });
      if (text() !== states.at(-1)) states.push(text());
    }
    for (let round = 0; round < 2; round++) {
      const back = states.slice(1).map(() => (history.undo(), text()));
      expect(back).toEqual(states.toReversed().slice(1));
      expect(states.slice(1).map(() => (history.redo(), text()))).toEqual(states.slice(1));
    }
  });
  fc.assert(property, settings(1500));
});
