// Three tabs on one storage, which hear of each other only when they write.
import fc from "fast-check";
import { fromSnapshot, getSnapshot, SettleError, trackHistory } from "mobx-settle";
import { persist } from "mobx-settle/persist";
import { expect, test } from "vitest";
import { GENTLE, LOSSY, picker, resetIds, START } from "./edits";
import { Board, itemsUnder } from "./models";

const idsIn = (board: Board) => itemsUnder(board).map(({ id }) => id);

test("tabs converge, and neither repeat nor lose an item", () => {
  const seen = new Set<string>();
  const steps = fc.array(
    fc.tuple(fc.nat(2), fc.nat(9), fc.noShrink(fc.integer({ min: 1, max: 2 ** 30 }))),
    { maxLength: 40, size: "max" },
  );
  const property = fc.property(fc.boolean(), steps, (removes, steps) => {
    let text = JSON.stringify({ version: 1, state: getSnapshot(fromSnapshot(Board, START)) });
    const storage = { getItem: () => text, setItem: (_: string, next: string) => (text = next) };
    const tabs = [0, 1, 2].map(() => {
      const board = new Board();
      return {
        board,
        saved: persist(board, { key: "", storage, delay: 1e6 }),
        history: trackHistory(board),
      };
    });
    const everSeen = new Set(idsIn(tabs[0].board));
    resetIds();
    for (const [index, kind, seed] of steps) {
      const [{ board, saved, history }, pick] = [tabs[index], picker(seed)];
      const items = itemsUnder(board);
      try {
        if (kind < 2) void saved.flush();
        else if (kind < 3 && removes) history.undo();
        else if (items.length)
          pick(removes ? [...GENTLE, ...LOSSY, ...LOSSY] : GENTLE)(pick(items), board, pick);
      } catch (error) {
        if (!(error instanceof SettleError)) throw error;
      }
      for (const id of idsIn(board)) everSeen.add(id);
    }
    for (const { saved } of [...tabs, ...tabs]) void saved.flush();
    for (const { saved } of tabs) saved.dispose();
    const errors = tabs.flatMap(({ saved }) => saved.error?.message ?? []);
    seen.add(errors.length ? "an invalid merge" : "a valid one");
    for (const message of errors) expect(message).toContain("low must not exceed high");
    if (errors.length) return;
    for (const { board } of tabs) expect(getSnapshot(board)).toEqual(JSON.parse(text).state);
    if (!removes) expect(idsIn(tabs[0].board).sort()).toEqual([...everSeen].sort());
  });
  fc.assert(property, {
    seed: Number(process.env.RANDOM_SEED ?? 1),
    numRuns: Number(process.env.RANDOM_RUNS ?? 60),
  });
  expect(seen).toContain("a valid one");
});
