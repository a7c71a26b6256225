import { detach, field, getSnapshot, Model, trackDirty, trackHistory, transact } from "mobx-settle";
import { expect, test } from "vitest";
import { abandon } from "../support/helpers";

class Item extends Model({
  tags: [] as string[],
  kids: field.list(() => Item),
  scratch: field.child(() => Item, { nullable: true, transient: true }),
}) {}

const move = (item: Item, to: Item) => transact(() => (detach(item), to.kids.push(item)));

test.each(["in", "out of"])(
  "reset() works after another has put a model, in a new group, inside one that the user moved %s the tree",
  (where) => {
    const root = new Item({ kids: [{ tags: ["outer"], kids: [{ tags: ["inner"] }] }] });
    const [outer] = root.kids;
    const [inner] = outer.kids;
    const [before, dirty] = [getSnapshot(root), trackDirty(root)];
    move(inner, where === "in" ? root : new Item());
    transact(
      { origin: "server" },
      () => (detach(outer), inner.kids.push(new Item({ kids: [outer] }))),
    );
    dirty.reset();
    expect([getSnapshot(root), dirty.isDirty]).toEqual([before, false]);
  },
);

test("a step still stands after a failed transaction has removed its item, and asked about it", () => {
  const root = new Item();
  const history = trackHistory(root);
  root.tags.push("a");
  const attempt = () =>
    abandon(
      root.tags.pop(),
      transact({ origin: "server" }, () => root.kids.push(new Item())),
      history.group(),
    );
  expect(() => transact(attempt)).toThrow("abandoned");
  history.undo();
  expect(root.tags).toEqual([]);
});

test("undo fetches a model from a new group in a part that the same step had set aside", () => {
  const root = new Item({ kids: [{ kids: [{ tags: ["inner"] }] }, { tags: ["aside"] }] });
  const [outer, aside] = root.kids;
  const [inner] = outer.kids;
  const [before, history] = [getSnapshot(root), trackHistory(root)];
  history.group();
  transact(() => (detach(inner), (outer.scratch = inner)));
  transact(() => (detach(aside), (root.scratch = aside)));
  transact(() => (detach(inner), aside.kids.push(new Item({ kids: [inner] }))));
  history.undo();
  expect([getSnapshot(root), outer.kids[0] === inner]).toEqual([before, true]);
});

test("two swaps in plain data are undone one by one", () => {
  const item = new Item({ tags: ["a", "b"] });
  const history = trackHistory(item);
  item.tags.reverse();
  item.tags.reverse();
  const seen = [1, 2].map(() => (history.undo(), item.tags.join("")));
  expect(seen).toEqual(["ba", "ab"]);
});

test("a removed model comes back as it left, though it was taken apart from the top down", () => {
  const root = new Item({ kids: [{ kids: [{ kids: [{ kids: [{}] }] }] }] });
  const [history, before] = [trackHistory(root), getSnapshot(root)];
  for (let item: Item | undefined = root; item;) item = item.kids.pop();
  history.undo();
  expect(getSnapshot(root)).toEqual(before);
});

test.each([0, 500])("a value that cannot be encoded is a step (mergeWithin: %i)", (mergeWithin) => {
  const codec = { encode: (n: bigint) => (n < 0 ? abandon() : `${n}`), decode: BigInt };
  const model = new (Model({ n: field(1n, { codec }) }))();
  const history = trackHistory(model, { mergeWithin });
  model.n = -1n;
  history.undo();
  expect(model.n).toBe(1n);
});

test("an edit that went with a second removal does not come back with the first", () => {
  const root = new Item({ kids: [{}] });
  const [history, item] = [trackHistory(root), root.kids[0]];
  root.kids.pop();
  root.kids.push(item);
  transact(() => [item.tags.push("late"), root.kids.pop()]);
  for (let round = 0; round < 2; round++) {
    while (history.canUndo) history.undo();
    expect([root.kids[0] === item, [...item.tags]]).toEqual([true, []]);
    while (history.canRedo) history.redo();
  }
});

test("redo passes a merged step that came to nothing", () => {
  const root = new Item({ kids: [{ tags: ["a"] }] });
  const history = trackHistory(root, { mergeWithin: Infinity });
  root.tags.push("first");
  for (const tag of "bab") root.kids[0].tags[0] = tag;
  const last = getSnapshot(root);
  while (history.canUndo) history.undo();
  while (history.canRedo) history.redo();
  expect(getSnapshot(root)).toEqual(last);
});

test("a key that was deleted and given another array goes back to its place", () => {
  const model = new (Model({ data: { a: [0], b: [0] } as Record<string, number[]> }))();
  const history = trackHistory(model);
  transact(() => [delete model.data.a, (model.data.a = [1])]);
  history.undo();
  expect(JSON.stringify(model.data)).toBe('{"a":[0],"b":[0]}');
});

test("an undo that another's move has made cyclic says so, though the cycle is out of the tree", () => {
  const root = new Item({ kids: [{ kids: [{}] }] });
  const history = trackHistory(root);
  const outer = root.kids.pop()!;
  const inner = outer.kids.pop()!;
  transact({ origin: "server" }, () => inner.kids.push(new Item({ kids: [outer] })));
  expect(history.undo).toThrow("would put a model inside itself");
  expect(root.kids.length).toBe(0);
});
