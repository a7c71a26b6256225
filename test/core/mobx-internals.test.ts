import {
  autorun,
  computed,
  createAtom,
  getDependencyTree,
  observable,
  runInAction,
  untracked,
} from "mobx";
import { expect, test } from "vitest";
import {
  currentDerivation,
  derivationRuns,
  endAction,
  isObserved,
  isTracking,
  queuedReactions,
  rerun,
  startAction,
} from "../../src/core/mobx-internals";

test("the MobX build is the one that this project names", () => {
  expect("name_" in createAtom("any")).toBe(process.env.MOBX_BUILD !== "production");
});

test("tracking is on in a derivation, and off in untracked code", () => {
  const value = computed(
    () => [isTracking(), untracked(isTracking), currentDerivation() === value],
    { keepAlive: true },
  );
  expect([isTracking(), currentDerivation(), value.get()]).toEqual([
    false,
    null,
    [true, false, true],
  ]);
});

test("an action batches, and keeps tracking only when asked to", () => {
  const box = observable.box(0);
  const seen: unknown[] = [];
  const stop = autorun(() => {
    seen.push(box.get());
    for (const keepsTracking of [true, false]) {
      const action = startAction("test", keepsTracking, undefined);
      seen.push(isTracking());
      endAction(action);
    }
  });
  const action = startAction("test", false, undefined);
  box.set(1);
  expect([seen, queuedReactions()]).toEqual([[0, true, false], 1]);
  endAction(action);
  expect([seen.length, queuedReactions()]).toEqual([6, 0]);
  stop();
});

test("a computed says whether it is observed", () => {
  const value = computed(() => 1, { keepAlive: true });
  runInAction(() => value.get());
  expect(isObserved(value)).toBe(false);
  const stop = autorun(() => value.get());
  expect(isObserved(value)).toBe(true);
  stop();
  expect(isObserved(value)).toBe(false);
});

test("each run of a derivation is counted once", () => {
  const before = derivationRuns();
  autorun(() => computed(() => 1).get())();
  expect(derivationRuns() - before).toBe(2);
});

test("a forced run replaces a computed's dependencies", () => {
  let atom = createAtom("first");
  const value = computed(() => atom.reportObserved(), { keepAlive: true });
  value.get();
  atom = createAtom("second");
  rerun(value);
  expect(getDependencyTree(value).dependencies).toEqual([{ name: "second" }]);
});
