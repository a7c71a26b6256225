import {
  applyPatch,
  applySnapshot,
  clone,
  commit,
  draft,
  field,
  getSnapshot,
  InvariantError,
  Model,
  onChange,
  trackDirty,
  trackHistory,
  transact,
} from "mobx-settle";
import { describe, expect, test } from "vitest";
import { z } from "zod";

class Post extends Model({
  score: field(0, { equals: (a, b) => Math.abs(a - b) < 1 }),
  topics: field([] as string[], { schema: z.array(z.string().toLowerCase()) }),
  author: field({ name: "" }, { schema: z.object({ name: z.string().trim() }) }),
}) {}

class Blog extends Model({ posts: field.list(Post) }) {}

/** Each leaves a value that a plain assignment would not have stored. */
const EDITS = {
  "a value that `equals` the first": (post: Post) => transact(() => post.setScore(5).setScore(0.5)),
  "an array changed in place": (post: Post) => post.topics.push("MobX"),
  "an object changed in place": (post: Post) => (post.author.name = " Ada "),
};

describe.each(Object.entries(EDITS))("a replay stores what it is given: %s", (_name, edit) => {
  function edited() {
    const post = new Post();
    edit(post);
    expect(getSnapshot(post)).not.toEqual(getSnapshot(new Post()));
    return post;
  }

  test("in a replica, also when the model is added whole", () => {
    const blog = new Blog({ posts: [{}] });
    const replica = clone(blog);
    onChange(blog, ({ patches }) => applyPatch(replica, patches));
    edit(blog.posts[0]);
    expect(getSnapshot(replica)).toEqual(getSnapshot(blog));
    blog.posts.push(edited());
    expect(getSnapshot(replica)).toEqual(getSnapshot(blog));
  });

  test("in a clone, a draft and the target of applySnapshot", () => {
    const [post, target] = [edited(), new Post()];
    applySnapshot(target, getSnapshot(post));
    for (const copy of [clone(post), draft(post), target])
      expect(getSnapshot(copy)).toEqual(getSnapshot(post));
  });

  test("in the original of a draft", () => {
    const post = new Post();
    const copy = draft(post);
    edit(copy);
    commit(copy);
    expect(getSnapshot(post)).toEqual(getSnapshot(edited()));
  });

  test("with no conflict when a draft edits it further", () => {
    const post = edited();
    const copy = draft(post);
    copy.topics.push("more");
    copy.author.name += "!";
    copy.score = 9;
    commit(copy);
    expect(getSnapshot(post)).toEqual(getSnapshot(copy));
  });

  test("after undo, redo and reset", () => {
    const post = new Post();
    const history = trackHistory(post);
    edit(post);
    const [dirty, wanted] = [trackDirty(post), getSnapshot(post)];
    history.undo();
    expect(getSnapshot(post)).toEqual(getSnapshot(new Post()));
    history.redo();
    expect(getSnapshot(post)).toEqual(wanted);
    post.set({ score: 9, topics: ["other"], author: { name: "other" } });
    dirty.reset();
    expect(getSnapshot(post)).toEqual(wanted);
  });
});

describe("invariants wait exactly while a model is in a draft", () => {
  class Stay extends Model({ from: 1, to: 2 }) {
    invariant() {
      return this.from <= this.to || "must not end before it starts";
    }
  }
  class Trip extends Model({ stays: field.list(Stay) }) {}
  class Screen extends Model({
    trip: field.child(Trip),
    open: field.child(Trip, { nullable: true, transient: true }),
    openStay: field.child(Stay, { nullable: true, transient: true }),
  }) {}
  const newScreen = () => new Screen({ trip: { stays: [{}] } });

  test("at the top of a draft that a transient field holds", () => {
    const screen = newScreen();
    const stay = (screen.openStay = draft(screen.trip.stays[0]));
    stay.from = 8;
    expect(() => commit(stay)).toThrow(InvariantError);
    stay.to = 9;
    commit(stay);
    expect(getSnapshot(screen.trip.stays[0])).toEqual({ from: 8, to: 9 });
  });

  test("below it, in models that were copied and in ones that were added", () => {
    const screen = newScreen();
    const trip = (screen.open = draft(screen.trip));
    trip.stays.push(new Stay());
    for (const stay of trip.stays) stay.from = 8;
    expect(trip.stays.map((stay) => stay.from)).toEqual([8, 8]);
    expect(() => commit(trip)).toThrow(InvariantError);
  });

  test("a draft that is not valid can be put in a transient field, and taken out", () => {
    const screen = newScreen();
    const stay = draft(screen.trip.stays[0]).setFrom(8);
    screen.openStay = stay;
    screen.openStay = null;
    expect(stay.setFrom(9).from).toBe(9);
  });

  test("not in a model that has moved from a draft to a live tree", () => {
    const { trip } = newScreen();
    const copy = draft(trip);
    transact(() => trip.stays.push(copy.stays.pop()!));
    expect(() => (trip.stays[1].from = 8)).toThrow(InvariantError);
  });

  test("a model that is not valid cannot move from a draft to a live tree", () => {
    const { trip } = newScreen();
    const copy = draft(trip);
    copy.stays[0].from = 8;
    expect(() => transact(() => trip.stays.push(copy.stays.pop()!))).toThrow(InvariantError);
    expect([trip.stays.length, copy.stays.length]).toEqual([1, 1]);
  });

  test("not in an ordinary model that a transient field holds", () => {
    const screen = newScreen();
    const stay = (screen.openStay = new Stay());
    expect(() => (stay.from = 8)).toThrow(InvariantError);
  });
});
