import {
  applyPatch,
  clone,
  commit,
  ConflictError,
  draft,
  field,
  getSnapshot,
  Model,
  onChange,
  parentOf,
  trackDirty,
  trackHistory,
  transact,
} from "mobx-settle";
import { describe, expect, test } from "vitest";
import { abandon, spyOnConsole, thrownBy } from "../support/helpers";

class Folder extends Model({
  name: "",
  size: 0,
  list: field.list(() => Folder, { key: "name" }),
  map: field.map(() => Folder),
  child: field.child(() => Folder, { nullable: true }),
  clipboard: field.child(() => Folder, { nullable: true, transient: true }),
}) {}

const folder = (name: string, ...list: Folder[]) => new Folder({ name, list });
const outline = ({ name, list }: Folder): string =>
  list.length ? `${name}(${list.map(outline).join(" ")})` : name;

const PUT = {
  list: (holder: Folder, item: Folder) => holder.list.push(item),
  map: (holder: Folder, item: Folder) => holder.map.set(item.name, item),
  child: (holder: Folder, item: Folder) => (holder.child = item),
};

/** Takes an item out of its parent's list. */
function take(item: Folder): Folder {
  const { list } = parentOf(item) as Folder;
  return list.splice(list.indexOf(item), 1)[0];
}

describe.each(Object.entries(PUT))("moves into a %s field", (_kind, put) => {
  const move = (item: Folder, holder: Folder) => transact(() => put(holder, take(item)));

  test.each(["an old", "a new"])(
    "reset, after an item left for another tree in %s group",
    (age) => {
      const [item, old] = [folder("item"), folder("old")];
      const [home, away] = [folder("home", item, old), folder("away")];
      const start = getSnapshot(home);
      const dirty = trackDirty(home);
      const group = age === "an old" ? old : folder("new");
      if (group !== old) home.list.push(group);
      move(item, group);
      move(group, away);
      const awayBefore = getSnapshot(away);
      dirty.reset();
      expect(getSnapshot(home)).toEqual(start);
      expect(getSnapshot(away)).toEqual(awayBefore);
      expect(parentOf(item)).toBe(group);
      expect(dirty.isDirty).toBe(false);
    },
  );

  test("reset and undo turn a parent and its child back round", () => {
    for (const goBack of ["reset", "undo"]) {
      const inner = folder("inner");
      const outer = folder("outer", inner);
      const root = folder("root", outer);
      const [dirty, history] = [trackDirty(root), trackHistory(root)];
      transact(() => {
        move(inner, root);
        move(outer, inner);
      });
      if (goBack === "reset") dirty.reset();
      else history.undo();
      expect(outline(root)).toBe("root(outer(inner))");
      expect(parentOf(inner)).toBe(outer);
      expect(parentOf(outer)).toBe(root);
      expect(dirty.isDirty).toBe(false);
    }
  });

  test("moves in a draft and its original that would close a cycle are a conflict", () => {
    const root = folder("root", folder("p", folder("a")), folder("q", folder("b")));
    const copy = draft(root);
    move(copy.list[1].list[0], copy.list[0].list[0]);
    move(root.list[0].list[0], root.list[1].list[0]);
    const before = getSnapshot(root);
    expect(() => commit(copy)).toThrow(ConflictError);
    expect(getSnapshot(root)).toEqual(before);
  });

  test("a draft's move of an item that has left for another tree does not take it back", () => {
    const item = folder("item");
    const [home, away] = [folder("home", folder("p", item), folder("q")), folder("away")];
    const copy = draft(home);
    move(copy.list[0].list[0], copy.list[1]);
    move(item, away);
    try {
      commit(copy, { force: true });
    } catch (error) {
      expect(error).toBeInstanceOf(ConflictError);
    }
    expect(parentOf(item)).toBe(away);
    expect(home.list[0].list).toHaveLength(0);
  });

  test("undo keeps its step while the item lives in another tree", () => {
    const item = folder("item");
    const [home, away] = [folder("home", item), folder("away")];
    const history = trackHistory(home);
    move(item, away);
    expect(history.undo).toThrow(/already has a parent/);
    expect(history.canUndo).toBe(true);
    away.set({ list: [], map: new Map(), child: null });
    history.undo();
    expect(home.list[0]).toBe(item);
  });
});

test("reset brings back an item that was moved to a transient field", () => {
  const root = folder("root", folder("a"), folder("b"));
  const dirty = trackDirty(root);
  transact(() => (root.clipboard = take(root.list[0])));
  dirty.reset();
  expect(outline(root)).toBe("root(a b)");
  expect(root.clipboard).not.toBe(root.list[0]);
});

test.each(["undo", "reset"])("a failed transaction with moves and %s leaves no trace", (call) => {
  const errors = spyOnConsole("error");
  const [a, b, c] = [folder("a"), folder("b"), folder("c")];
  a.list.push(b);
  const root = folder("root", a, c);
  const replica = clone(root);
  const [dirty, history] = [trackDirty(root), trackHistory(root)];
  onChange(root, ({ patches }) => applyPatch(replica, patches));
  transact(() => {
    c.size = 3;
    b.list.push(take(c));
  });
  const error = thrownBy(() =>
    transact(() => {
      a.list.push(take(c));
      c.list.push(take(b));
      abandon(call === "undo" ? history.undo() : dirty.reset());
    }),
  );
  expect(error.message).toBe("abandoned");
  expect(outline(root)).toBe("root(a(b(c)))");
  history.undo();
  expect([outline(root), outline(replica), c.size]).toEqual(["root(a(b) c)", "root(a(b) c)", 0]);
  expect(errors).not.toHaveBeenCalled();
});
