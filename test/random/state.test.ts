import fc from "fast-check";
import { autorun } from "mobx";
import { parentOf, pathOf, SettleError } from "mobx-settle";
import { expect, test } from "vitest";
import { Injected, runOracle, runReal, settings, steps } from "./steps";
import { describeWorld, oracleWorld, plainParent, plainText, plainTotal, realWorld } from "./world";

function follow(top: any, pointer: string): unknown {
  const tokens = pointer.split("/").slice(1);
  return tokens
    .map((token) => token.replaceAll("~1", "/").replaceAll("~0", "~"))
    .reduce((value, token) => (value instanceof Map ? value.get(token) : value[token]), top);
}

test("models agree with plain JavaScript, and reactions see only committed states", () => {
  const outcomes = { kept: 0, refused: 0 };
  fc.assert(
    fc.property(steps(30), fc.boolean(), (all, isObserved) => {
      const real = realWorld();
      const oracle = oracleWorld();
      let seen: string[] = [];
      let latest = "";
      const stop = autorun(() => {
        seen.push((latest = describeWorld(real)));
        if (isObserved) real.root.total + real.root.text;
      });
      for (const step of all) {
        seen = [];
        const result = runReal(real, step);
        const expected = runOracle(oracle, step);
        if (expected instanceof Error) {
          expect(result).toBeInstanceOf(result instanceof Injected ? Injected : SettleError);
        } else expect(result).toEqual(expected);
        outcomes[expected instanceof Error ? "refused" : "kept"]++;

        const state = describeWorld(oracle);
        expect(describeWorld(real)).toBe(state);
        expect(latest).toBe(state);
        expect(seen).toEqual(seen.length ? [state] : []);
        expect(real.root.text).toBe(plainText(oracle.root));
        expect(real.root.total).toBe(
          plainTotal([...oracle.root.items, ...oracle.root.named.values()]),
        );
        real.pool.forEach((item, index) => {
          expect(item.total).toBe(plainTotal([oracle.pool[index]]));
          expect(parentOf(item) === plainParent(real, item)).toBe(true);
          let top = item;
          while (parentOf(top)) top = parentOf(top);
          expect(follow(top, pathOf(item)) === item).toBe(true);
        });
      }
      stop();
    }),
    settings(300),
  );
  expect(outcomes.kept).toBeGreaterThan(outcomes.refused);
  expect(outcomes.refused).toBeGreaterThan(outcomes.kept / 20);
});
