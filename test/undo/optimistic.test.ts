import { setImmediate } from "node:timers/promises";
import { InvariantError, optimistic } from "mobx-settle";
import { expect, test, vi } from "vitest";
import { Board, card, pending, server, setUp, titles } from "./board";

const orders = (items: number[]): number[][] =>
  items.length
    ? items.flatMap((item, at) => orders(items.toSpliced(at, 1)).map((rest) => [item, ...rest]))
    : [[]];

test("the request gets what the change returned, and need give no promise", async () => {
  const { board, history, dirty } = setUp();
  const outcome = optimistic(
    () => (board.name = "mine"),
    (name) => name.length,
  );
  expect(board.name).toBe("mine");
  expect([await outcome, history.canUndo, dirty.isDirty]).toEqual([4, true, true]);
});

test("a request that throws at once is a failure", async () => {
  const { board, history, dirty } = setUp();
  const outcome = optimistic(
    () => board.cards.pop(),
    () => {
      throw new Error("at once");
    },
  );
  await expect(outcome).rejects.toThrow("at once");
  expect([titles(board), history.canUndo, dirty.isDirty]).toEqual(["abcd", false, false]);
});

test("one whose request never ends is an ordinary edit", () => {
  const { board, history, dirty } = setUp();
  pending(() => (board.name = "mine"));
  expect(dirty.paths).toEqual(["/name"]);
  history.undo();
  expect(board.name).toBe("first");
});

test("a refused change makes no request, inside a method too", async () => {
  const { board } = setUp();
  const request = vi.fn();
  let outcome;
  board.run(() => {
    board.name = "mine";
    outcome = optimistic(() => (board.low = 99), request);
  });
  await expect(outcome).rejects.toThrow(InvariantError);
  expect([board.name, board.low, request.mock.calls]).toEqual(["mine", 0, []]);
});

test("a failed transaction around it makes no request, and no unhandled rejection", async () => {
  const { board } = setUp();
  const request = vi.fn();
  let outcome;
  const failing = () => {
    outcome = optimistic(() => (board.name = "mine"), request);
    board.low = 99;
  };
  expect(() => board.run(failing)).toThrow(InvariantError);
  await setImmediate();
  await expect(outcome).rejects.toThrow(InvariantError);
  expect([board.name, request.mock.calls]).toEqual(["first", []]);
});

test("of three, only the one that fails goes back, wherever its card is", async () => {
  const { board, history } = setUp();
  const edits = [..."ABC"].map((title, at) => pending(() => (board.cards[at].title = title)));
  server(() => board.cards.unshift(card("s")));
  await edits[1].fail();
  expect(titles(board)).toBe("sAbCd");
  history.undo();
  history.undo();
  expect([titles(board), history.canUndo]).toEqual(["sabcd", false]);
});

test("a place ends with the last value that did not fail, in any order", async () => {
  for (const names of ["xyz", "xxy", "xyx", "xxx"])
    for (const order of orders([0, 1, 2]))
      for (const kept of [-1, 0, 1, 2]) {
        const board = new Board();
        const edits = [...names].map((name) => pending(() => (board.name = name)));
        for (const at of order) await edits[at][at === kept ? "succeed" : "fail"]();
        expect(board.name, `${names} ${order} ${kept}`).toBe(names[kept] ?? "first");
      }
});

test("removals that fail in any order give the first order", async () => {
  for (const removals of orders([0, 1, 2, 3]))
    for (const order of orders([0, 1, 2, 3])) {
      const { board, dirty } = setUp();
      const cards = [...board.cards];
      const edits = removals.map((at) =>
        pending(() => board.cards.splice(board.cards.indexOf(cards[at]), 1)),
      );
      for (const at of order) await edits[at].fail();
      expect([titles(board), dirty.isDirty], `${removals} ${order}`).toEqual(["abcd", false]);
    }
});

test("one that was undone changes nothing when it fails, and cannot be redone", async () => {
  const { board, history } = setUp();
  const edit = pending(() => board.cards.push(card("x")));
  history.undo();
  await edit.fail();
  expect(history.canRedo).toBe(false);
  history.redo();
  expect(titles(board)).toBe("abcd");
});

test("a refused addition does not come back with an undo, though it was moved", async () => {
  const { board, history } = setUp();
  const edit = pending(() => board.cards.push(card("x")));
  board.run(() => board.columns[0].cards.push(board.cards.pop()!));
  board.columns[0].cards.pop();
  await edit.fail();
  history.undo();
  expect([titles(board), titles(board.columns[0])]).toEqual(["abcd", ""]);
});

test("one that fails after a save leaves nothing dirty", async () => {
  const { board, dirty } = setUp();
  const edit = pending(() => (board.name = "mine"));
  await dirty.save(() => {});
  await edit.fail();
  expect([board.name, dirty.isDirty]).toEqual(["first", false]);
});

test("if a rule refuses the taking back, the state stays and both errors are told", async () => {
  const { board } = setUp();
  const edit = pending(() => (board.high = 20));
  board.low = 15;
  const error = await edit.fail();
  expect(error).toBeInstanceOf(AggregateError);
  expect(error.errors).toEqual([new Error("refused"), expect.any(InvariantError)]);
  expect(board.high).toBe(20);
});

test("a move that was undone leaves its card when it fails", async () => {
  const { board, history } = setUp();
  const edit = pending(() => board.columns[0].cards.push(board.cards.pop()!));
  history.undo();
  await edit.fail();
  expect(titles(board)).toBe("abcd");
});

test("a removal that was undone and redone is taken back when it fails", async () => {
  const { board, history } = setUp();
  const edit = pending(() => board.cards.shift());
  history.undo();
  history.redo();
  await edit.fail();
  expect(titles(board)).toBe("abcd");
});

test("removed numbers and members return in their first order, however they fail", async () => {
  for (const removals of orders([1, 2, 3]))
    for (const order of orders([0, 1, 2])) {
      const board = new Board({ numbers: [1, 2, 3, 4], tags: new Set("123") });
      const remove = (number: number) => {
        board.numbers = board.numbers.filter((each) => each !== number);
        board.tags.delete(`${number}`);
      };
      const edits = removals.map((number) => pending(() => remove(number)));
      for (const at of order) await edits[at].fail();
      expect([...board.numbers, ...board.tags].join(""), `${removals} ${order}`).toBe("1234123");
    }
});

test("a change that has a skipped part in its middle goes back whole", async () => {
  const { board, history } = setUp();
  const edit = pending(() => {
    const moved = board.cards.shift()!;
    history.skip(() => board.selected++);
    board.cards.push(moved);
  });
  await edit.fail();
  expect([titles(board), board.selected, history.canUndo]).toEqual(["abcd", 0, false]);
});

test("an accepted deletion is not undone once others have written that key", async () => {
  const { board, history } = setUp();
  await pending(() => board.map.delete("a")).succeed();
  server(() => board.map.set("a", 2));
  server(() => board.map.delete("a"));
  history.undo();
  expect([...board.map]).toEqual([]);
});
