// persist beside the library's other features.
import { reaction } from "mobx";
import {
  commit,
  draft,
  field,
  fromSnapshot,
  getSnapshot,
  Model,
  mount,
  onMount,
  optimistic,
  trackDirty,
  trackHistory,
  type ModelBase,
} from "mobx-settle";
import { persist } from "mobx-settle/persist";
import { expect, onTestFinished, test } from "vitest";

let lastId = 100;
class User extends Model({ id: field.id(() => ++lastId), name: "" }) {}
class Text extends Model({ text: "" }) {}
class Size extends Model({ width: 1, height: 1 }) {}
class Job extends Model({
  id: field.id(() => ++lastId),
  title: "",
  made: field.date(() => new Date(), { readonly: true }),
  isOpen: field(false, { transient: true }),
  owner: field.link(User, { required: true }),
  watchers: field.links(User),
  parts: field.map({ text: Text, size: Size }),
}) {}
class Queue extends Model({ jobs: field.list(Job), note: "" }) {}
class Team extends Model({ queue: field.child(Queue), users: field.list(User) }) {}

const USERS = [{ id: 1 }, { id: 2 }, { id: 3 }];
const JOBS = [{ id: 1, owner: 1, made: new Date(0).toJSON(), parts: { a: { $type: "size" } } }];

function storageOf(state: object) {
  let text = JSON.stringify({ version: 1, state });
  return {
    getItem: () => text,
    setItem: (_: string, next: string) => (text = next),
    state: () => JSON.parse(text).state,
  };
}

function keep(model: ModelBase, storage: ReturnType<typeof storageOf>) {
  const saved = persist(model, { key: "team", storage });
  onTestFinished(saved.dispose);
  return saved;
}

function tabs() {
  const storage = storageOf({ users: USERS, queue: { jobs: JOBS } });
  const [one, two] = [new Team(), new Team()];
  const [first, second] = [keep(one, storage), keep(two, storage)];
  async function sync() {
    for (const saved of [first, second, first]) await saved.flush();
    expect([first.error, second.error, getSnapshot(one)]).toEqual([
      undefined,
      undefined,
      getSnapshot(two),
    ]);
  }
  return { one, two, first, second, storage, sync };
}

test("links, numeric ids and a map of unions merge, and a transient field stays", async () => {
  const { one, two, sync } = tabs();
  const [[mine], [theirs]] = [one.queue.jobs, two.queue.jobs];
  mine.set({ isOpen: true, owner: one.users[1] }).watchers.push(one.users[0]);
  (mine.parts.get("a") as Size).width = 2;
  theirs.watchers.push(two.users[2]);
  (theirs.parts.get("a") as Size).height = 3;
  theirs.parts.set("b", new Text());
  two.users.reverse();
  await sync();
  expect([mine.isOpen, theirs.owner === two.users[1]]).toEqual([true, true]);
  expect(getSnapshot(mine)).toMatchObject({
    watchers: [1, 3],
    parts: { a: { width: 2, height: 3 }, b: { $type: "text" } },
  });
});

test("a required link to what another tab has removed is saved once it is mended", async () => {
  const { one, two, first, second, sync } = tabs();
  one.users.pop();
  two.queue.jobs[0].owner = two.users[2];
  await first.flush();
  await second.flush();
  expect(second.error?.message).toMatch(/Take back.*owner/);
  two.queue.jobs[0].owner = two.users[1];
  await sync();
  expect([one.queue.jobs[0].owner.id, two.users.length]).toEqual([2, 2]);
});

test("drafts, groups and optimistic changes spare what another tab did meanwhile", async () => {
  const { one, two, sync } = tabs();
  const [form, dirty] = [draft(one.queue.jobs[0]), trackDirty(one)];
  const group = trackHistory(one).group();
  form.title = "Drafted";
  one.users.reverse();
  let reject!: (error: Error) => void;
  const failed = optimistic(
    () => (one.queue.note = "Hopeful"),
    () => new Promise((_, fail) => (reject = fail)),
  );
  two.users[0].name = "Theirs";
  two.queue.jobs[0].watchers.push(two.users[0]);
  await sync();
  reject(new Error("No"));
  await expect(failed).rejects.toThrow("No");
  group.cancel();
  expect(dirty.isDirty).toBe(false);
  commit(form);
  await sync();
  expect(getSnapshot(two)).toMatchObject({
    users: [{ id: 1, name: "Theirs" }, { id: 2 }, { id: 3 }],
    queue: { note: "", jobs: [{ title: "Drafted", watchers: [1] }] },
  });
});

test("a subtree is stored alone, and its links reach out of it", async () => {
  const storage = storageOf({ jobs: JOBS });
  const team = fromSnapshot(Team, { users: USERS });
  const saved = keep(team.queue, storage);
  team.users[0].name = "Not stored";
  expect([saved.status, team.queue.jobs[0].owner.name]).toEqual(["saved", "Not stored"]);
  team.queue.jobs[0].owner = team.users[1];
  await saved.flush();
  expect(storage.state()).toMatchObject({ jobs: [{ owner: 2 }] });
});

test("what a reaction or a mounting hook writes in answer to a load is saved", async () => {
  class Guest extends Model({ id: field.id(), visits: 0 }) {
    constructor(values?: { id?: string }) {
      super(values);
      onMount(this, () => void this.visits++);
    }
  }
  class Hall extends Model({ guests: field.list(Guest), count: 0 }) {}
  const [hall, storage] = [new Hall(), storageOf({ guests: [{ id: "g" }] })];
  onTestFinished(mount(hall));
  onTestFinished(
    reaction(
      () => hall.guests.length,
      (count) => (hall.count = count),
    ),
  );
  const saved = keep(hall, storage);
  expect(saved.status).toBe("saving");
  await saved.flush();
  expect(storage.state()).toEqual({ guests: [{ id: "g", visits: 1 }], count: 1 });
});
