import { compareStructural } from "mobx";
import { clone, field, getSnapshot, Model, ValidationError } from "mobx-settle";
import { expect, onTestFinished, test, vi } from "vitest";
import { z } from "zod";
import { seenBy, spyOnConsole, thrownBy } from "../support/helpers";

class Card extends Model({ id: "", numbers: [3, 1, 2] }) {}

test("a second copy of the package warns at load, and errors name it", async () => {
  const warn = spyOnConsole("warn");
  vi.resetModules();
  const other = await import("mobx-settle");
  expect(warn.mock.calls).toEqual([[expect.stringContaining("Two copies of mobx-settle")]]);
  const Foreign = other.Model({ id: "" });
  for (const use of [
    () => getSnapshot(new Foreign()),
    () => other.trackDirty(new Card()),
    () => other.fromSnapshot(Card, {}),
    () => Model({ n: other.field(1) }),
    () => new (Model({ child: field.child(Foreign) }))(),
    () => new (Model({ cards: field.list(Card) }))({ cards: [new Foreign()] }),
  ]) {
    expect(use).toThrow("another copy of mobx-settle");
  }
});

test.each([[["WeakRef"]], [["FinalizationRegistry"]], [["WeakRef", "FinalizationRegistry"]]])(
  "every entry loads and works without %s",
  async (names) => {
    spyOnConsole("warn");
    vi.resetModules();
    for (const name of names) vi.stubGlobal(name, undefined);
    onTestFinished(() => void vi.unstubAllGlobals());
    const { Model, trackHistory, trackDirty } = await import("mobx-settle");
    const { inspect } = await import("mobx-settle/inspect");
    await Promise.all([import("mobx-settle/react"), import("mobx-settle/devtools")]);
    class Box extends Model({ n: 1 }) {
      get double() {
        return this.n * 2;
      }
    }
    const box = new Box();
    const [history, dirty, inspector] = [trackHistory(box), trackDirty(box), inspect(box)];
    const seen = seenBy(() => `${box.double} ${dirty.isDirty}`);
    box.n = 2;
    history.undo();
    inspector.dispose();
    expect(seen).toEqual(["2 false", "4 true", "2 false"]);
  },
);

test.each(["resolve", "reject"])("a getter that threw a promise runs again on %s", async (how) => {
  let settle!: () => void;
  const source = { text: "" };
  const promise = new Promise<void>(
    (resolve, reject) => (settle = how === "reject" ? reject : resolve),
  );
  let stuckRuns = 0;
  class Page extends Model({}) {
    get data() {
      if (!source.text) throw promise;
      return source.text;
    }
    get title() {
      return this.data.toUpperCase();
    }
    get stuck() {
      stuckRuns++;
      throw promise;
    }
  }
  const [observed, unobserved] = [new Page(), new Page()];
  const attempt = (key: "title" | "stuck") => {
    try {
      return observed[key];
    } catch {
      return "waiting";
    }
  };
  const seen = seenBy(() => attempt("title"));
  seenBy(() => attempt("stuck"));
  expect(thrownBy(() => unobserved.title)).toBe(promise);
  source.text = "here";
  settle();
  await new Promise((resolve) => setTimeout(resolve));
  expect([seen.at(-1), unobserved.title, stuckRuns]).toEqual(["HERE", "HERE", 2]);
});

test("a structural equals does not keep a model in place of an equal one", () => {
  const cards = [new Card(), new Card()];
  class Picker extends Model({ n: 0 }, { getters: { picked: { equals: compareStructural } } }) {
    get picked() {
      return { card: cards[this.n % 2] };
    }
  }
  const picker = new Picker();
  const seen = seenBy(() => cards.indexOf(picker.picked.card));
  picker.setN(2).setN(3);
  expect(seen).toEqual([0, 1]);
});

test.each([
  ["sort", "toSorted"],
  ["reverse", "toReversed"],
] as const)("%s in a getter names %s", (method, remedy) => {
  const warn = spyOnConsole("warn");
  const card = new Card();
  class View extends Card {
    get own() {
      return this.numbers[method]();
    }
    get scratch() {
      return clone(card).numbers[method]();
    }
    get others() {
      return card.numbers[method]();
    }
  }
  expect(() => new View().own).toThrow(remedy);
  expect([new View().scratch.length, warn.mock.calls]).toEqual([3, []]);
  for (const view of [new View(), new View()]) expect(view.others).toBe(card.numbers);
  expect(warn.mock.calls).toEqual([
    [expect.stringMatching(`View.others .* Card.numbers.*${remedy}`)],
  ]);
});

test("a list's key that is no field gets one warning", () => {
  const warn = spyOnConsole("warn");
  const Board = Model({
    right: field.list(Card, { key: "id" }),
    direct: field.list(Card, { key: "idd" }),
    lazy: field.list({ card: () => Card }, { key: "name" }),
  });
  for (const Class of [Board, Board.extend({})]) new Class();
  expect(warn.mock.calls).toEqual([
    [expect.stringContaining('"direct" has the key "idd", which is no field of Card')],
    [expect.stringContaining('"lazy" has the key "name"')],
  ]);
});

test("a synchronous schema that throws is refused with what it threw", () => {
  const schema = z.string().refine((text) => new URL(text).protocol === "https:");
  const link = new (Model({ url: field("https://example.com", { schema }) }))();
  const error = thrownBy(() => (link.url = "htt"));
  expect(error).toBeInstanceOf(ValidationError);
  expect(error.reason).toBe("makes its schema throw TypeError: Invalid URL");
});
