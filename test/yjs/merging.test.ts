import { detach, field, getSnapshot, Model, trackDirty, trackHistory, transact } from "mobx-settle";
import { bindYjs } from "mobx-settle/yjs";
import { describe, expect, test } from "vitest";
import * as Y from "yjs";
import { abandon, eventsOf, seenBy } from "../support/helpers";
import { Board, Card, carry, exchange, ids, merged, peer } from "./peers";

const move = (card: Card, to: Card[], at = to.length) =>
  transact(() => (detach(card), to.splice(at, 0, card)));

describe("at the same time", () => {
  test("different fields, and different keys of an object, Map, Set or links, are both kept", () => {
    const edit =
      (name: string, index: number) =>
      ({ todo: [card], labels }: Board) => {
        card.set(index ? { title: "Title" } : { due: new Date(0) });
        card.meta[name] = { deep: index };
        card.votes.set(name, index);
        card.tags.add(name);
        card.labels.push(labels[index]);
      };
    const [card] = merged(edit("p", 0), edit("q", 1)).todo;
    expect(getSnapshot(card)).toMatchObject({
      title: "Title",
      due: "1970-01-01T00:00:00.000Z",
      meta: { p: { deep: 0 }, q: { deep: 1 } },
      votes: { p: 0, q: 1 },
    });
    expect([[...card.tags].sort(), card.labels.map(({ id }) => id).sort()]).toEqual([
      ["p", "q"],
      ["x", "y"],
    ]);
  });

  test("of one field, or a plain array, one value is kept", () => {
    const edit =
      (n: number) =>
      ({ todo: [card] }: Board) =>
        card.set({ title: `${n}` }).scores.push(n);
    const [{ title, scores }] = merged(edit(1), edit(2)).todo;
    expect(`${title} ${scores}`).toMatch(/^[12] [12]$/);
  });

  test("typing in shared text is all kept", () => {
    const board = merged(
      ({ todo }) => (todo[0].notes = "😀 mid"),
      ({ todo }) => (todo[0].notes = "mid <b>"),
    );
    expect(board.todo[0].notes).toBe("😀 mid <b>");
  });

  test("two insertions are both kept", () => {
    const insert = (id: string) => (board: Board) => board.todo.splice(1, 0, new Card({ id }));
    expect(ids(merged(insert("1"), insert("2")).todo)).toMatch(/^a(12|21)bc$/);
  });

  test("two moves and an edit give one card, edited", () => {
    const { todo, doing } = merged(
      ({ todo, doing }) => move(todo[0], doing),
      ({ todo }) => move(todo[0], todo),
      ({ todo }) => (todo[0].title = "Edited"),
    );
    expect([...todo, ...doing].map(({ id, title }) => id + title)).toEqual(["b", "c", "aEdited"]);
  });

  test("moves that would make a cycle give a tree with every card", () => {
    const into =
      (index: number) =>
      ({ todo }: Board) =>
        move(todo[index], todo[(index + 1) % 3].cards);
    const all = (cards: Card[]): Card[] => cards.flatMap((card) => [card, ...all(card.cards)]);
    expect([...ids(all(merged(into(0), into(1), into(2)).todo))].sort()).toEqual(["a", "b", "c"]);
  });
});

test("a card that swaps with its holder shows the edits that came with that", () => {
  const [one, two] = [peer(), peer()];
  const [a, b] = one.board.todo;
  move(b, a.cards);
  carry(one, two);
  transact(() => [move(b, one.board.doing), move(a.set({ title: "Edited" }), b.cards)]);
  carry(one, two);
  expect(getSnapshot(two.board)).toEqual(getSnapshot(one.board));
});

