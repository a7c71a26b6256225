// Ids, links and hooks, beside every feature that moves models. RANDOM_RUNS gives a longer run.
import fc from "fast-check";
import { autorun } from "mobx";
import {
  applyPatch,
  applySnapshot,
  clone,
  commit,
  detach,
  draft,
  fromSnapshot,
  getSnapshot,
  linksTo,
  modelById,
  mount,
  onChange,
  SettleError,
  trackDirty,
  trackHistory,
  transact,
} from "mobx-settle";
import { expect, test } from "vitest";
import { abandon, spyOnConsole } from "../../support/helpers";
import { Board, Card, cardsUnder, restartIds, running, User } from "./models";

type Pick = <T>(options: readonly T[]) => T;

function setUp() {
  restartIds();
  running.clear();
  const board = new Board({
    users: [{ id: "ann" }, { id: "bob" }, { id: "cy" }],
    cards: [
      { author: "ann", cards: [{ author: "bob" }] },
      { author: "ann", assignee: "cy" },
    ],
  });
  const replica = fromSnapshot(Board, getSnapshot(board));
  onChange(board, ({ patches }) => patchesToSend.push(...patches));
  const patchesToSend: any[] = [];
  return {
    board,
    replica,
    patchesToSend,
    history: trackHistory(board),
    dirty: trackDirty(board),
    unmount: mount(board) as (() => void) | undefined,
    snapshots: [getSnapshot(board)],
    drafts: [] as Board[],
    removed: [] as (Card | User)[],
  };
}
type World = ReturnType<typeof setUp>;

const EDITS: Record<string, (board: Board, pick: Pick, world: World) => unknown> = {
  addUser: (board, pick) => board.users.push(new User(pick([{}, { id: "ann" }, { id: "cy" }]))),
  addCard: (board, pick) =>
    pick([board, ...cardsUnder(board)]).cards.unshift(
      new Card({ author: pick([...board.users, "cy"]) }),
    ),
  remove(board, pick, { removed }) {
    const model = pick([...board.users, ...cardsUnder(board)]);
    if (model) (detach(model), removed.push(model));
  },
  move(board, pick) {
    const [card, holder] = [pick(cardsUnder(board)), pick([board, ...cardsUnder(board)])];
    if (card) transact(() => (detach(card), holder.cards.push(card)));
  },
  reorder: (board, pick) => pick([board.users, board.cards] as unknown[][]).reverse(),
  score: (board, pick) => pick(cardsUnder(board))?.setPoints(pick([-1, 0, 1, 2, 3])),
  assign: (board, pick) => pick(cardsUnder(board))?.setAssignee(pick([...board.users, null])),
  credit: (board, pick) => board.users[0] && pick(cardsUnder(board))?.setAuthor(pick(board.users)),
  relate: (board, pick) => pick(cardsUnder(board))?.related.push(pick(cardsUnder(board))),
  unrelate: (board, pick) => pick(cardsUnder(board))?.related.shift(),
  copy: (board, pick) =>
    board.cards[0] && board.cards.push(clone(pick(board.cards), { newIds: pick([true, false]) })),
};

const STEPS: Record<string, (world: World, pick: Pick) => unknown> = {
  edit: (world, pick) => pick(Object.values(EDITS))(world.board, pick, world),
  several: (world, pick) => transact(() => [0, 1, 2].forEach(() => STEPS.edit(world, pick))),
  fail: (world, pick) =>
    transact(() => abandon(STEPS.several(world, pick), searchAgrees(world.board))),
  failInside: (world, pick) =>
    transact(() => (attempt(() => STEPS.fail(world, pick)), STEPS.edit(world, pick))),
  server: (world, pick) => transact({ origin: "server" }, () => STEPS.edit(world, pick)),
  bringBack({ board, removed }, pick) {
    const model = pick(removed);
    if (model instanceof User) board.users.push(model);
    else if (model) board.cards.push(model);
  },
  undo: ({ history }) => history.undo(),
  redo: ({ history }) => history.redo(),
  reset: ({ dirty }) => dirty.reset(),
  load: ({ board, snapshots }, pick) =>
    applySnapshot(board, JSON.parse(JSON.stringify(pick(snapshots)))),
  draft: ({ board, drafts }) => drafts.push(draft(board)),
  editDraft: (world, pick) =>
    world.drafts[0] &&
    pick(Object.values(EDITS))(world.drafts.at(-1)!, pick, { ...world, removed: [] }),
  commit: ({ drafts }, pick) => drafts[0] && commit(drafts.at(-1)!, { force: pick([true, false]) }),
  toggleMount: (world) =>
    (world.unmount = world.unmount ? void world.unmount() : mount(world.board)),
};

