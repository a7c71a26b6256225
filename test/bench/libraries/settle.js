import { autorun } from "mobx";
import {
  field,
  fromSnapshot,
  linksTo as holdersOf,
  Model,
  modelById,
  onChange,
  trackDirty,
  trackHistory,
} from "mobx-settle";

export { autorun };
export { inspect } from "mobx-settle/inspect";

class Item extends Model({ a: 1, b: 2, c: 3, name: "", done: false }) {
  get sum() {
    return this.a + this.b + this.c;
  }
  write(n) {
    this.a = n;
    this.b = n + 1;
    this.c = n + 2;
  }
}

class List extends Model({ items: field.list(Item) }) {}

class Next extends Model({}) {
  get sum() {
    return this.input.sum + 1;
  }
}

class Total extends Model({}) {
  get sum() {
    return this.inputs.reduce((sum, input) => sum + input.sum, 0);
  }
}

export const create = (a) => new Item({ a });
export const next = (input) => Object.assign(new Next(), { input });
export const total = (inputs) => Object.assign(new Total(), { inputs });
export const snapshotOf = (items) => ({ items });
export const load = (snapshot) => fromSnapshot(List, snapshot);

export function track(list, onPatch) {
  onChange(list, ({ patches }) => patches.forEach(onPatch));
  return trackHistory(list).undo;
}

export function trackChanges(list) {
  const dirty = trackDirty(list);
  autorun(() => dirty.isDirty);
}

class Linked extends Model({ id: field.id(), a: 0, next: field.link(() => Linked) }) {}
class Links extends Model({ items: field.list(Linked) }) {}

export const linkedSnapshotOf = snapshotOf;
export const loadLinked = (snapshot) => fromSnapshot(Links, snapshot);
export const byId = (item, id) => modelById(item, Linked, id);
export const linksTo = (item) => holdersOf(item, Linked, "next");
