import fc from "fast-check";
import {
  applyPatch,
  applySnapshot,
  blame,
  commit,
  draft,
  field,
  fieldsOf,
  fromSnapshot,
  getSnapshot,
  Model,
  modelContext,
  problemsOf,
  SettleError,
  trackDirty,
  trackHistory,
  transact,
  ValidationError,
} from "mobx-settle";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { abandon, collectGarbage, seenBy, thrownBy } from "../support/helpers";

let judged: string[] = [];

class User extends Model({ id: field.id() }) {}
class Row extends Model({
  id: field.id(),
  name: field.required("string", { check: (name) => (judged.push(name), true) }),
  count: field(1, { min: 1, max: 9, integer: true }),
}) {}
class Card extends Model({
  title: field.required("string"),
  priority: field.choice(["low", "high"]),
  owner: field.link(User, { required: true }),
  start: 0,
  due: 0,
  day: field.date(new Date(0)),
  tags: field(["a"], { schema: z.array(z.string()).max(2) }),
  serial: field("x", { readonly: true }),
  rows: field.list(Row, { check: (rows) => rows.length < 2000 || "are too many" }),
}) {
  override invariant() {
    judged.push("card");
    return this.start <= this.due || blame({ due: "must not be before the start" });
  }
}
class Board extends Model({ users: field.list(User), cards: field.list(Card) }) {
  override invariant() {
    return this.cards.every((card) => card.day.getTime() >= 0) || "no card may be from before 1970";
  }
}

function setUp() {
  const board = new Board({
    users: [{ id: "ann" }, { id: "bob" }],
    cards: [{ title: "One", owner: "ann", rows: [{ id: "r", name: "row" }] }],
  });
  return { board, card: board.cards[0] };
}

const summary = (model: any) => problemsOf(model).map(({ path, code }) => `${path} ${code}`);

describe("declarations", () => {
  test.each([undefined, null, "", " \n"])(
    "a required field refuses %j, on loading too",
    (name: any) => {
      expect(() => new Row({ name })).toThrow("is required");
      expect(() => fromSnapshot(Row, { name })).toThrow("is required");
      const row = new Row({ name: "a" });
      expect(() => (row.name = name)).toThrow("is required");
      expect(() => applySnapshot(row, { name })).toThrow("is required");
      expect(() => applyPatch(row, [{ op: "replace", path: "/name", value: name }])).toThrow(
        "is required",
      );
      expect(row.name).toBe("a");
    },
  );

  test("a required field of each type takes a falsy value, and only its own type", () => {
    class All extends Model({
      n: field.required("number"),
      b: field.required("boolean"),
      d: field.required("date"),
      a: field.required("any"),
    }) {}
    const values = { n: 0, b: false, d: new Date(0), a: [1] };
    expect({ ...fromSnapshot(All, getSnapshot(new All(values))) }).toEqual(values);
    expect(() => new All({ ...values, n: "1" as never })).toThrow("must be a number");
    expect({ ...draft(All) }).toEqual({ n: null, b: null, d: null, a: null });
    expect(() => field.required("text" as never)).toThrow('"string"');
  });

  test("a choice is oneOf, and starts as the first or as its default", () => {
    class Shirt extends Model({
      size: field.choice(["s", 2]),
      fit: field.choice(["a", "b"], { default: "b" }),
    }) {}
    expect(new Shirt().setSize(2).toJSON()).toEqual({ size: 2, fit: "b" });
    expect(fieldsOf(Card)[1]).toMatchObject({ oneOf: ["low", "high"], kind: "value" });
    expect(() => new Shirt({ fit: "c" as never })).toThrow("must be one of");
    expect(() => field.choice([])).toThrow("array");
  });

  test("blame is true with no reason, and reads as a sentence in an error", () => {
    expect([blame({}), blame({ a: false, b: undefined, c: "" })]).toEqual([true, true]);
    const error = thrownBy(() => (setUp().card.start = 5));
    expect(error.reason).toBe("due must not be before the start");
    expect(error.blamed).toEqual({ due: "must not be before the start" });
  });
});

