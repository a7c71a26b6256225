import { computed } from "mobx";
import {
  applyPatch,
  applySnapshot,
  clone,
  commit,
  detach,
  draft,
  field,
  fieldsOf,
  fromSnapshot,
  getSnapshot,
  linksTo,
  Model,
  problemsOf,
  trackDirty,
  trackHistory,
  transact,
} from "mobx-settle";
import { describe, expect, test } from "vitest";
import { abandon, eventsOf, seenBy, thrownBy } from "../support/helpers";
import { Board, Card, idsOf, Review, setUp, User } from "./board";

describe("a link", () => {
  test("is an id to snapshots, patches and dirty state", () => {
    const { board, a, ann, bob } = setUp();
    const [events, dirty] = [eventsOf(board), trackDirty(board)];
    a.assignee = bob;
    expect(getSnapshot(a).assignee).toBe("bob");
    expect(events[0].patches).toEqual([{ op: "replace", path: "/cards/0/assignee", value: "bob" }]);
    expect(dirty.paths).toEqual(["/cards/0/assignee"]);
    applyPatch(board, events[0].inversePatches);
    expect(a.assignee).toBe(ann);
    bob.name = "Robert";
    expect(dirty.isDirtyAt(a)).toBe(false);
    expect(fieldsOf(Card)[2]).toMatchObject({ kind: "value", link: { target: User, many: false } });
  });

  test("resolves before its target is loaded, and reads as null with none", () => {
    const board = fromSnapshot(Board, {
      cards: [{ assignee: "late" }, { assignee: "nobody" }],
      users: [{ id: "late" }],
    });
    expect(board.cards[0].assignee).toBe(board.users[0]);
    const seen = seenBy(() => board.cards[1].assignee?.id);
    board.users.push(new User({ id: "nobody" }));
    expect(seen).toEqual([undefined, "nobody"]);
  });

  test("finds another model with its target's id, and survives an undone reorder", () => {
    const { board, a } = setUp();
    const history = trackHistory(board);
    const twin = new User({ id: "ann" });
    board.users[0] = twin;
    board.users.reverse();
    history.undo();
    expect(a.assignee).toBe(twin);
  });

  test("ten come back in one step when their deleted target does", () => {
    const { board, cy } = setUp();
    board.done = Array.from({ length: 10 }, () => new Card({ assignee: cy }));
    const [history, events] = [trackHistory(board), eventsOf(board)];
    detach(cy);
    expect(events[0].patches).toEqual([{ op: "remove", path: "/users/2" }]);
    expect(board.done.every((card) => card.assignee === null)).toBe(true);
    history.undo();
    expect(board.done.every((card) => card.assignee === cy)).toBe(true);
    expect(history.canUndo).toBe(false);
  });

  test("gives the instance that it was given until the two first share a tree", () => {
    const { board, a } = setUp();
    const guest = new User();
    a.assignee = guest;
    expect(a.assignee).toBe(guest);
    board.users.push(guest);
    detach(guest);
    expect(a.assignee).toBeNull();
    expect(getSnapshot(a).assignee).toBe(guest.id);
  });

  test("to the wrong class is refused, with the path and the remedy", () => {
    const { a, b, ann } = setUp();
    for (const write of [() => (a.assignee = b as never), () => a.watchers.push(b as never)])
      expect(thrownBy(write).message).toMatch(
        /must be a User.*Link to a model of that class.*\/cards\/0\//,
      );
    expect(a.assignee).toBe(ann);
    expect(idsOf(a.watchers)).toEqual(["ann", "bob"]);
    class Plain extends Model({ n: 0 }) {}
    class Odd extends Model({ to: field.link(Plain) }) {}
    expect(() => new Odd({ to: new Plain() })).toThrow("has a field.id()");
  });

  test("in a draft gives the real model, and commit carries the id", () => {
    const { board, a, ann, cy } = setUp();
    const edited = draft(a);
    expect(edited.assignee).toBe(ann);
    edited.assignee = cy;
    edited.watchers.push(cy);
    expect(a.assignee).toBe(ann);
    expect(linksTo(cy, Card, "assignee")).toEqual([]);
    commit(edited);
    expect(a.assignee).toBe(cy);
    expect(idsOf(a.watchers)).toEqual(["ann", "bob", "cy"]);
    const whole = draft(board);
    expect(whole.cards[0].assignee).toBe(whole.users[2]);
  });
});

