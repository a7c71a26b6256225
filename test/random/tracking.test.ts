import fc from "fast-check";
import jsonPatch from "fast-json-patch";
import { autorun } from "mobx";
import {
  applyPatch,
  applySnapshot,
  clone,
  commit,
  ConflictError,
  draft,
  fromSnapshot,
  getSnapshot,
  InvariantError,
  onChange,
  runInAction,
  trackDirty,
  trackHistory,
  transact,
  type ChangeEvent,
  type Patch,
} from "mobx-settle";
import { expect, test } from "vitest";
import { abandon } from "../support/helpers";
import { runReal, settings, steps, type Step } from "./steps";
import { childrenOf, Item, plainText, realWorld, Root, type World } from "./world";

const replayed = (snapshot: unknown, patches: Patch[]) =>
  jsonPatch.applyPatch(structuredClone(snapshot), structuredClone(patches), true).newDocument;

/** A snapshot as dirty state sees it: the order in a Set is no difference. */
const meaning = (snapshot: any) => ({ ...snapshot, flags: snapshot.flags.toSorted() });
const isEqual = (a: unknown, b: unknown) => !jsonPatch.compare(a as object, b as object).length;

function itemsIn(root: Root): Item[] {
  const items = [...root.items, ...root.named.values()];
  for (const item of items) items.push(...childrenOf(item));
  return items;
}

/** The tree as text, with order and the identity of items. */
function describeTree({ root, pool }: World): string {
  const items = itemsIn(root).map((item) => [pool.indexOf(item), getSnapshot(item)]);
  return JSON.stringify([plainText(root), [...root.named.keys()], items]);
}

function worldAfter(all: Step[]): World {
  const world = realWorld();
  for (const step of all) runReal(world, step);
  return world;
}

test("an independent library replays our patches, forward and back", () => {
  fc.assert(
    fc.property(steps(15), fc.array(steps(3), { maxLength: 15 }), (setUp, batches) => {
      const world = worldAfter(setUp);
      const replica = clone(world.root);
      let events: ChangeEvent[] = [];
      onChange(world.root, (event) => events.push(event));
      for (const batch of batches) {
        const before = getSnapshot(world.root);
        const itemsBefore = itemsIn(world.root);
        events = [];
        runInAction(() => batch.forEach((step) => runReal(world, step)));
        const after = getSnapshot(world.root);
        const isNil =
          isEqual(before, after) &&
          itemsIn(world.root).every((item, at) => item === itemsBefore[at]);
        // Items under keys that only changed their order are told apart above, though no patch is due.
        if (isNil || !isEqual(before, after)) expect(events.length).toBe(isNil ? 0 : 1);
        for (const { patches, inversePatches } of events) {
          expect(replayed(before, patches)).toEqual(after);
          expect(replayed(after, inversePatches)).toEqual(before);
          applyPatch(replica, patches);
          applyPatch(replica, inversePatches);
          expect(getSnapshot(replica)).toEqual(before);
          applyPatch(replica, patches);
        }
        expect(getSnapshot(replica)).toEqual(after);
        expect(getSnapshot(fromSnapshot(Root, JSON.parse(JSON.stringify(world.root))))).toEqual(
          after,
        );
      }
    }),
    settings(200),
  );
});

test("dirty state agrees with a comparison of snapshots, and reset goes back", () => {
  fc.assert(
    fc.property(steps(20), steps(12), (setUp, all) => {
      const world = worldAfter(setUp);
      const first = getSnapshot<any>(world.root);
      const firstItems = new Map(itemsIn(world.root).map((item) => [item, item.count]));
      const dirty = trackDirty(world.root);
      let observed = false;
      const stop = autorun(() => (observed = dirty.isDirty));
      for (const step of all) {
        runReal(world, step);
        const now = getSnapshot<any>(world.root);
        const differs = !isEqual(meaning(first), meaning(now));
        expect([dirty.isDirty, observed, dirty.paths.length > 0]).toEqual([
          differs,
          differs,
          differs,
        ]);
        expect(replayed(first, dirty.patch)).toEqual(differs ? now : first);
        for (const key of Object.keys(now)) {
          const isMarked = dirty.paths.some((path) => path.split("/")[1] === key);
          const keyDiffers = !isEqual([meaning(first)[key]], [meaning(now)[key]]);
          expect([dirty.isDirtyAt(world.root, key), isMarked]).toEqual([keyDiffers, keyDiffers]);
        }
        for (const [item, count] of firstItems)
          expect(dirty.isDirtyAt(item, "count")).toBe(item.count !== count);
      }
      const named = getSnapshot<any>(world.root).named;
      dirty.reset(world.root, "items");
      expect(getSnapshot<any>(world.root)).toMatchObject({ items: first.items, named });
      dirty.reset();
      expect(JSON.stringify(world.root)).toBe(JSON.stringify(first));
      expect(dirty.isDirty).toBe(false);
      stop();
    }),
    settings(300),
  );
});

