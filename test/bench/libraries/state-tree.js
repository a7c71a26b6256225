import { addMiddleware, applyPatch, onPatch, types } from "mobx-state-tree";

export { autorun } from "mobx";

const Item = types
  .model({ a: 1, b: 2, c: 3, name: "", done: false })
  .views((self) => ({
    get sum() {
      return self.a + self.b + self.c;
    },
  }))
  .actions((self) => ({
    write(n) {
      self.a = n;
      self.b = n + 1;
      self.c = n + 2;
    },
  }));

const List = types.model({ items: types.array(Item) });

export const create = (a) => Item.create({ a });
export const snapshotOf = (items) => ({ items });
export const load = (snapshot) => List.create(snapshot);

// The library has no history of its own. This is the least that one could cost.
export function track(list, listener) {
  const steps = [];
  onPatch(list, listener);
  onPatch(list, (_, inverse) => steps.at(-1).push(inverse));
  addMiddleware(list, (call, next) => {
    if (!call.parentId && steps.push([]) > 100) steps.shift();
    next(call);
  });
  return () => applyPatch(list, steps.pop().reverse());
}

const Linked = types.model({
  id: types.identifier,
  a: 0,
  next: types.reference(types.late(() => Linked)),
});
const Links = types.model({ items: types.array(Linked) });

export const linkedSnapshotOf = snapshotOf;
export const loadLinked = (snapshot) => Links.create(snapshot);