function attempt(run: () => unknown): boolean {
  try {
    return (run(), true);
  } catch (error) {
    if (error instanceof SettleError || (error as Error).message === "abandoned") return false;
    throw error;
  }
}

/** Everything that links give, as text. */
const viewOf = (board: Board): string =>
  JSON.stringify([
    cardsUnder(board).map((card) => [card.assignee?.id, card.related.map(({ id }: Card) => id)]),
    board.users.map((user) => linksTo(user, Card, "assignee").length),
  ]);

function searchAgrees(board: Board, isSettled = false): void {
  const cards = cardsUnder(board);
  const find = <T extends Card | User>(models: T[], id: unknown) =>
    models.filter((model) => model.id === id);
  const areSame = (a: object[], b: object[]) =>
    a.length === b.length && a.every((each) => b.includes(each));
  for (const card of cards) {
    const data = getSnapshot(card) as any;
    const [assignees, authors] = [find(board.users, data.assignee), find(board.users, data.author)];
    expect(assignees.length ? assignees.includes(card.assignee!) : card.assignee === null).toBe(
      true,
    );
    expect(find(cards, card.id).includes(modelById(board, Card, card.id)!)).toBe(true);
    const holders = cards.filter((other) => (getSnapshot(other) as any).related.includes(card.id));
    expect(areSame(linksTo(card, Card, "related"), holders)).toBe(true);
    if (!isSettled) continue;
    expect(
      authors.length === 1 && authors[0] === card.author && find(cards, card.id).length === 1,
    ).toBe(true);
    const related = data.related.flatMap((id: string) => find(cards, id));
    expect(
      related.length === card.related.length &&
        related.every((each: Card, at: number) => each === card.related[at]),
    ).toBe(true);
  }
  for (const user of board.users) {
    const holders = cards.filter((card) => getSnapshot(card).assignee === user.id);
    expect(areSame(linksTo(user, Card, "assignee"), holders)).toBe(true);
  }
}

test("links and back links equal a search, and hooks balance", () => {
  const errors = spyOnConsole("error");
  const succeeded = new Set<string>();
  const names = [...Object.keys(STEPS), "edit", "edit", "editDraft", "undo"];
  const step = fc.tuple(
    fc.constantFrom(...names),
    fc.noShrink(fc.integer({ min: 1, max: 2 ** 30 })),
  );
  const property = fc.property(fc.array(step, { maxLength: 40, size: "max" }), (steps) => {
    const world = setUp();
    const { board, replica } = world;
    let shown = "";
    const stop = autorun(() => (shown = viewOf(board)));
    for (const [name, seed] of steps) {
      let state = seed;
      const pick: Pick = (options) =>
        options[(state = (state * 48271) % 2147483647) % options.length];
      const before = getSnapshot(board);
      if (attempt(() => STEPS[name](world, pick))) succeeded.add(name);
      else expect(getSnapshot(board)).toEqual(before);
      world.snapshots.push(getSnapshot(board));
      searchAgrees(board, true);
      expect(shown).toBe(viewOf(board));
      applyPatch(replica, world.patchesToSend.splice(0));
      expect(getSnapshot(replica)).toEqual(getSnapshot(board));
      const wanted = new Set<object>(
        world.unmount ? [board, ...board.users, ...cardsUnder(board)] : [],
      );
      expect(
        [...wanted, ...running.keys()].every((model) => running.get(model) === +wanted.has(model)),
      ).toBe(true);
    }
    stop();
    expect(errors.mock.calls).toEqual([]);
  });
  fc.assert(property, { seed: 1, numRuns: Number(process.env.RANDOM_RUNS ?? 150) });
  expect(Object.keys(STEPS).filter((name) => !succeeded.has(name))).toEqual(["fail"]);
});
