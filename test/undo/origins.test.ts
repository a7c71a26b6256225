import { autorun, reaction } from "mobx";
import { applyPatch, applySnapshot, getSnapshot, onChange, transact } from "mobx-settle";
import { expect, test } from "vitest";
import { Board, card, server, setUp, titles } from "./board";

function originsOf(board: Board) {
  const heard: unknown[] = [];
  onChange(board, (event) => heard.push("origin" in event ? event.origin : "none"));
  return heard;
}

test("a batch gives an event for each run of one origin, and the innermost wins", () => {
  const { board } = setUp();
  const heard = originsOf(board);
  board.run(() => {
    board.selected++;
    server(() => {
      board.selected++;
      transact({ origin: null }, () => board.selected++);
      board.run(() => board.selected++);
    });
    server(() => board.selected++);
    board.selected++;
  });
  expect(heard).toEqual(["none", "server", null, "server", "none"]);
});

test("a change with an origin is no step, is not dirty, and keeps redo", () => {
  const { board, history, dirty } = setUp();
  board.name = "mine";
  history.undo();
  server(() => board.cards.push(card("e")));
  expect([history.canUndo, history.canRedo, dirty.isDirty]).toEqual([false, true, false]);
});

test("what reactions make of it is no step, and keeps redo", () => {
  const { board, history } = setUp();
  const stop = reaction(
    () => board.low,
    () => board.selected++,
  );
  board.name = "mine";
  history.undo();
  server(() => board.low++);
  stop();
  expect([board.selected, history.canUndo, history.canRedo]).toEqual([1, false, true]);
});

test("an origin inside a method is left out of the method's step and dirt", () => {
  const { board, history, dirty } = setUp();
  board.run(() => {
    board.cards.push(card("x"));
    server(() => board.cards.unshift(card("s")));
    board.name = "mine";
  });
  expect(dirty.paths).toContain("/name");
  history.undo();
  expect([titles(board), board.name, history.canUndo, dirty.isDirty]).toEqual([
    "sabcd",
    "first",
    false,
    false,
  ]);
});

test("an origin in a failed transaction leaves no trace", () => {
  const { board, history, dirty } = setUp();
  board.run(() => ((board.name = "mine"), board.cards.pop()));
  const heard = originsOf(board);
  const failing = () => {
    server(() => ((board.name = "theirs"), board.cards.reverse()));
    board.low = 99;
  };
  expect(() => board.run(failing)).toThrow("low must not");
  expect(heard).toEqual([]);
  expect(dirty.isDirtyAt(board, "name")).toBe(true);
  history.undo();
  expect([titles(board), board.name, dirty.isDirty]).toEqual(["abcd", "first", false]);
});

test.each(["mine", "theirs"])("a dirty value that is overwritten with %j is clean", (name) => {
  const { board, history, dirty } = setUp();
  board.selected = 1;
  board.name = "mine";
  server(() => (board.name = name));
  expect(dirty.paths).toEqual(["/selected"]);
  history.undo();
  expect(board.name).toBe(name === "mine" ? "first" : name);
});

test("an echo by a patch makes a value clean", () => {
  const { board, dirty } = setUp();
  board.name = "mine";
  server(() => applyPatch(board, [{ op: "replace", path: "/name", value: "mine" }]));
  expect(dirty.isDirty).toBe(false);
});

test("a snapshot with an origin changes only what differs", () => {
  const { board, history } = setUp();
  board.cards[1].title = "B";
  board.numbers.push(9);
  server(() =>
    applySnapshot(board, { ...getSnapshot(board), name: "theirs", numbers: [0, 1, 2, 1, 3, 9] }),
  );
  history.undo();
  history.undo();
  expect([titles(board), board.name, [...board.numbers]]).toEqual([
    "abcd",
    "theirs",
    [0, 1, 2, 1, 3],
  ]);
});

test("a save that ends later does not take it back", async () => {
  const { board, dirty } = setUp();
  board.name = "mine";
  await dirty.save(async () => {
    await null;
    board.selected = 1;
    server(() => ((board.name = "theirs"), board.cards.shift()));
  });
  expect(dirty.paths).toEqual(["/selected"]);
  dirty.reset();
  expect([board.name, titles(board)]).toEqual(["theirs", "bcd"]);
});

test("observers follow the baseline when others change a model that the user replaced", () => {
  const { board, dirty } = setUp();
  const [replaced] = board.cards.splice(0, 1, card("a"));
  let shown;
  const stop = autorun(() => (shown = dirty.isDirty));
  server(() => (replaced.title = "A"));
  stop();
  expect([shown, dirty.paths]).toEqual([true, ["/cards"]]);
});

test("a step outlasts an undo that a transaction's own broken rule has failed", () => {
  const { board, history } = setUp();
  board.name = "mine";
  server(() => (board.selected = 1));
  expect(() => transact(() => [server(() => (board.low = 11)), history.undo()])).toThrow(
    "must not exceed",
  );
  history.undo();
  expect([board.name, board.low]).toEqual(["first", 0]);
});
