import { applyPatch, getSnapshot, InvariantError } from "mobx-settle";
import { describe, expect, test } from "vitest";
import { Board, card, Column, server, setUp, titles } from "./board";

type Edit = (board: Board) => unknown;

/** The user's edit, another's after it, and what gives the result from the first state. */
const CASES: [string, Edit, Edit, Edit?][] = [
  ["a shifted model", (b) => (b.cards[0].title = "A"), (b) => b.cards.unshift(card("s"))],
  [
    "a model shifted by a patch",
    (b) => (b.cards[0].title = "A"),
    (b) => applyPatch(b, [{ op: "add", path: "/cards/0", value: { title: "s" } }]),
  ],
  [
    "a moved model",
    (b) => (b.cards[0].title = "A"),
    (b) => b.columns[0].cards.push(b.cards.shift()!),
  ],
  [
    "a model moved by a patch",
    (b) => (b.cards[0].title = "A"),
    (b) => applyPatch(b, [{ op: "move", from: "/cards/0", path: "/pinned" }]),
  ],
  ["an overwritten value", (b) => ((b.name = "mine"), b.selected++), (b) => (b.name = "theirs")],
  ["a removed model", (b) => (b.cards[0].votes++, b.selected++), (b) => b.cards.shift()],
  ["a removal", (b) => b.cards.splice(1, 1), (b) => b.cards.unshift(card("s"))],
  ["a removal whose neighbour goes", (b) => b.cards.splice(1, 1), (b) => b.cards.shift()],
  ["an addition", (b) => b.cards.push(card("x")), (b) => b.cards.push(card("s"))],
  [
    "an addition that is moved",
    (b) => b.cards.push(card("x")),
    (b) => (b.pinned = b.cards.pop()!),
    () => {},
  ],
  [
    "a move that is moved on",
    (b) => (b.columns[0].cards.push(b.cards.pop()!), b.selected++),
    (b) => b.columns[1].cards.push(b.columns[0].cards.pop()!),
    (b) => b.columns[1].cards.push(b.cards.pop()!),
  ],
  [
    "assigned lists",
    (b) => (b.cards = [...b.cards, card("x")]),
    (b) => (b.cards = [card("s"), ...b.cards]),
  ],
  ["a child", (b) => ((b.pinned = card("x")), b.selected++), (b) => (b.pinned = card("s"))],
  ["a number with a twin", (b) => (b.numbers[2] = 9), (b) => b.numbers.unshift(1)],
  ["a removed twin", (b) => b.numbers.splice(2, 1), (b) => b.numbers.shift()],
  ["an added twin", (b) => b.numbers.push(1), (b) => (b.numbers = [5, ...b.numbers])],
  ["an overwritten number", (b) => ((b.numbers[1] = 8), b.selected++), (b) => (b.numbers[1] = 9)],
  ["a row", (b) => (b.rows[0].size = 9), (b) => b.rows.reverse()],
  [
    "a row in an assigned list",
    (b) => (b.rows[0].size = 9),
    (b) => (b.rows = [{ size: 5 }, ...b.rows]),
  ],
  ["a Set", (b) => (b.tags.delete("a"), b.tags.add("x")), (b) => b.tags.add("s")],
  ["a member that is put back", (b) => (b.tags.delete("b"), b.selected++), (b) => b.tags.add("b")],
  ["a Map", (b) => b.map.set("x", 1).set("a", 2), (b) => (b.map = new Map(b.map).set("s", 1))],
  ["an object", (b) => (b.object = { x: 1 }), (b) => (b.object.s = 1)],
];

describe.each(CASES)("%s", (_name, mine, theirs, result = theirs) => {
  function interleave() {
    const [all, wanted] = [setUp(), setUp().board];
    all.board.run(() => mine(all.board));
    server(() => theirs(all.board));
    wanted.run(() => result(wanted));
    return { ...all, wanted: getSnapshot(wanted) };
  }

  test("undo takes back only the user's part, and redo repeats it", () => {
    const { board, history, dirty, wanted } = interleave();
    const both = getSnapshot(board);
    history.undo();
    expect(getSnapshot(board)).toEqual(wanted);
    expect(dirty.paths).toEqual([]);
    history.redo();
    expect(getSnapshot(board)).toEqual(both);
  });

  test("so does reset", () => {
    const { board, dirty, wanted } = interleave();
    dirty.reset();
    expect(getSnapshot(board)).toEqual(wanted);
  });
});

test("a step with nothing left is dropped, and undo goes on to the next", () => {
  const { board, history } = setUp();
  board.selected = 1;
  board.name = "mine";
  server(() => (board.name = "theirs"));
  history.undo();
  expect([board.name, board.selected, history.canUndo]).toEqual(["theirs", 0, false]);
});

test("an added model stays once someone else has put a model in it", () => {
  const { board, history } = setUp();
  board.columns.push(new Column());
  server(() => board.columns[2].cards.push(card("s")));
  history.undo();
  expect(titles(board.columns[2])).toBe("s");
});

test.each(["alone", "in a method"])("a step that would break a rule is dropped, %s", (how) => {
  const { board, history } = setUp();
  board.name = "mine";
  board.high = 20;
  server(() => (board.low = 15));
  expect(() => (how === "alone" ? history.undo() : board.run(history.undo))).toThrow(
    InvariantError,
  );
  expect([board.name, board.high, history.canRedo]).toEqual(["mine", 20, false]);
  history.undo();
  expect([board.name, board.high, history.canUndo]).toEqual(["first", 20, false]);
});

test("a removed model that others bring back inside a new one stays there on reset", () => {
  const { board, dirty } = setUp();
  const removed = board.cards.pop()!;
  server(() => board.columns.push(new Column({ cards: [removed] })));
  dirty.reset();
  expect([titles(board), titles(board.columns[2])]).toEqual(["abc", "d"]);
});
