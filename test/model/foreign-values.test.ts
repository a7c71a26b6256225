import { runInNewContext } from "node:vm";
import { markRaw, reactive, ref } from "@vue/reactivity";
import { produce } from "immer";
import _ from "lodash";
import { isObservableMap, observable } from "mobx";
import {
  applySnapshot,
  clone,
  draft,
  field,
  fromSnapshot,
  getSnapshot,
  Model,
  SettleError,
  transact,
} from "mobx-settle";
import { createElement } from "react";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { abandon, seenBy, thrownBy } from "../support/helpers";
import { Line, Order, orderOf } from "../support/order";

class Doc extends Model({
  at: new Date(0),
  rows: [{ id: 1 }, { id: 2 }],
  byName: new Map([["a", 1]]),
  picked: new Set<unknown>(),
  anything: field<any>(null),
}) {}

class Box extends Model({ n: 1, label: "" }) {
  get double() {
    return this.n * 2;
  }
}

describe("fields are own properties", () => {
  test("that spreading, Object.keys and lodash see, and track", () => {
    const [a, b] = [new Box(), new Box()];
    expect([Reflect.ownKeys(a), { ...a }]).toEqual([["n", "label"], { n: 1, label: "" }]);
    const seen = seenBy(() => [_.isEqual(a, b), Object.values(b).join()]);
    Object.assign(b, { n: 2 });
    expect(seen).toEqual([
      [true, "1,"],
      [false, "2,"],
    ]);
  });

  test("so that a failed assertion shows the difference", () => {
    const [a, b] = [new Box(), new Box({ n: 2 })];
    expect(thrownBy(() => expect(a).toEqual(b)).message).toContain("Box { n: 1, label: '' }");
    expect(a).not.toMatchObject(b);
    expect(a).toMatchObject(new Box());
    expect(JSON.stringify(_.cloneDeep(b))).toBe('{"n":2,"label":""}');
  });

  test("with the rules of the subclass that declares them again", () => {
    const small = new (Box.extend({ n: field(1, { max: 5 }) }))();
    expect(() => (small.n = 6)).toThrow("at most 5");
    expect(new Box().setN(6).n).toBe(6);
    expect(() => Model({ setX: 1, x: 1 })).toThrow('"setX"');
  });

  test("that work on a frozen model", () => {
    const box = Object.freeze(new Box()) as Box;
    box.n = 4;
    expect(box.double).toBe(8);
  });
});

describe("other libraries", () => {
  test.each<[string, (box: Box) => Box]>([
    ["Vue's proxy", (box) => ref(box).value as Box],
    ["lodash's copy", (box) => _.cloneDeep(box)],
    ["an heir", (box) => Object.create(box)],
  ])("%s of a model says what it is", (_name, imitate) => {
    const imitation = imitate(new Box());
    for (const use of [() => imitation.double, () => imitation.setN(2), () => clone(imitation)]) {
      expect(thrownBy(use)).toBeInstanceOf(SettleError);
      expect(use).toThrow(/copy of a model, or a proxy.*clone\(\)/);
    }
  });

  test("Vue can hold a raw model, and any collection", () => {
    const doc = new Doc();
    const state = reactive({ ...doc, doc: markRaw(doc) });
    state.rows.push({ id: 3 });
    state.byName.set("b", 2);
    state.picked.add(1);
    expect(getSnapshot(state.doc)).toMatchObject({
      rows: [{}, {}, { id: 3 }],
      byName: { b: 2 },
      picked: [1],
    });
  });

  test("immer leaves models, Maps and Sets writable, and is refused an array", () => {
    const doc = new Doc();
    for (const held of [doc, doc.byName, doc.picked]) produce({}, () => ({ held }));
    doc.byName.set("b", 2);
    doc.picked.add(1);
    expect([doc.byName.size, doc.picked.size]).toEqual([2, 1]);
    expect(() => produce({}, () => ({ held: doc.rows }))).toThrow("clone()");
  });

  test("a field that is a Map or Set copies MobX's, and any other holds it", () => {
    const [byName, picked] = [observable.map({ b: 2 }), observable.set([1])];
    const doc = new Doc({ byName, picked, anything: byName });
    byName.clear();
    expect([doc.byName, doc.picked]).toEqual([new Map([["b", 2]]), new Set([1])]);
    expect(doc.anything).toBe(byName);
    const made = new (Model({ map: () => new Map() }))({ map: byName });
    expect(isObservableMap(made.map)).toBe(false);
    const order = new Order({ byName: observable.map({ a: new Line() }) });
    expect(order.byName.get("a")).toBeInstanceOf(Line);
  });

  test("our collections go into a MobX store", () => {
    const store = observable({ ...new Doc({ picked: new Set([1]) }) });
    expect([store.byName.get("a"), store.picked.has(1), store.rows[1].id]).toEqual([1, true, 2]);
  });

  test("a React element is held by reference, at any depth", () => {
    const element = createElement("p", { style: { margin: 0 } });
    expect(new Doc({ anything: element }).anything).toBe(element);
    expect(clone(new Doc({ anything: [{ element }] })).anything[0].element).toBe(element);
  });
});

