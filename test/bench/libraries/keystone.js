import { computed, makeObservable } from "mobx";
import {
  decoratedModel,
  fromSnapshot,
  idProp,
  Model,
  modelAction,
  onPatches,
  prop,
  rootRef,
  undoMiddleware,
} from "mobx-keystone";

export { autorun } from "mobx";

const Item = decoratedModel(
  "Item",
  class extends Model({ a: prop(1), b: prop(2), c: prop(3), name: prop(""), done: prop(false) }) {
    // What decoratedModel does with a MobX annotation, where it can tell one: in development.
    onInit() {
      makeObservable(this, { sum: computed });
    }
    get sum() {
      return this.a + this.b + this.c;
    }
    write(n) {
      this.a = n;
      this.b = n + 1;
      this.c = n + 2;
    }
  },
  { write: modelAction },
);

decoratedModel("List", class extends Model({ items: prop(() => []) }) {}, {});

export const create = (a) => new Item({ a });
export const snapshotOf = (items) => ({
  $modelType: "List",
  items: items.map((item) => ({ ...item, $modelType: "Item" })),
});
export const load = (snapshot) => fromSnapshot(snapshot);

export function track(list, onPatch) {
  onPatches(list, (patches) => patches.forEach(onPatch));
  const history = undoMiddleware(list, undefined, { maxUndoLevels: 100 });
  return () => history.undo();
}

rootRef("Link");
decoratedModel(
  "Linked",
  class extends Model({ id: idProp, a: prop(0), link: prop() }) {
    get next() {
      return this.link.current;
    }
  },
  {},
);

export const linkedSnapshotOf = (items) => ({
  $modelType: "List",
  items: items.map(({ next, ...item }) => ({
    ...item,
    link: { $modelType: "Link", id: next },
    $modelType: "Linked",
  })),
});
export const loadLinked = load;