describe("a lenient draft", () => {
  test("of a new card shows a blank title, no owner and an early date at once", () => {
    const { board } = setUp();
    const edited = draft(Card, { start: 5 }, { within: board });
    expect(problemsOf(edited)).toEqual([
      { model: edited, key: "title", path: "/title", code: "required", reason: "is required" },
      { model: edited, key: "owner", path: "/owner", code: "required", reason: "is required" },
      {
        model: edited,
        key: "due",
        path: "/due",
        code: "invariant",
        reason: "must not be before the start",
      },
    ]);
    const error = thrownBy(() => commit(edited));
    expect(error).toBeInstanceOf(ValidationError);
    expect(error).toMatchObject({ key: "title", problems: problemsOf(edited) });

    edited.set({ title: "Two", owner: "bob" as never, due: 5 });
    const made = commit(edited);
    expect(made.owner).toBe(board.users[1]);
    expect(() => (made.title = "")).toThrow("is required");
    board.cards.push(made);
  });

  test("holds what rules refuse, but not a wrong type or a readonly write", () => {
    const { card } = setUp();
    const edited = draft(card, { lenient: true });
    edited.set({ priority: "none", start: null, day: null } as never);
    edited.tags.push("b", "c");
    edited.rows[0].count = 1.5;
    edited.rows.unshift(draft(Row), { count: 10, id: "r" } as Row);
    expect(summary(edited)).toEqual([
      "/priority oneOf",
      "/start required",
      "/day required",
      "/tags schema",
      "/rows/0/name required",
      "/rows/1/id id",
      "/rows/1/name required",
      "/rows/1/count max",
      "/rows/2/id id",
      "/rows/2/count integer",
    ]);
    expect(summary(edited.rows[0])).toEqual(["/rows/0/name required"]);
    expect(() => (edited.due = "soon" as never)).toThrow("must be a number");
    expect(() => (edited.rows = null as never)).toThrow("must be an array");
    expect(() => ((edited as any).serial = "y")).toThrow("is readonly");
    expect(() => (draft(card).title = "")).toThrow("is required");

    edited.rows.pop();
    const other = draft(card, { lenient: true });
    applySnapshot(other, getSnapshot(edited));
    expect(summary(other)).toEqual(summary(edited));
  });

  test("lets no invalid value out into a real model", () => {
    const { board, card } = setUp();
    const edited = draft(card, { lenient: true });
    edited.rows.push({} as Row);
    const row = edited.rows.pop()!;
    const before = getSnapshot(board);
    expect(() => card.rows.push(row)).toThrow("is required");
    expect(() => draft(card).rows.push(row)).toThrow("is required");
    expect(() => card.rows.push(draft(Row))).toThrow("is required");
    expect(() => new Card({ title: "a", owner: "ann", rows: [draft(Row)] })).toThrow("is required");
    expect(() =>
      transact(() => new Card({ title: "a", owner: "ann", rows: [draft(Row)] })),
    ).toThrow("is required");
    expect(() => board.cards.push(edited)).toThrow("Commit it");
    expect(getSnapshot(board)).toEqual(before);
    card.rows.push(draft(Row, { name: "fine" }));
    expect(() => (card.rows[1].name = "")).toThrow("is required");
  });

  test("lists an invariant that throws only when nothing else is wrong", () => {
    const edited = draft(setUp().board, { lenient: true });
    edited.cards[0].day = null as never;
    expect(summary(edited)).toEqual(["/cards/0/day required"]);
    edited.cards[0].day = new Date(-1);
    expect(problemsOf(edited)).toMatchObject([{ key: undefined, path: "", code: "invariant" }]);
    class Touchy extends Model({ n: 0 }) {
      override invariant() {
        return this.n ? abandon() : true;
      }
    }
    expect(thrownBy(() => commit(draft(Touchy, { n: 1 }))).problems).toMatchObject([
      { reason: "abandoned" },
    ]);
  });

  test("is judged again only where an edit concerns it", () => {
    const rows = Array.from({ length: 1000 }, (_, index) => ({ name: `row ${index}` }));
    const edited = draft(Card, { title: "a", owner: new User(), rows });
    const seen = seenBy(() => summary(edited).join());
    judged = [];
    edited.rows[500].count = 0;
    expect(judged).toEqual(["row 500"]);
    edited.rows.shift();
    expect(judged).toEqual(["row 500", "card"]);
    expect(seen).toEqual(["", "/rows/500/count min", "/rows/499/count min"]);
  });

  test("of a class sees the context of `within`, and is collected", async () => {
    const api = modelContext<string>("api");
    class Client extends Model({}) {
      readonly api = api.get(this);
    }
    const { board } = setUp();
    api.set(board, "real");
    expect(commit(draft(Client, {}, { within: board })).api).toBe("real");
    const reference = new WeakRef(draft(Card, { owner: "ann" }, { within: board }));
    problemsOf(reference.deref()!);
    await collectGarbage();
    expect([reference.deref(), board.users.length]).toEqual([undefined, 2]);
  });

  test("finds no conflict in an echo of its rows, with or without ids", () => {
    class Plain extends Model({ text: "" }) {}
    class List extends Model({ plain: field.list(Plain), rows: field.list(Row), tags: ["a"] }) {}
    const list = new List({ plain: [{ text: "a" }, { text: "b" }] });
    const edited = draft(list, { lenient: true });
    edited.plain.reverse()[0].text = "c";
    edited.rows.push(draft(Row, { name: "new" }));
    edited.tags.push("b");
    applySnapshot(list, getSnapshot(edited));
    commit(edited);
    expect(getSnapshot(list)).toEqual(getSnapshot(edited));
    edited.plain[0].text = edited.rows[0].name = "again";
    commit(edited);
    expect(getSnapshot(list)).toEqual(getSnapshot(edited));
  });
});

