// bindYjs beside the library's other features.
import { reaction } from "mobx";
import {
  commit,
  ConflictError,
  detach,
  draft,
  field,
  fromSnapshot,
  getSnapshot,
  Model,
  mount,
  onChange,
  onMount,
  optimistic,
  task,
  trackHistory,
  transact,
  type ModelBase,
} from "mobx-settle";
import { persist } from "mobx-settle/persist";
import { bindYjs, type YjsOptions } from "mobx-settle/yjs";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import * as Y from "yjs";
import { collectGarbage } from "../support/helpers";
import { Board, Card, carry, exchange, ids, peer, START } from "./peers";

function share<Root extends ModelBase>(model: Root, options?: YjsOptions<Root>, doc = new Y.Doc()) {
  const binding = bindYjs(model, doc, { seed: true, ...options });
  onTestFinished(binding.dispose);
  return { model, doc, binding };
}

function pair<Root extends ModelBase>(make: () => Root, options?: YjsOptions<Root>) {
  return [share(make(), options), share(make(), options)];
}

describe("seeds that differ", () => {
  // Which of two rival writes wins follows from a hash, so each case is tried with many states.
  const names = [..."abcdefghijkl"];

  test.each([
    ["a new field", () => ({ colour: "red" })],
    ["a new child with a random id", () => ({ cover: field.child(Card) })],
  ])("a release with %s leaves the shared work alone", (_, more) => {
    class Newer extends Model({
      name: "",
      todo: field.list(Card),
      labels: field.list(Card),
      ...more(),
    }) {}
    class Older extends Model({ name: "", todo: field.list(Card), labels: field.list(Card) }) {}
    for (const name of names) {
      const older = share(fromSnapshot(Older, { ...START, name }));
      older.model.name = "Ours";
      older.model.todo.reverse()[0].title = "Edited";
      const work = getSnapshot(older.model);
      const newer = share(fromSnapshot(Newer, { ...START, name }));
      exchange(older, newer);
      expect(getSnapshot(older.model)).toEqual(work);
      expect(getSnapshot(newer.model)).toMatchObject(work);
    }
  });

  test("one of the class's defaults leaves the shared state alone", () => {
    class Plan extends Model({ name: "Untitled", size: 1, todo: field.list(Card) }) {}
    for (const name of names) {
      const first = share(fromSnapshot(Plan, { name, todo: START.todo }));
      first.model.size = 2;
      const state = getSnapshot(first.model);
      const late = share(new Plan());
      exchange(first, late);
      expect([getSnapshot(first.model), getSnapshot(late.model)]).toEqual([state, state]);
    }
  });

  test("default items with random ids are all kept, and so is the other work", () => {
    for (const name of names) {
      const [one, two] = pair(() => new Board({ todo: [new Card()] }));
      one.model.set({ name }).todo[0].title = "Edited";
      exchange(one, two);
      expect([two.model.name, two.model.todo.map(({ title }) => title).sort()]).toEqual([
        name,
        ["", "Edited"],
      ]);
    }
  });
});

test("models of unrelated classes that get one id at once are all kept", () => {
  class Note extends Model({ id: field.id(() => 1), text: "" }) {}
  class Task extends Model({ id: field.id(() => 1), isDone: false }) {}
  class Notes extends Model({ items: field.list(Note) }) {}
  class Tasks extends Model({ items: field.list(Task) }) {}
  class Desk extends Model({ notes: field.child(Notes), tasks: field.child(Tasks) }) {}
  const [one, two] = pair(() => new Desk());
  one.model.notes.items.push(new Note());
  two.model.tasks.items.push(new Task());
  exchange(one, two);
  expect(getSnapshot(one.model)).toEqual({
    notes: { items: [{ id: 1, text: "" }] },
    tasks: { items: [{ id: 1, isDone: false }] },
  });

  class Tray extends Model({ items: field.list({ note: Note, task: Task }) }) {}
  const [three, four] = pair(() => new Tray());
  three.model.items.push(new Note());
  four.model.items.push(new Task());
  exchange(three, four);
  expect([three.model.items.length, four.model.items.length]).toEqual([2, 2]);
});

