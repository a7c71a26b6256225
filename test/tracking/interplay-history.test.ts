import { autorun, observable, reaction, runInAction } from "mobx";
import {
  field,
  getSnapshot,
  Model,
  onChange,
  trackDirty,
  trackHistory,
  transact,
} from "mobx-settle";
import { describe, expect, onTestFinished, test } from "vitest";
import { abandon, collectGarbage, eventsOf } from "../support/helpers";
import { idsOf, Line, orderOf, type Order } from "../support/order";

describe("what reactions write in response to undo and redo", () => {
  class Note extends Model({ text: "", edits: 0, audit: [] as string[] }) {}

  function setUp(respond: (note: Note) => unknown) {
    const note = new Note();
    const history = trackHistory(note);
    onTestFinished(
      reaction(
        () => note.text,
        () => respond(note),
      ),
    );
    note.text = "one";
    note.text = "two";
    return { note, history };
  }

  test.each([
    ["a field", (note: Note) => note.edits++],
    ["a list", (note: Note) => note.audit.push(note.text)],
  ])("to %s, makes no step and keeps redo", (_name, respond) => {
    const { note, history } = setUp(respond);
    const visited = (["undo", "undo", "redo", "redo"] as const).map((way) => {
      history[way]();
      return [note.text, history.canUndo, history.canRedo];
    });
    expect(visited).toEqual([
      ["one", true, true],
      ["", false, true],
      ["one", true, true],
      ["two", true, false],
    ]);
  });

  test("is reported in the undo's own event, and is dirty", () => {
    const answers = [1, 2, 99];
    const { note, history } = setUp((each) => (each.edits = answers.shift()!));
    const [events, dirty] = [eventsOf(note), trackDirty(note)];
    history.undo();
    expect(events.map(({ name }) => name)).toEqual(["undo"]);
    expect(events[0].patches).toContainEqual({ op: "replace", path: "/edits", value: 99 });
    expect(dirty.isDirtyAt(note, "edits")).toBe(true);
  });

  test("is left alone by a later undo", () => {
    const answers = [1, 2, 99];
    const { note, history } = setUp((each) => answers.length && (each.edits = answers.shift()!));
    history.undo();
    history.undo();
    expect([note.text, note.edits]).toEqual(["", 99]);
  });

  test("does not hide the user's next edit", () => {
    const { note, history } = setUp((each) => each.edits++);
    history.undo();
    note.text = "three";
    expect(history.canRedo).toBe(false);
    history.undo();
    expect(note.text).toBe("one");
  });
});

describe("trackers started in a failed transaction know nothing of its state", () => {
  function startedIn<T>(start: (order: Order) => T, isInner: boolean) {
    const order = orderOf("a", "b");
    let tracker!: T;
    const fail = () =>
      expect(() =>
        transact(() => {
          order.title = "abandoned";
          order.lines.splice(0, 1, new Line({ id: "x" }));
          tracker = start(order);
          abandon(order.lines[1].quantity++);
        }),
      ).toThrow("abandoned");
    if (isInner) transact(fail);
    else fail();
    return { order, tracker, first: getSnapshot(orderOf("a", "b")) };
  }

  test.each([false, true])("history (inside another: %s)", (isInner) => {
    const { order, tracker, first } = startedIn((each) => trackHistory(each), isInner);
    expect(tracker.canUndo).toBe(false);
    order.lines[0].quantity = 5;
    tracker.undo();
    tracker.undo();
    expect(getSnapshot(order)).toEqual(first);
  });

  test.each([false, true])("dirty state (inside another: %s)", (isInner) => {
    const { order, tracker, first } = startedIn((each) => trackDirty(each), isInner);
    expect([tracker.isDirty, tracker.patch]).toEqual([false, []]);
    order.lines[0].quantity = 5;
    tracker.reset();
    expect(getSnapshot(order)).toEqual(first);
  });

  test.each([false, true])("onChange (inside another: %s)", (isInner) => {
    const heard: unknown[] = [];
    const { order } = startedIn(
      (each) => onChange(each, (event) => heard.push(event.inversePatches)),
      isInner,
    );
    expect(heard).toEqual([]);
    order.title = "kept";
    expect(heard).toEqual([[{ op: "replace", path: "/title", value: "" }]]);
  });
});

describe.each<[string, (order: Order) => unknown, (order: Order) => unknown]>([
  ["a field", (order) => (order.title = "x"), (order) => (order.title = "")],
  ["a child's field", (order) => order.lines[0].quantity++, (order) => order.lines[0].quantity--],
  ["a list of models", (order) => order.lines.push(new Line()), (order) => order.lines.pop()],
  ["a list's order", (order) => order.lines.reverse(), (order) => order.lines.reverse()],
  ["plain data", (order) => order.settings.sizes.push(3), (order) => order.settings.sizes.pop()],
  ["a Set", (order) => order.labels.add("x"), (order) => order.labels.delete("x")],
])("merged changes to %s that net to nothing", (_name, change, changeBack) => {
  test("are no step", () => {
    const order = orderOf("a", "b");
    const history = trackHistory(order, { mergeWithin: Infinity });
    change(order);
    expect(history.canUndo).toBe(true);
    changeBack(order);
    expect(history.canUndo).toBe(false);
  });

  test("leave the step before them to be undone", () => {
    const order = orderOf("a", "b");
    const history = trackHistory(order, { mergeWithin: Infinity });
    order.address.city = "Oslo";
    change(order);
    changeBack(order);
    history.undo();
    expect([order.address.city, idsOf(order.lines), history.canUndo]).toEqual(["", "ab", false]);
  });
});

describe("a getter that reads a tracker and a long-lived observable does not pin its model", () => {
  const COUNT = 100;
  const session = observable.box(0);
  class Row extends Model({ value: 0 }) {}

  test.each<[string, (sheet: any) => unknown]>([
    ["isDirty", ({ dirty }) => dirty.isDirty],
    ["isDirtyAt", (sheet) => sheet.dirty.isDirtyAt(sheet.rows[0], "value")],
    ["paths", ({ dirty }) => dirty.paths],
    ["patch", ({ dirty }) => dirty.patch],
    ["canReset", (sheet) => sheet.dirty.canReset(sheet.rows[0])],
    ["canUndo", ({ history }) => history.canUndo],
    ["canRedo", ({ history }) => history.canRedo],
  ])("%s", async (_name, read) => {
    class Sheet extends Model({ rows: field.list(Row) }) {
      dirty = trackDirty(this);
      history = trackHistory(this);
      get status() {
        return [session.get(), read(this)];
      }
    }
    const refs = Array.from({ length: COUNT }, (_, index) => {
      const sheet = new Sheet({ rows: [{}] });
      if (index % 2) sheet.rows[0].value = 1;
      if (index % 4 < 2) sheet.status;
      else autorun(() => sheet.status)();
      return new WeakRef(sheet);
    });
    await collectGarbage();
    expect(refs.filter((ref) => ref.deref()).length).toBeLessThan(COUNT / 20);
    runInAction(() => session.set(session.get() + 1));
  });
});
