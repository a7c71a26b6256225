import { autorun, computed, getObserverTree, observable, runInAction } from "mobx";
import {
  draft,
  field,
  getSnapshot,
  Model,
  onChange,
  parentOf,
  pathOf,
  trackDirty,
  trackHistory,
} from "mobx-settle";
import { inspect } from "mobx-settle/inspect";
import { expect, test } from "vitest";
import { collectGarbage, seenBy } from "../support/helpers";

const COUNT = 200;

async function survivors(make: () => object): Promise<number> {
  const refs = Array.from({ length: COUNT }, () => new WeakRef(make()));
  await collectGarbage();
  return refs.filter((ref) => ref.deref()).length;
}

function setUp() {
  const store = observable.box(1);
  class Leaf extends Model({ size: 1, data: { list: [{ n: 1 }] } }) {
    get scaled() {
      return [this.size * store.get(), this.data.list[0].n, parentOf(this), pathOf(this)];
    }
  }
  class Tree extends Model({
    leaves: field.list(Leaf),
    named: field.map(Leaf),
    one: field.child(Leaf),
    marks: new Set<object>(),
    notes: new Map<object, string>(),
  }) {
    get all() {
      const leaves = [...this.leaves, ...this.named.values(), this.one, this.named.get("a")!];
      return [
        this,
        store.get(),
        leaves.map((leaf) => leaf.scaled),
        this.marks.has(this),
        this.notes.get(this),
        getSnapshot(this),
      ];
    }
    get failing() {
      throw Object.assign(new Error(`${store.get()}`), { model: this });
    }
  }
  const tree = () => {
    const made = new Tree({ leaves: [{}, {}], named: { a: {} } });
    made.all;
    return made;
  };
  return { store, Leaf, tree, subscriptions: () => getObserverTree(store).observers?.length ?? 0 };
}

test("control: a plain keepAlive computed that read a store is never collected", async () => {
  const { store } = setUp();
  const count = await survivors(() => {
    const holder = { value: computed((): unknown => [holder, store.get()], { keepAlive: true }) };
    holder.value.get();
    return holder;
  });
  expect([count, store.get()]).toEqual([COUNT, 1]);
});

test("control: the entries of a MobX Map lead to their values, even from a weak computed", async () => {
  const { store } = setUp();
  const readWeakly = (ref: WeakRef<{ map: Map<string, object> }>) =>
    computed(() => [store.get(), !!ref.deref()?.map.get("child")], { keepAlive: true }).get();
  const count = await survivors(() => {
    const parent = { map: observable.map<string, object>({}, { deep: false }) };
    parent.map.set("child", { parent });
    readWeakly(new WeakRef(parent));
    return parent;
  });
  expect([count, store.get()]).toEqual([COUNT, 1]);
});

test("a dropped model is collected, and its subscriptions go with it", async () => {
  const { Leaf, subscriptions } = setUp();
  let peak = 0;
  const count = await survivors(() => {
    const leaf = new Leaf();
    leaf.scaled;
    peak = subscriptions();
    return leaf;
  });
  expect([peak, count, subscriptions()]).toEqual([COUNT, 0, 0]);
});

test("so is a tree with collections, and a getter that threw", async () => {
  const { tree, subscriptions } = setUp();
  const count = await survivors(() => {
    const made = tree();
    try {
      made.failing;
    } catch {
      made.leaves.reverse();
    }
    return made;
  });
  expect([count, subscriptions()]).toEqual([0, 0]);
});

test("trackers, listeners and drafts that were never disposed go with their model", async () => {
  const { tree } = setUp();
  const count = await survivors(() => {
    const made = tree();
    const [dirty, history] = [trackDirty(made), trackHistory(made)];
    onChange(made, () => made);
    made.leaves.pop();
    draft(made);
    history.undo();
    dirty.isDirty;
    return made;
  });
  expect(count).toBe(0);
});

test("a model's own autorun does not keep it", async () => {
  class Logger extends Model({ n: 1 }) {
    stop = autorun(() => this.double);
    get double() {
      return this.n * 2;
    }
  }
  expect(await survivors(() => new Logger())).toBe(0);
});

test("trackers do not keep what has left the tree and their history", async () => {
  const { tree, Leaf } = setUp();
  const root = tree();
  const trackers = [
    trackDirty(root),
    trackHistory(root, { limit: 2 }),
    inspect(root, { limit: 0 }),
  ];
  const count = await survivors(() => {
    root.leaves.push(new Leaf());
    root.leaves.at(-1)!.setSize(2).scaled;
    const removed = root.leaves.pop()!;
    removed.scaled;
    root.one.size++;
    root.one.size++;
    return removed;
  });
  expect(count).toBe(0);
  for (const tracker of trackers) tracker.dispose();
});

test("a reader of a collected model's getter neither reruns for it nor goes deaf", async () => {
  const store = observable.box(1);
  class Helper extends Model({}) {
    get value() {
      return store.get();
    }
  }
  const seen = seenBy(() => new Helper().value);
  await collectGarbage();
  expect(seen).toEqual([1]);
  runInAction(() => store.set(2));
  expect([seen, getObserverTree(store).observers!.length]).toEqual([[1, 2], 1]);
});