describe("fields", () => {
  test("readonly, date and nullable ones arrive, and transient ones stay", () => {
    class Row extends Model({
      id: field.id(),
      made: field.date(() => new Date(), { readonly: true }),
      note: field<string | null>(null, { nullable: true }),
      isOpen: field(false, { transient: true }),
    }) {}
    class Table extends Model({ rows: field.list(Row) }) {}
    const [one, two] = pair(() => new Table(), { text: () => true });
    one.model.rows.push(new Row({ made: new Date(5), isOpen: true }));
    carry(one, two);
    expect([two.model.rows[0].made, two.model.rows[0].isOpen]).toEqual([new Date(5), false]);
    for (const note of ["a", null, "b"]) {
      two.model.rows[0].note = note;
      carry(two, one);
      expect([one.model.rows[0].note, one.model.rows[0].isOpen]).toEqual([note, true]);
    }
  });

  test("a codec may return a part of the value itself", () => {
    const codec = {
      encode: ({ points }: { points: number[] }) => ({ p: points }),
      decode: (data: any) => ({ points: data.p }),
    };
    class Path extends Model({ line: field(() => ({ points: [1] }), { codec }) }) {}
    const [one, two] = pair(() => new Path());
    for (const { model } of [one, two, one, one]) {
      const { points } = model.line;
      points.push(points.length + 1);
      model.line = { points };
      exchange(one, two);
    }
    expect(two.model.line.points).toEqual([1, 2, 3, 4, 5]);
  });

  test("a codec that throws is reported, and the rest is sent", () => {
    const codec = { encode: (text: string) => new URL(text).href, decode: String };
    class Site extends Model({ url: field("a:b", { codec }), name: "" }) {}
    const [one, two] = pair(() => new Site());
    one.model.set({ url: "none", name: "Sent" });
    carry(one, two);
    expect([one.binding.error?.message, two.model.name]).toEqual(["Invalid URL", "Sent"]);
    one.model.url = "c:d";
    expect(one.binding.error).toBeUndefined();
  });
});

describe("required links", () => {
  class User extends Model({ id: field.id() }) {}
  class Job extends Model({ id: field.id(), owner: field.link(User, { required: true }) }) {}
  class Queue extends Model({ jobs: field.list(Job) }) {}
  class Team extends Model({ queue: field.child(Queue), users: field.list(User) }) {}

  test("a target that one removes as another links to it is put back once, by both", () => {
    const [one, two] = pair(() => fromSnapshot(Team, { users: [{ id: "u" }] }), {
      repair: (team) => ({ ...team, users: [{ id: "u" }] }),
    });
    one.model.users.pop();
    two.model.queue.jobs.push(new Job({ owner: two.model.users[0] }));
    const updates = [two, one].map(({ doc }) => Y.encodeStateAsUpdate(doc));
    [one, two].forEach(({ doc }, index) => Y.applyUpdate(doc, updates[index]));
    exchange(one, two);
    for (const { model, binding } of [one, two]) {
      expect([binding.error, ids(model.users)]).toEqual([undefined, "u"]);
      expect(model.queue.jobs[0].owner).toBe(model.users[0]);
    }
  });

  test("a shared subtree catches up when the target arrives outside it", () => {
    const teams = [fromSnapshot(Team, { users: [{ id: "u" }] }), new Team()];
    const [one, two] = teams.map(({ queue }) => share(queue));
    one.model.jobs.push(new Job({ id: "j", owner: teams[0].users[0] }));
    carry(one, two);
    expect([two.binding.error?.message, ids(two.model.jobs)]).toEqual([
      expect.stringContaining("owner"),
      "",
    ]);
    teams[1].users.push(new User({ id: "u" }));
    expect([two.binding.error, ids(two.model.jobs)]).toEqual([undefined, "j"]);
  });
});

