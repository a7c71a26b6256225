// Three replicas on a network that delays, reorders and repeats. RANDOM_RUNS gives a longer run.
import fc from "fast-check";
import { autorun, reaction } from "mobx";
import {
  aggregate,
  applySnapshot,
  commit,
  draft,
  fromSnapshot,
  getSnapshot,
  onChange,
  optimistic,
  SettleError,
  trackDirty,
  trackHistory,
  transact,
  type HistoryGroup,
} from "mobx-settle";
import { bindYjs } from "mobx-settle/yjs";
import { expect, test } from "vitest";
import * as Y from "yjs";
import { abandon, spyOnConsole } from "../../support/helpers";
import { GENTLE, LOSSY, picker, resetIds, START } from "./edits";
import { Board, itemsUnder, repair, type Item } from "./models";

const text = (_: unknown, key: string) => key === "notes";
const lowOf = aggregate(
  (item: Item) => item.low,
  (a, b) => a + b,
  0,
);

/** Writes in answer to changes. Only one replica does each, or they would answer each other. */
const RESPONDERS = [
  (board: Board) =>
    reaction(
      () => board.items[0]?.low,
      (low) => board.items[0] && (board.items[0].style.width = low),
    ),
  (board: Board) =>
    onChange(board, ({ origin }) => origin && board.items.at(-1)?.tags.add("heard")),
  () => {},
];

function replicaOf(clientID: number, repairs: boolean, send: (update: Uint8Array) => void) {
  const board = fromSnapshot(Board, START);
  const doc = Object.assign(new Y.Doc(), { clientID });
  doc.on("update", (update, origin) => origin === "network" || send(update));
  const binding = bindYjs(board, doc, { seed: true, text, repair: repairs ? repair : undefined });
  const faults: string[] = [];
  const stop = autorun(() => {
    const items = itemsUnder(board);
    if (new Set(items.map(({ id }) => id)).size < items.length)
      faults.push("an item is there twice");
    if (items.some(({ low, high }) => low > high)) faults.push("a rule is broken");
    if (lowOf(board.items) !== board.items.reduce((sum, { low }) => sum + low, 0))
      faults.push("a sum is wrong");
  });
  RESPONDERS[clientID - 1](board);
  return {
    groups: [] as HistoryGroup[],
    requests: [] as (() => Promise<unknown>)[],
    board,
    doc,
    binding,
    faults,
    stop,
    history: trackHistory(board),
    dirty: trackDirty(board),
  };
}

/** Makes an optimistic change, and gives a function that fails its request. */
function doomed(change: () => unknown) {
  let reject: ((error: Error) => void) | undefined;
  const request = () => new Promise((_, fail) => (reject = fail));
  const outcome = optimistic(change, request).catch((error: unknown) => error);
  return async () => {
    const refusal = new Error("refused");
    reject?.(refusal);
    const error = await outcome;
    if (error !== refusal && !(error instanceof SettleError || error instanceof AggregateError))
      throw error;
  };
}

/** What someone who joins now would get. */
function joiner(doc: Y.Doc) {
  const [board, copy] = [new Board(), new Y.Doc()];
  Y.applyUpdate(copy, Y.encodeStateAsUpdate(doc));
  return { board, error: bindYjs(board, copy).error };
}

test("three replicas converge, keep every rule, and neither repeat nor lose an item", async () => {
  const logged = spyOnConsole("error");
  const seen = new Set<string>();
  const steps = fc.array(
    fc.tuple(fc.nat(2), fc.nat(23), fc.noShrink(fc.integer({ min: 1, max: 2 ** 30 }))),
    { maxLength: 60, size: "max" },
  );
  const property = fc.asyncProperty(
    fc.boolean(),
    fc.boolean(),
    steps,
    async (removes, repairs, steps) => {
      let pick = picker(1);
      const inboxes: Uint8Array[][] = [[], [], []];
      const replicas = inboxes.map((own, index) =>
        replicaOf(index + 1, repairs, (update) =>
          inboxes.forEach((inbox) => inbox === own || inbox.push(update)),
        ),
      );
      const deliver = (index: number, count: number) => {
        for (const inbox = inboxes[index]; inbox.length && count--;) {
          const at = pick([0, 0, 0, inbox.length - 1]);
          Y.applyUpdate(
            replicas[index].doc,
            pick([0, 0, 0, 1]) ? inbox[at] : inbox.splice(at, 1)[0],
            "network",
          );
        }
      };
      const everSeen = new Set(itemsUnder(replicas[0].board).map(({ id }) => id));
      const edits = removes ? [...GENTLE, ...LOSSY, ...LOSSY] : GENTLE;
      resetIds();
      for (const [index, kind, seed] of steps) {
        pick = picker(seed);
        const { board, doc, binding, history, dirty, groups, requests } = replicas[index];
        const edit = (tree = board) =>
          itemsUnder(tree).length && pick(edits)(pick(itemsUnder(tree)), tree, pick);
        try {
          if (kind < 8) edit();
          else if (kind < 10) transact(() => [edit(), edit(), edit()]);
          else if (kind < 11) transact(() => abandon(edit(), edit()));
          else if (kind < 12) commit([draft(board)].find((copy) => (edit(copy), true))!);
          else if (kind < 16 || !removes) deliver(index, pick([1, 3, 99]));
          else if (kind < 19) history[pick(["undo", "undo", "redo"] as const)]();
          else if (kind < 20) pick([() => dirty.reset(), () => applySnapshot(board, START)])();
          else if (kind < 22 && groups.length) groups.pop()![pick(["end", "cancel"] as const)]();
          else if (kind < 21) groups.push(history.group());
          else if (kind > 22 && requests.length) await requests.splice(pick([0, -1]), 1)[0]();
          else requests.push(doomed(edit));
        } catch (error) {
          if (!(error instanceof SettleError) && (error as Error).message !== "abandoned")
            throw error;
        }
        for (const { id } of itemsUnder(board)) everSeen.add(id);
        if (doc.store.pendingStructs || doc.store.pendingDs) seen.add("an early update");
        else {
          const fresh = joiner(doc);
          seen.add(fresh.error ? "an invalid merge" : "a valid one");
          expect((binding.error as any)?.reason ?? !!binding.error).toBe(
            (fresh.error as any)?.reason ?? !!fresh.error,
          );
          if (!fresh.error) expect(getSnapshot(board)).toEqual(getSnapshot(fresh.board));
        }
      }
      for (let round = 0; inboxes.some((inbox) => inbox.length); round++) {
        expect(round).toBeLessThan(9);
        inboxes.forEach((_, index) => deliver(index, Infinity));
      }
      const fresh = joiner(replicas[0].doc);
      for (const { board, binding, faults, stop } of replicas) {
        stop();
        expect([faults, !!binding.error]).toEqual([[], !!fresh.error]);
        if (!fresh.error) expect(getSnapshot(board)).toEqual(getSnapshot(fresh.board));
      }
      if (repairs && !removes) expect(fresh.error).toBeUndefined();
      if (!removes && !fresh.error)
        expect(new Set(itemsUnder(fresh.board).map(({ id }) => id))).toEqual(everSeen);
      expect(logged.mock.calls).toEqual([]);
    },
  );
  await fc.assert(property, {
    seed: Number(process.env.RANDOM_SEED ?? 1),
    numRuns: Number(process.env.RANDOM_RUNS ?? 40),
  });
  expect(seen.size).toBe(3);
});