describe("links", () => {
  test("change by assignment and by array methods", () => {
    const { a, ann, bob, cy } = setUp();
    const seen = seenBy(() => idsOf(a.watchers).join());
    a.watchers.push(cy);
    a.watchers.reverse();
    expect(a.watchers.splice(1, 1)).toEqual([bob]);
    a.watchers[0] = bob;
    a.watchers = a.watchers.filter((user) => user !== ann);
    a.watchers.length = 0;
    expect(seen).toEqual(["ann,bob", "ann,bob,cy", "cy,bob,ann", "cy,ann", "bob,ann", "bob", ""]);
  });

  test("hide a missing model, and keep its id through other edits", () => {
    const { board, a, ann, cy } = setUp();
    detach(ann);
    a.watchers.push(cy);
    expect(idsOf(a.watchers)).toEqual(["bob", "cy"]);
    board.users.push(ann);
    expect(idsOf(a.watchers)).toEqual(["ann", "bob", "cy"]);
  });

  test("are current inside a transaction, and after its rollback", () => {
    const { a, bob, cy } = setUp();
    const { watchers } = a;
    const attempt = () => {
      watchers.push(cy);
      detach(bob);
      expect(idsOf(watchers)).toEqual(["ann", "cy"]);
      abandon();
    };
    expect(() => transact(attempt)).toThrow("abandoned");
    expect(idsOf(watchers)).toEqual(["ann", "bob"]);
  });

  test("are current after two inner transactions of equal length, of which one failed", () => {
    const { a, cy } = setUp();
    transact(() => {
      expect(() => transact(() => abandon(a.watchers.pop(), a.watchers.length))).toThrow();
      a.watchers = [cy];
      expect(idsOf(a.watchers)).toEqual(["cy"]);
    });
  });
});

describe("a required link", () => {
  test("refuses to lose its target, and names the holder", () => {
    const { board, bob, cy } = setUp();
    board.reviews.push(new Review({ by: cy }));
    const before = getSnapshot(board);
    const error = thrownBy(() => detach(cy));
    expect(error.message).toMatch(/^Review\.by .*first link this Review to another/);
    expect(error.path).toBe("/reviews/0/by");
    expect(() => applySnapshot(board, { ...before, users: [] })).toThrow("Review.by");
    expect(() => fromSnapshot(Board, { ...before, users: [] })).toThrow("Review.by");
    expect(() => board.reviews.push(new Review({ by: new User() }))).toThrow("Review.by");
    expect(() => (board.reviews[0].by = null as never)).toThrow("is required");
    expect(getSnapshot(board)).toEqual(before);
    transact(() => (detach(cy), (board.reviews[0].by = bob)));
    expect(idsOf(board.users)).toEqual(["ann", "bob"]);
  });

  test("keeps its last target in a lone holder, and throws if it never had one", () => {
    const { board, cy } = setUp();
    const review = new Review({ by: "cy" });
    expect(() => review.by).toThrow("Put the two in one tree");
    board.reviews.push(review);
    expect(clone(review).by).toBe(cy);
    detach(review);
    detach(cy);
    expect(review.by).toBe(cy);
  });
});

test("back links are current after a load and in the middle of a method", () => {
  const board = fromSnapshot(Board, getSnapshot(setUp().board));
  const [[ann, bob], [a, b]] = [board.users, board.cards];
  const seen = seenBy(() => idsOf(linksTo(ann, Card, "assignee")).join());
  expect(idsOf(linksTo(bob, Card, "watchers"))).toEqual(["a"]);
  transact(() => {
    a.assignee = bob;
    expect(idsOf(linksTo(bob, Card, "assignee"))).toEqual(["a"]);
  });
  detach(b);
  expect(seen).toEqual(["a,b", "b", ""]);
  expect(() => linksTo(ann, Card, "title")).toThrow("is no link");
});

test("a reaction follows links that a computed value has just read for it", () => {
  const { a, ann, cy } = setUp();
  const isWatched = computed(() => a.watchers.length > 0);
  const seen = seenBy(() => isWatched.get() && idsOf(a.watchers).join());
  a.watchers.push(cy);
  detach(ann);
  expect(seen).toEqual(["ann,bob", "ann,bob,cy", "bob,cy"]);
});

describe("a target that was given as a model, and is then removed, is missing", () => {
  test("within one transaction", () => {
    const { board, cy } = setUp();
    transact(() => {
      board.done.push(new Card({ assignee: cy }));
      detach(cy);
    });
    expect(board.done[0].assignee).toBe(null);
  });

  test("in a draft, and in what that commits", () => {
    const { board, a, cy } = setUp();
    const [edited, added] = [draft(a), draft(Card, { assignee: cy }, { within: board })];
    edited.assignee = cy;
    detach(cy);
    expect([edited.assignee, added.assignee]).toEqual([null, null]);
    commit(edited);
    expect([a.assignee, commit(added).assignee]).toEqual([null, null]);
  });

  test("as a problem of a new model that requires it", () => {
    const { board, cy } = setUp();
    const review = draft(Review, { by: cy }, { within: board });
    const seen = seenBy(() => problemsOf(review).map(({ path }) => path));
    detach(cy);
    board.users.push(cy);
    expect(seen).toEqual([[], ["/by"], []]);
  });
});

test("a link to another class of the same name says how that comes about", () => {
  const define = () => class Book extends Model({ id: field.id() }) {};
  const [Old, New] = [define(), define()];
  class Loan extends Model({ book: field.link(Old) }) {}
  expect(() => new Loan({ book: new New() })).toThrow("Two classes have that name");
});