describe("dates, Maps and Sets", () => {
  test("of another realm are copied and guarded", () => {
    const values = runInNewContext(
      "({ at: new Date(5), byName: new Map([['b', 2]]), picked: new Set([1]) })",
    );
    const doc = new Doc(values);
    values.at.setTime(6);
    values.byName.clear();
    expect(getSnapshot(doc)).toMatchObject({
      at: new Date(5).toJSON(),
      byName: { b: 2 },
      picked: [1],
    });
    expect(() => doc.at.setTime(6)).toThrow(SettleError);
  });

  test("a date made under a fake clock is one, then and later", () => {
    class Note extends Model({ made: () => new Date() }) {}
    vi.useFakeTimers({ now: 5 });
    onTestFinished(() => void vi.useRealTimers());
    const note = new Note();
    vi.useRealTimers();
    expect(getSnapshot(note).made).toBe("1970-01-01T00:00:00.005Z");
    expect(+fromSnapshot(Note, getSnapshot(note)).made).toBe(5);
    expect(() => note.made.setTime(6)).toThrow(SettleError);
  });

  test("a subclass of Date keeps its members, and cannot change behind the snapshot", () => {
    class Day extends Date {
      zone = "UTC";
      label() {
        return `${+this} ${this.zone}`;
      }
    }
    const day = Object.assign(new Day(5), { zone: "CET" });
    const doc = new Doc({ at: day });
    day.setTime(6);
    expect(() => doc.at.setTime(7)).toThrow("Doc.at is a date");
    expect([doc, clone(doc)].map(({ at }) => (at as Day).label())).toEqual(["5 CET", "5 CET"]);
  });

  test("one with private members cannot be copied, so it is itself made unchangeable", () => {
    class Day extends Date {
      #zone = "UTC";
      label() {
        return this.#zone;
      }
    }
    const day = new Day(5);
    expect((new Doc({ at: day }).at as Day).label()).toBe("UTC");
    expect(() => day.setTime(6)).toThrow(SettleError);
  });

  test("a subclass of Map is held by reference", () => {
    const tally = new (class Tally extends Map {})();
    expect(new Doc({ anything: tally }).anything).toBe(tally);
  });
});

test("an object with no prototype stays one, in copies and loads too", () => {
  class Counts extends Model({ words: () => Object.create(null) }) {}
  const [counts, other] = [new Counts(), new Counts()];
  counts.words.constructor = (counts.words.constructor ?? 0) + 1;
  applySnapshot(other, getSnapshot(counts));
  const all = [
    counts,
    other,
    clone(counts),
    draft(counts),
    fromSnapshot(Counts, getSnapshot(counts)),
  ];
  for (const words of [...all.map((each) => each.words), clone(counts.words)]) {
    expect([Object.getPrototypeOf(words), words.constructor]).toEqual([null, 1]);
  }
});

test("a Set finds, holds once and deletes an object from elsewhere in the model", () => {
  const doc = new Doc();
  const [first, second] = doc.rows;
  const seen = seenBy(() => doc.picked.has(first));
  doc.picked.add(first).add(first).add(doc.at).add(doc.at);
  expect([doc.picked.size, doc.picked.has(second)]).toEqual([2, false]);
  doc.picked = new Set([...doc.picked, first, second]);
  expect([doc.picked.size, doc.picked.has(second)]).toEqual([3, true]);
  expect(() => transact(() => abandon(doc.picked.delete(first)))).toThrow("abandoned");
  expect([doc.picked.delete(first), doc.picked.size]).toEqual([true, 2]);
  expect(_.sortedUniq(seen)).toEqual([false, true, false]);
});

describe("a collection", () => {
  test("has the snapshot that its model's snapshot has, and it is tracked", () => {
    const doc = new Doc({ picked: new Set([1]) });
    for (const key of ["rows", "byName", "picked"] as const) {
      expect(getSnapshot(doc[key])).toBe(getSnapshot(doc)[key]);
    }
    const seen = seenBy(() => getSnapshot(doc.rows)[0].id);
    doc.rows[0].id = 5;
    doc.picked.add(2);
    expect(seen).toEqual([1, 5]);
  });

  test("has a current snapshot when it is transient, or has left its field", () => {
    const order = orderOf("a");
    const { lines } = order;
    const { rows } = new (Model({ rows: field([{ id: 1 }], { transient: true }) }))();
    const seen = seenBy(() => `${getSnapshot(lines)[0].id} ${getSnapshot(rows)[0].id}`);
    order.lines = [];
    lines[0].id = "b";
    rows[0].id = 2;
    expect(_.uniq(seen)).toEqual(["a 1", "b 1", "b 2"]);
  });

  test("is cloned as ordinary, changeable data, and that is tracked", () => {
    const doc = new Doc({ anything: { list: [{ at: new Date(5), tags: new Set("a") }] } });
    const seen = seenBy(() => clone(doc.anything).list[0].tags.size);
    const copy = clone(doc.anything);
    copy.list[0].at.setTime(6);
    copy.list[0].tags.clear();
    doc.anything.list[0].tags.add("b");
    expect(structuredClone(copy)).toEqual({ list: [{ at: new Date(6), tags: new Set() }] });
    expect([seen, +doc.anything.list[0].at]).toEqual([[1, 2], 5]);
  });

  test("of models is cloned with its models, as by map(clone)", () => {
    const order = orderOf("a", "b");
    for (const lines of [clone(order.lines), order.lines.map(clone)]) {
      expect(getSnapshot(new Order({ lines }))).toEqual(getSnapshot(order));
    }
  });
});