test("a card moves between two subtrees that are bound to one document", () => {
  class Pile extends Model({ cards: field.list(Card) }) {}
  class Desk extends Model({ left: field.child(Pile), right: field.child(Pile) }) {}
  const [one, two] = [0, 1].map(() => {
    const [desk, doc] = [fromSnapshot(Desk, { left: { cards: [{ id: "a" }] } }), new Y.Doc()];
    const sides = (["left", "right"] as const).map((name) => share(desk[name], { name }, doc));
    return { desk, doc, errors: () => sides.flatMap(({ binding }) => binding.error ?? []) };
  });
  for (const to of [one.desk.right, one.desk.left, one.desk.right]) {
    const [card] = [...one.desk.left.cards, ...one.desk.right.cards];
    transact(() => (detach(card), to.cards.push(card)));
    carry(one, two);
    expect([two.errors(), getSnapshot(two.desk)]).toEqual([[], getSnapshot(one.desk)]);
  }
});

test("what reactions, listeners and mounting hooks write in answer is sent", () => {
  const [one, two] = [peer(), peer()];
  const { board } = two;
  onTestFinished(
    reaction(
      () => board.name,
      (name) => (board.todo[0].title = name),
    ),
  );
  onChange(board, ({ origin }) => origin && (board.todo[1].title = "Heard"));
  one.board.name = "New";
  exchange(one, two);
  expect(one.board.todo.map(({ title }) => title)).toEqual(["New", "Heard", ""]);

  class Guest extends Model({ id: field.id(), visits: 0 }) {
    constructor(values?: { id?: string }) {
      super(values);
      onMount(this, () => void this.visits++);
    }
  }
  class Hall extends Model({ guests: field.list(Guest) }) {}
  const [three, four] = pair(() => new Hall());
  onTestFinished(mount(four.model));
  three.model.guests.push(new Guest(), new Guest());
  exchange(three, four);
  three.model.guests.reverse();
  exchange(three, four);
  expect(three.model.guests.map(({ visits }) => visits)).toEqual([1, 1]);
});

test("a task outlasts another's move of its owner, and ends with its removal", async () => {
  const [one, two] = [peer(), peer()];
  const request = () => new Promise<void>(() => {});
  const job = task(two.board.todo[0], request, () => {});
  const outcome = job.run();
  one.board.doing.push(one.board.todo.shift()!);
  const moved = Y.encodeStateAsUpdate(one.doc);
  Y.applyUpdate(two.doc, moved);
  expect([ids(two.board.doing), job.pending]).toEqual(["a", true]);
  one.board.doing.pop();
  carry(one, two);
  expect(await outcome).toBe("cancelled");
});

test("a draft commits beside another's edit and move, and conflicts at the same field", () => {
  const [one, two] = [peer(), peer()];
  const [fits, clashes] = [draft(two.board.todo[0]), draft(two.board.todo[0])];
  fits.notes = "Mine";
  clashes.title = "Mine";
  one.board.doing.push(one.board.todo.shift()!.set({ title: "Theirs" }));
  carry(one, two);
  commit(fits);
  expect(() => commit(clashes)).toThrow(ConflictError);
  carry(two, one);
  expect(one.board.doing[0]).toMatchObject({ title: "Theirs", notes: "Mine" });
});

test("a failed optimistic change and a cancelled group are taken back for all", async () => {
  const [one, two] = [peer(), peer()];
  const group = trackHistory(one.board).group();
  one.board.todo.reverse();
  const failed = optimistic(
    () => one.board.todo.splice(1, 1),
    () => Promise.reject(new Error("No")),
  );
  two.board.todo[1].title = "Theirs";
  exchange(one, two);
  await expect(failed).rejects.toThrow("No");
  group.cancel();
  exchange(one, two);
  expect([ids(two.board.todo), one.board.todo[1].title]).toEqual(["abc", "Theirs"]);
});