test("undoing everything gives the first state and a clean tracker; redoing gives the last", () => {
  fc.assert(
    fc.property(steps(15), steps(25), (setUp, all) => {
      const world = worldAfter(setUp);
      const dirty = trackDirty(world.root);
      const history = trackHistory(world.root);
      const failing = (step: Step, use: () => void) =>
        expect(() =>
          transact(() => abandon(runReal(world, step), use(), runReal(world, step))),
        ).toThrow();
      const states = [describeTree(world)];
      const snapshots = [getSnapshot(world.root)];
      const stop = onChange(world.root, () => {
        states.push(describeTree(world));
        snapshots.push(getSnapshot(world.root));
      });
      all.forEach((step, index) => {
        if (index % 4 === 3) failing(step, [history.undo, history.redo, history.clear][index % 3]);
        runReal(world, step);
      });
      stop();
      // An item that has left the tree, and has since got a parent that was never in it, cannot come back.
      for (const item of world.pool.filter((each) => !itemsIn(world.root).includes(each))) {
        item.set({ parts: [], spare: null });
      }
      for (let round = 0; round < 2; round++) {
        for (const state of states.toReversed().slice(1)) {
          history.undo();
          expect(describeTree(world)).toBe(state);
        }
        expect([history.canUndo, dirty.isDirty]).toEqual([false, false]);
        for (const snapshot of snapshots.slice(1)) {
          history.redo();
          expect(getSnapshot(world.root)).toEqual(snapshot);
        }
        expect(history.canRedo).toBe(false);
      }
    }),
    settings(300),
  );
});

test("applySnapshot reaches any state from any other, and an equal one is silent", () => {
  fc.assert(
    fc.property(steps(25), steps(25), (first, second) => {
      const { root } = worldAfter(first);
      const target = getSnapshot(worldAfter(second).root);
      applySnapshot(root, target);
      const reached = getSnapshot(root);
      expect(reached).toEqual(target);
      applySnapshot(root, structuredClone(target));
      expect(getSnapshot(root)).toBe(reached);
    }),
    settings(200),
  );
});

function draftOf(world: World): World {
  const root = draft<Root>(world.root);
  const originals = itemsIn(world.root);
  const copies = itemsIn(root);
  return { root, pool: world.pool.map((item) => copies[originals.indexOf(item)] ?? new Item()) };
}

test("committing makes an untouched original equal to its draft, again and again", () => {
  fc.assert(
    fc.property(steps(20), fc.array(steps(8), { maxLength: 4 }), (setUp, rounds) => {
      const world = worldAfter(setUp);
      const copy = draftOf(world);
      for (const round of rounds) {
        const before = getSnapshot(world.root);
        for (const step of round) runReal(copy, step);
        expect(getSnapshot(world.root)).toBe(before);
        try {
          commit(copy.root);
        } catch (error) {
          expect(error).toBeInstanceOf(InvariantError);
          expect(() => clone(copy.root)).toThrow(InvariantError);
          expect(getSnapshot(world.root)).toEqual(before);
          continue;
        }
        expect(getSnapshot(world.root)).toEqual(getSnapshot(copy.root));
      }
    }),
    settings(300),
  );
});

test("a commit leaves alone the fields that the draft did not change, or changes nothing", () => {
  fc.assert(
    fc.property(steps(20), steps(6), steps(6), fc.boolean(), (setUp, mine, theirs, force) => {
      const world = worldAfter(setUp);
      const copy = draftOf(world);
      const base = getSnapshot<any>(world.root);
      for (const step of mine) runReal(copy, step);
      for (const step of theirs) runReal(world, step);
      const [drafted, before] = [getSnapshot<any>(copy.root), getSnapshot<any>(world.root)];
      try {
        commit(copy.root, { force });
      } catch (error) {
        // Two moves that are each fine can close a cycle together.
        if (!/cycle/.test(String(error))) {
          expect(error).toBeInstanceOf(
            !force && error instanceof ConflictError ? ConflictError : InvariantError,
          );
        }
        expect(getSnapshot(world.root)).toEqual(before);
        return;
      }
      const after = getSnapshot<any>(world.root);
      for (const key of ["low", "high", "due", "numbers", "data", "flags", "lookup"]) {
        if (isEqual([base[key]], [drafted[key]])) expect(after[key]).toEqual(before[key]);
        else if (isEqual([base[key]], [before[key]])) expect(after[key]).toEqual(drafted[key]);
      }
    }),
    settings(300),
  );
});

test("however steps merge, undoing everything gives the first state", () => {
  fc.assert(
    fc.property(steps(10), steps(12), (setUp, all) => {
      const world = worldAfter(setUp);
      const first = describeTree(world);
      const history = trackHistory(world.root, { mergeWithin: Infinity });
      for (const step of all) {
        runReal(world, step);
        runReal(
          world,
          "args" in step
            ? { ...step, args: [step.args[0], step.args[3], step.args[1], step.args[2]] }
            : step,
        );
      }
      const last = getSnapshot(world.root);
      const hasSteps = history.canUndo;
      for (const item of world.pool.filter((each) => !itemsIn(world.root).includes(each)))
        item.set({ parts: [], spare: null });
      while (history.canUndo) history.undo();
      if (hasSteps) expect(describeTree(world)).toBe(first);
      while (history.canRedo) history.redo();
      expect(getSnapshot(world.root)).toEqual(last);
    }),
    settings(200),
  );
});
