import { autorun } from "mobx";
import { trackHistory, transact } from "mobx-settle";
import { expect, test } from "vitest";
import { card, server, setUp, titles } from "./board";

test("skip leaves out only its own part, for its own history, and gives its result", () => {
  const { board, history, dirty } = setUp();
  const other = trackHistory(board);
  board.run(() => {
    board.name = "mine";
    expect(history.skip(() => (board.selected = 3))).toBe(3);
    board.low = 1;
  });
  history.undo();
  expect([board.name, board.low, board.selected, history.canUndo]).toEqual(["first", 0, 3, false]);
  expect([dirty.paths, other.canUndo]).toEqual([["/selected"], true]);
});

test.each(["end", "cancel"] as const)("a drag across columns, and then %s", async (way) => {
  const { board, history } = setUp();
  const drag = history.group("drag");
  board.run(() => board.columns[0].cards.push(board.cards.shift()!));
  await null;
  server(() => board.cards.push(card("s")));
  board.run(() => board.columns[1].cards.push(board.columns[0].cards.pop()!));
  drag[way]();
  expect(history.undoName).toBe(way === "end" ? "drag" : undefined);
  if (way === "end") history.undo();
  expect([titles(board), history.canUndo, history.canRedo]).toEqual([
    "abcds",
    false,
    way === "end",
  ]);
});

test("an inner group joins the outer, and cancels only its own part", () => {
  const { board, history } = setUp();
  const outer = history.group("outer");
  board.name = "mine";
  const kept = history.group("kept");
  board.low = 1;
  kept.end();
  const cancelled = history.group();
  board.low = 2;
  cancelled.cancel();
  outer.end();
  expect([board.low, history.undoName]).toEqual([1, "outer"]);
  history.undo();
  expect([board.name, board.low, history.canUndo]).toEqual(["first", 0, false]);
});

test("undo ends an open group, and ending it again touches no other", () => {
  const { board, history } = setUp();
  const first = history.group();
  board.low = 1;
  board.low = 2;
  history.undo();
  const second = history.group();
  board.selected = 1;
  first.end();
  first.cancel();
  board.selected = 2;
  second.end();
  second.end();
  second.cancel();
  expect([board.low, board.selected]).toEqual([0, 2]);
  history.undo();
  expect([board.selected, history.canUndo]).toEqual([0, false]);
});

test.each(["dispose", "clear"] as const)("%s in the middle of a group keeps the state", (way) => {
  const { board, history } = setUp();
  const group = history.group();
  board.name = "mine";
  history[way]();
  board.low = 1;
  group.cancel();
  expect([board.name, board.low, history.canUndo]).toEqual(["mine", +(way === "dispose"), false]);
});

test("a group whose work cancels out is no step, though others wrote meanwhile", () => {
  const { board, history } = setUp();
  board.name = "mine";
  history.undo();
  const group = history.group();
  board.cards.push(card("x"));
  server(() => board.low++);
  board.cards.pop();
  board.run(() => board.columns[0].cards.push(board.cards.shift()!));
  board.run(() => board.cards.unshift(board.columns[0].cards.pop()!));
  group.end();
  expect([history.canUndo, history.canRedo]).toEqual([false, true]);
});

test("the names of steps are observable", () => {
  const { board, history } = setUp();
  const seen: unknown[] = [];
  const stop = autorun(() => seen.push([history.undoName, history.redoName]));
  transact("rename", () => (board.name = "mine"));
  history.undo();
  history.redo();
  server(() => (board.name = "theirs"));
  stop();
  const none = undefined;
  expect(seen).toEqual([
    [none, none],
    ["rename", none],
    [none, "rename"],
    ["rename", none],
    [none, none],
  ]);
});