describe("joining", () => {
  test("with the class's defaults leaves the shared state untouched", () => {
    const [first, second] = [peer(), peer(new Board(), {})];
    const ready = seenBy(() => [second.binding.ready, second.board.name]);
    const before = getSnapshot(first.board);
    exchange(second, first);
    expect([second.sent, getSnapshot(first.board), getSnapshot(second.board)]).toEqual([
      [],
      before,
      before,
    ]);
    expect(ready).toEqual([
      [false, ""],
      [true, "Shared"],
    ]);
  });

  test("edits made before the state arrives wait, and go on top", () => {
    const [first, second] = [peer(), peer(new Board(), {})];
    second.board.todo.push(new Card({ id: "m" }));
    expect(second.sent).toEqual([]);
    exchange(first, second);
    expect([first.board.name, ids(first.board.todo)]).toEqual(["Shared", "abcm"]);
  });

  test("two who seed the same state send the same update", () => {
    expect(peer().sent).toEqual(peer().sent);
  });

  test("bad arguments are named", () => {
    class Row extends Model({ n: 0 }) {}
    class Sheet extends Model({ rows: field.list(Row) }) {}
    expect(() => bindYjs(new Sheet(), new Y.Doc())).toThrow(/Sheet.rows.*field.id\(\)/);
    expect(() => bindYjs(new Board(), {} as never)).toThrow("Y.Doc");
  });
});

describe("transactions", () => {
  test("a kept one is one update and one event there, and a failed one sends nothing", () => {
    const [one, two] = [peer(), peer()];
    const [events, [card]] = [eventsOf(two.board), two.board.todo];
    const [history, dirty] = [trackHistory(two.board), trackDirty(two.board)];
    one.sent.length = two.sent.length = 0;
    expect(() => transact(() => abandon((one.board.name = "No")))).toThrow();
    transact(() => move(one.board.todo[0].set({ title: "Go" }), one.board.doing));
    expect(one.sent).toHaveLength(1);
    carry(one, two);
    expect(events.map(({ origin }) => origin)).toEqual([two.binding]);
    expect([two.board.doing[0] === card, card.title, two.sent]).toEqual([true, "Go", []]);
    expect([history.canUndo, dirty.isDirty]).toEqual([false, false]);
  });

  test("undo takes back only one's own work, for everyone", () => {
    const [one, two] = [peer(), peer()];
    const history = trackHistory(one.board);
    move(one.board.todo[0], one.board.doing);
    two.board.todo[0].title = "Theirs";
    exchange(one, two);
    history.undo();
    exchange(one, two);
    expect([ids(two.board.todo), two.board.todo[0].title]).toEqual(["abc", "Theirs"]);
  });

  test("after dispose() nothing passes either way", () => {
    const [one, two] = [peer(), peer()];
    one.binding.dispose();
    one.board.name = "One";
    two.board.todo.pop();
    exchange(one, two);
    expect([two.board.name, ids(one.board.todo)]).toEqual(["Shared", "abc"]);
  });
});

describe("a merge that breaks a rule", () => {
  function conflict(repair?: (snapshot: any) => object) {
    const peers = [0, 1].map(() => peer(undefined, { seed: true, repair }));
    const counts = seenBy(() => Math.max(...peers.map(({ board }) => board.doing.length)));
    peers.forEach(({ board }, index) => move(board.todo[index], board.doing));
    exchange(...peers);
    expect(Math.max(...counts)).toBe(1);
    return peers;
  }

  test("is reported to both, and they catch up once a local edit mends it", () => {
    const [one, two] = conflict();
    for (const { binding } of [one, two])
      expect(binding.error?.message).toContain("one card at a time");
    detach(one.board.doing[0]);
    exchange(one, two);
    for (const { board, binding } of [one, two])
      expect([binding.error, ids(board.doing), ids(board.todo)]).toEqual([undefined, "b", "c"]);
  });

  test("is repaired in the document, for those with no repair too", () => {
    const [one, two] = conflict(({ doing: [first, ...rest], todo, ...board }) => ({
      ...board,
      doing: [first],
      todo: [...todo, ...rest],
    }));
    const late = peer(new Board(), {});
    carry(one, late);
    for (const { board, binding } of [two, late])
      expect([binding.error, getSnapshot(board)]).toEqual([undefined, getSnapshot(one.board)]);
    expect(one.board.todo).toHaveLength(2);
  });

  test.each([abandon, (snapshot: object) => snapshot])(
    "stays an error if the repair fails",
    (repair) => {
      expect(conflict(repair)[0].binding.error).toBeInstanceOf(Error);
    },
  );
});