test("commit succeeds exactly when there are no problems, and a real model is always valid", () => {
  const edits: ((board: any, card: any, n: number, tools: any) => unknown)[] = [
    (_, card, n) => (card.title = ["", "a", null, "b", "c"][n]),
    (_, card, n) => (card.start = [0, 1, null, 0, 0][n]),
    (_, card, n) => (card.due = n),
    (_, card, n) => (card.day = [new Date(-1), null][n] ?? new Date(n)),
    (_, card, n) => (card.owner = [null, "nobody", "ann", "bob", "ann"][n]),
    (_, card, n) => (n < 2 ? card.tags.push("t") : card.tags.pop()),
    (_, card, n) =>
      card.rows.push(
        [{}, { id: "r", name: "twin" }, draft(Row, { name: "n" })][n] ?? { name: "n" },
      ),
    (_, card, n) => card.rows.splice(n % 2, 1),
    (_, card, n) => card.rows.at(-1)?.setCount(n),
    (board, _, n) => (n ? board.users.reverse() : board.users.pop()),
    (board, _, n) =>
      n ? board.cards.reverse() : board.cards.push(draft(Card, { title: "new", owner: "bob" })),
    (_, __, n, { history }) => (n % 2 ? history.redo() : history.undo()),
    (_, __, ___, { dirty }) => dirty.reset(),
    (board, card, n) =>
      thrownBy(() =>
        transact(() => abandon((card.title = ""), card.rows.splice(n, 0, {}), problemsOf(board))),
      ),
  ];
  const outcomes = new Set<string>();
  const steps = fc.array(fc.tuple(fc.nat(edits.length - 1), fc.nat(4)), {
    maxLength: 25,
    size: "max",
  });
  const property = fc.property(steps, (steps) => {
    const { board } = setUp();
    const edited = draft(board, { lenient: true });
    const tools = { history: trackHistory(edited), dirty: trackDirty(edited) };
    for (const [kind, n] of steps) {
      edits[kind](edited, edited.cards[0], n, tools);
      const [problems, before] = [problemsOf(edited), getSnapshot(board)];
      // A load is an independent judge of the same data.
      const load = () => fromSnapshot(Board, getSnapshot(edited));
      outcomes.add(problems[0]?.code ?? "none");
      if (problems.length) {
        expect(load).toThrow(SettleError);
        expect(thrownBy(() => commit(edited)).problems).toHaveLength(problems.length);
        expect(getSnapshot(board)).toBe(before);
      } else {
        commit(edited);
        expect(getSnapshot(board)).toEqual(getSnapshot(load()));
      }
    }
  });
  fc.assert(property, { seed: 1, numRuns: Number(process.env.RANDOM_RUNS ?? 200) });
  expect([...outcomes].sort()).toEqual(["id", "invariant", "min", "none", "required", "schema"]);
});

test("a choice may be among objects or functions", () => {
  class Style extends Model({
    size: field.choice([{ width: 1 }, { width: 2 }]),
    round: field.choice([Math.floor, Math.ceil], { transient: true }),
  }) {}
  const style = new Style();
  expect([style.size, style.round]).toEqual([{ width: 1 }, Math.floor]);
  style.set({ size: { width: 2 }, round: Math.ceil });
  expect(() => style.set({ size: { width: 3 } })).toThrow("must be one of");
  expect(() => style.set({ round: Math.abs })).toThrow("must be one of");
});

test("a null that the field takes outside a draft is no problem in one", () => {
  class Note extends Model({
    due: field<string | null>(null, { schema: z.string().nullable() }),
    extra: field<unknown>(1, { type: "any" }),
    count: 1,
  }) {}
  const copy = draft(new Note(), { lenient: true });
  copy.extra = null;
  expect(problemsOf(copy)).toEqual([]);
  copy.count = null as never;
  expect(problemsOf(copy).map(({ path, code }) => [path, code])).toEqual([["/count", "required"]]);
});