test("a coalesced edit that is still waiting is sent, and not lost to an update", () => {
  class Point extends Model({ x: 0, y: 0 }, { coalesce: true }) {}
  const [one, two] = pair(() => new Point());
  one.model.x = 1;
  two.model.y = 2;
  two.binding.dispose();
  exchange(two, one);
  expect([getSnapshot(one.model), getSnapshot(share(new Point(), {}, two.doc).model)]).toEqual([
    { x: 1, y: 2 },
    { x: 1, y: 2 },
  ]);
});

test("Y.UndoManager undoes and redoes what the binding wrote", () => {
  const [one, two] = [peer(), peer()];
  const manager = new Y.UndoManager(one.doc.getMap("mobx-settle"), {
    trackedOrigins: new Set([one.binding]),
    captureTimeout: 0,
  });
  const { board } = one;
  const states = [getSnapshot(board)];
  for (const edit of [
    () => board.todo.push(new Card({ id: "d", notes: "new", cards: [new Card()] })),
    () => transact(() => board.doing.push(board.todo.pop()!)),
    () => (board.doing[0].set({ notes: "newer", meta: { a: { b: 1 } } }), 0),
    () => board.todo[0].tags.add("t"),
    () => board.todo.shift(),
  ]) {
    edit();
    states.push(getSnapshot(board));
  }
  for (const [command, expected] of [
    ["undo", states.toReversed()],
    ["redo", states],
  ] as const) {
    for (const state of expected.slice(1)) {
      manager[command]();
      carry(one, two);
      expect([getSnapshot(board), getSnapshot(two.board)]).toEqual([state, state]);
    }
  }
});

test("persist saves what arrives through the document", async () => {
  const [one, two] = [peer(), peer()];
  let text: string | undefined;
  const storage = { getItem: () => text, setItem: (_: string, next: string) => (text = next) };
  const saved = persist(two.board, { key: "board", storage });
  one.board.name = "Theirs";
  carry(one, two);
  expect(saved.status).toBe("saving");
  saved.dispose();
  expect(JSON.parse(text!).state).toEqual(getSnapshot(one.board));
});

test("an update that never comes holds the others up only for a while", () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const [gone, one, two] = [peer(), peer(), peer()];
  gone.board.todo[0].tags.add("lost");
  gone.board.todo[0].tags.add("early");
  Y.applyUpdate(one.doc, gone.sent.at(-1)!);
  two.board.name = "Later";
  const late = peer(new Board(), {});
  exchange(one, two, late);
  expect([one.board.name, late.binding.ready]).toEqual(["Shared", false]);
  vi.runAllTimers();
  expect([one.board.name, late.board.name]).toEqual(["Later", "Later"]);
  carry(gone, one);
  expect([...one.board.todo[0].tags]).toEqual(["lost", "early"]);
});

test("after dispose(), neither the model nor the document keeps the other alive", async () => {
  const [board, doc] = [new Board(), new Y.Doc()];
  function bindOnce(model: Board, to: Y.Doc) {
    const binding = bindYjs(model, to, { seed: true });
    model.todo.push(new Card());
    model.todo.pop();
    binding.dispose();
    return new WeakRef(model === board ? to : model);
  }
  const others = [bindOnce(board, new Y.Doc()), bindOnce(new Board(), doc)];
  await collectGarbage();
  expect(others.map((other) => other.deref())).toEqual([undefined, undefined]);
  expect([board.todo.length, doc.isDestroyed]).toEqual([0, false]);
});

test("fields that an older release lacks merge, and outlast its removal and undo", () => {
  class Stub extends Model({ id: field.id() }) {}
  class Older extends Model({ todo: field.list(Stub) }) {}
  const older = share(new Older());
  const [one, two] = pair(() => new Board());
  older.model.todo.push(new Stub());
  exchange(older, one, two);
  one.model.todo[0].set({ title: "New" }).tags.add("x");
  two.model.todo[0].tags.add("y");
  const history = trackHistory(older.model);
  older.model.todo.pop();
  exchange(older, one, two);
  history.undo();
  exchange(older, one, two);
  const [{ title, tags }] = two.model.todo;
  expect([title, [...tags].sort()]).toEqual(["New", ["x", "y"]]);
});
