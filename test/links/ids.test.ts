import {
  ancestorOf,
  applyPatch,
  applySnapshot,
  clone,
  detach,
  field,
  fieldsOf,
  fromSnapshot,
  getSnapshot,
  Model,
  modelById,
  rootOf,
  transact,
  ValidationError,
} from "mobx-settle";
import { expect, onTestFinished, test, vi } from "vitest";
import { nodeOf } from "../../src/core/node";
import { abandon, seenBy, thrownBy } from "../support/helpers";
import { Admin, Board, Card, idsOf, setUp, User } from "./board";

test("an id is random and readonly, also where there is no crypto", () => {
  expect(new Set(Array.from({ length: 1000 }, () => new User().id)).size).toBe(1000);
  expect(() => ((new User() as any).id = "x")).toThrow("is readonly");
  vi.stubGlobal("crypto", undefined);
  onTestFinished(() => void vi.unstubAllGlobals());
  expect(new User().id).not.toBe(new User().id);
});

test("an id may be a number from a function, and nothing but a number or a string", () => {
  let last = 0;
  class Row extends Model({ id: field.id(() => ++last) }) {}
  expect([new Row().id, new Row().id]).toEqual([1, 2]);
  expect(() => new Row({ id: {} as never })).toThrow("must be a string or a number");
  expect(fieldsOf(Row)).toMatchObject([{ kind: "value", id: true, readonly: true }]);
});

test("a duplicate is refused at the end, with both paths and the remedy", () => {
  const { board, a } = setUp();
  const before = getSnapshot(board);
  const error = thrownBy(() => board.done.push(new Card({ id: "a" })));
  expect(error).toBeInstanceOf(ValidationError);
  expect(error.path).toBe("/done/0/id");
  expect(error.message).toMatch(/at "\/cards\/0".*newIds: true/);
  expect(() => board.users.push(new Admin({ id: "ann" }))).toThrow("is already the id");
  expect(() => fromSnapshot(Board, { users: [{ id: 1 }, { id: 1 }] })).toThrow("already the id");
  expect(() => applySnapshot(board, { ...before, done: before.cards })).toThrow("already the id");
  expect(() => applyPatch(board, [{ op: "copy", from: "/cards/0", path: "/done/0" }])).toThrow(
    "already the id",
  );
  expect(getSnapshot(board)).toEqual(before);

  transact(() => (board.done.push(new Card({ id: "a" })), detach(a)));
  board.users.push(new User({ id: "a" }));
  expect(modelById(board, Card, "a")).toBe(board.done[0]);
  expect(modelById(board, User, "a")).toBe(board.users[3]);
});

test("a snapshot or a patch keeps a model wherever it moves it", () => {
  const { board, a, b } = setUp();
  const data = getSnapshot(board);
  applySnapshot(board, {
    ...data,
    cards: [],
    done: [{ ...data.cards[1], title: "B" }],
    pinned: data.cards[0],
  });
  expect(board.done[0]).toBe(b);
  expect(board.pinned).toBe(a);
  expect(b.title).toBe("B");
  applyPatch(board, [
    { op: "add", path: "/cards/0", value: data.cards[1] },
    { op: "remove", path: "/done/0" },
    { op: "replace", path: "/pinned", value: null },
    { op: "add", path: "/cards/-", value: data.cards[0] },
  ]);
  expect(board.cards[0]).toBe(b);
  expect(board.cards[1]).toBe(a);
});

test("an entry with no id matches by position, and keeps that model's id", () => {
  const { board, a } = setUp();
  applySnapshot(board, { cards: [{ title: "First" }] });
  expect(board.cards[0]).toBe(a);
  expect(a).toMatchObject({ id: "a", title: "First" });
});

test("modelById is current inside a transaction, and after its rollback", () => {
  const { board, a } = setUp();
  const attempt = () => {
    board.done.push(new Card({ id: "c" }));
    detach(a);
    expect([modelById(board, Card, "c"), modelById(board, Card, "a")]).toEqual([
      board.done[0],
      undefined,
    ]);
    abandon();
  };
  expect(() => transact(attempt)).toThrow("abandoned");
  expect(modelById(board, Card, "c")).toBeUndefined();
  expect(modelById(board, Card, "a")).toBe(a);
  expect(() => modelById(board, Board, "a")).toThrow("field.id()");
});

test("adding a model reruns only the readers of its id", () => {
  const { board, a } = setUp();
  const waiting = seenBy(() => modelById(board, User, "di")?.id);
  const others = seenBy(() => [modelById(board, User, "ed"), a.assignee, [...a.watchers]]);
  board.users.unshift(new User({ id: "di" }));
  expect(waiting).toEqual([undefined, "di"]);
  expect(others).toHaveLength(1);
});

test("a tree with no ids builds no index", () => {
  class Leaf extends Model({ n: 0 }) {}
  class Tree extends Model({ leaves: field.list(Leaf) }) {}
  const tree = fromSnapshot(Tree, { leaves: [{}, {}] });
  tree.leaves.reverse().pop();
  applySnapshot(tree, { leaves: [{ n: 1 }, {}] });
  expect(nodeOf(tree)!.extras?.registry).toBeUndefined();
  expect(nodeOf(setUp().board)!.extras?.registry).toBeDefined();
});

test("clone keeps ids; with new ones, links within follow and links out stay", () => {
  const { board, ann, a } = setUp();
  expect(getSnapshot(clone(board))).toEqual(getSnapshot(board));
  const copy = clone(board, { newIds: true });
  expect(idsOf(copy.users)).not.toContain("ann");
  expect(copy.cards[0].assignee).toBe(copy.users[0]);
  expect(copy.cards[0].next).toBe(copy.cards[1]);
  expect(idsOf(copy.cards[0].watchers)).toEqual(idsOf(copy.users.slice(0, 2)));
  board.done.push(clone(a, { newIds: true }));
  expect(board.done[0].assignee).toBe(ann);
  expect(idsOf(board.cards.map(clone))).toEqual(["a", "b"]);
});

test("rootOf and ancestorOf follow a model that is detached", () => {
  const { board, a, b } = setUp();
  const seen = seenBy(() => [rootOf(a) === board, ancestorOf(a, Board) === board]);
  expect(ancestorOf(a, Card)).toBeUndefined();
  detach(a);
  detach(a);
  expect(seen).toEqual([
    [true, true],
    [false, false],
  ]);
  transact(() => (detach(b), (board.pinned = b)));
  detach(b);
  expect(board).toMatchObject({ cards: [], pinned: null });
});

test("detach takes a model from a map, and refuses to empty a plain child field", () => {
  class Team extends Model({ byName: field.map(User), lead: field.child(User) }) {}
  const team = new Team({ byName: { x: {} } });
  detach(team.byName.get("x")!);
  expect(team.byName.size).toBe(0);
  expect(() => detach(team.lead)).toThrow("nullable: true");
});

test.each([1, -1])(
  "a patch rescues a model from a holder that it removes, in order %i",
  (order) => {
    class Folder extends Model({ id: field.id(), folders: field.list(() => Folder) }) {}
    const root = new Folder({ folders: [{ folders: [{ id: "inner" }] }] });
    const [inner] = root.folders[0].folders;
    const patches = [
      { op: "add", path: "/folders/-", value: { id: "inner" } },
      { op: "remove", path: "/folders/0" },
    ] as const;
    applyPatch(root, order > 0 ? patches : patches.toReversed());
    expect(root.folders.map((folder: Folder) => folder === inner)).toEqual([true]);
  },
);
