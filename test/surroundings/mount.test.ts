import { observable } from "mobx";
import {
  clone,
  commit,
  detach,
  draft,
  field,
  fromSnapshot,
  linksTo,
  Model,
  modelContext,
  mount,
  onMount,
  task,
  trackHistory,
  transact,
} from "mobx-settle";
import { beforeEach, expect, test } from "vitest";
import { abandon, collectGarbage, spyOnConsole } from "../support/helpers";

const log: string[] = [];
const heard = () => log.splice(0).join(" ");
beforeEach(() => void heard());

class Part extends Model({ name: "", parts: field.list(() => Part) }) {
  constructor(values?: object) {
    super(values);
    onMount(this, () => {
      log.push(`+${this.name}`);
      return () => void log.push(`-${this.name}`);
    });
  }
}

const load = () =>
  fromSnapshot(Part, { name: "root", parts: [{ name: "a", parts: [{ name: "b" }] }] });

function mounted() {
  const root = load();
  mount(root);
  heard();
  return root;
}

test("parents start first and stop last, though nothing has read the children", () => {
  const root = load();
  expect(heard()).toBe("");
  const [first, second] = [mount(root), mount(root)];
  expect(heard()).toBe("+root +a +b");
  first();
  first();
  expect(heard()).toBe("");
  second();
  expect(heard()).toBe("-b -a -root");
});

test("hooks run once a transaction is kept, and not for a failure or a move", () => {
  const root = mounted();
  const history = trackHistory(root);
  expect(() => transact(() => abandon(root.parts.pop(), root.parts.push(new Part())))).toThrow();
  transact(() => root.parts.push(root.parts[0].parts.pop()!));
  transact(() => {
    root.parts.splice(0, 1, new Part({ name: "c" }));
    expect(heard()).toBe("");
  });
  expect(heard()).toBe("-a +c");
  history.undo();
  expect(heard()).toBe("-c +a");
});

test("a model stops though it leaves a part that has just left", () => {
  const root = mounted();
  transact(() => root.parts.pop()!.parts.pop());
  expect(heard().split(" ").sort()).toEqual(["-a", "-b"]);
});

test("neither a draft nor a clone is mounted, but what a commit adds is", () => {
  const root = mounted();
  const edited = draft(root);
  clone(root);
  mount(edited);
  edited.parts.push(new Part({ name: "c" }));
  expect(heard()).toBe("");
  commit(edited);
  expect(heard()).toBe("+c");
});

test("a hook that is added late starts at once, and its disposer stops it", () => {
  const dispose = onMount(mounted(), () => (log.push("on"), () => void log.push("off")));
  dispose();
  dispose();
  expect(heard()).toBe("on off");
});

test("a hook that throws is logged, and stops no other", () => {
  const errors = spyOnConsole("error");
  const root = load();
  onMount(root, abandon);
  onMount(root.parts[0], () => abandon);
  mount(root)();
  expect(heard()).toBe("+root +a +b -b -a -root");
  expect(errors).toHaveBeenCalledTimes(2);
});

test("a hook may change the tree", () => {
  const root = load();
  onMount(root, () => void root.parts.splice(0, 1, new Part({ name: "c" })));
  mount(root)();
  expect(heard()).toBe("+root +c -c -root");
});

test("unmounting cancels a task", async () => {
  class Search extends Model({ hits: 0 }) {
    readonly find = task(
      this,
      () => new Promise<number>(() => {}),
      (hits) => void (this.hits = hits),
    );
  }
  const search = new Search();
  const unmount = mount(search);
  const run = search.find.run();
  unmount();
  expect(await run).toBe("cancelled");
});

test("models with links, context and hooks are collected, also from a tree that lives on", async () => {
  const store = observable({ rate: 1 });
  const api = modelContext<object>("api");
  class User extends Model({ id: field.id() }) {}
  class Card extends Model({
    id: field.id(),
    owner: field.link(User, { required: true }),
    seen: field.links(User),
  }) {
    readonly stop = onMount(this, () => () => void this.id);
    get summary() {
      return [store.rate, api.get(this), this.owner.id, this.seen.length];
    }
  }
  class Board extends Model({ users: field.list(User), cards: field.list(Card) }) {
    get load() {
      return store.rate + linksTo(this.users[0], Card, "owner").length;
    }
  }
  const build = () => {
    const board = api.with(
      {},
      () => new Board({ users: [{ id: "u" }], cards: [{ owner: "u", seen: ["u"] }] }),
    );
    mount(board);
    [board.load, board.cards[0].summary, draft(board.cards[0]).summary];
    return board;
  };
  const kept = build();
  const references = [new WeakRef(build()), new WeakRef(kept.cards[0])];
  detach(kept.cards[0]);
  await collectGarbage();
  expect(references.map((reference) => !!reference.deref())).toEqual([false, false]);
  expect(kept.load).toBe(1);
});

test("a move to another mounted tree starts hooks again, unless the part is itself mounted", () => {
  const [one, other] = [mounted(), mounted()];
  const [part] = one.parts;
  transact(() => other.parts.push(one.parts.pop()!));
  expect(heard()).toBe("-b -a +a +b");
  const lone = load();
  mount(lone);
  heard();
  part.parts.push(lone);
  detach(lone);
  expect(heard()).toBe("");
});

test("what a hook writes after an undo or a change from elsewhere is no step", () => {
  const root = mounted();
  const [part] = root.parts;
  onMount(part, () => void (part.name += "!"));
  const history = trackHistory(root);
  detach(part);
  history.undo();
  expect([part.name, history.canUndo, history.canRedo]).toEqual(["a!!", false, true]);
  transact({ origin: "server" }, () => detach(part));
  transact({ origin: "server" }, () => root.parts.push(part));
  expect([part.name, history.canUndo]).toEqual(["a!!!", false]);
  root.name = "mine";
  expect(history.canUndo).toBe(true);
});
