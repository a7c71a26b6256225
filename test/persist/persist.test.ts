import { readFileSync } from "node:fs";
import { field, getSnapshot, Model, trackDirty, trackHistory, transact } from "mobx-settle";
import { persist, type PersistOptions } from "mobx-settle/persist";
import { afterEach, beforeEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { abandon, collectGarbage, eventsOf, seenBy } from "../support/helpers";

class Card extends Model({
  id: field.id(),
  title: field("", { check: (title) => title.length <= 20 || "is over 20 letters" }),
  tags: new Set<string>(),
}) {}
class Board extends Model({ name: "", cards: field.list(Card), done: field.list(Card) }) {
  override invariant() {
    return this.cards.length <= 3 || "holds at most three cards";
  }
}

const stored = (state: object, version = 1) => JSON.stringify({ version, state });
const AB = stored({ name: "Trip", cards: [{ id: "a" }, { id: "b" }] });

function memory(text: string | null = null) {
  const storage = {
    text,
    writes: 0,
    getItem: (): unknown => storage.text,
    setItem(_: string, next: string): unknown {
      storage.writes++;
      return void (storage.text = next);
    },
    state: () => JSON.parse(storage.text!).state,
  };
  return storage;
}

/** Each call takes 50 ms. */
function slow(text: string | null = null) {
  const storage = memory(text);
  const { getItem, setItem } = storage;
  const later = () => new Promise((resolve) => setTimeout(resolve, 50));
  storage.getItem = () => later().then(getItem);
  storage.setItem = (key, next) => later().then(() => setItem(key, next));
  return storage;
}

function open(storage: object | undefined, options: Partial<PersistOptions> = {}) {
  const board = new Board();
  const saved = persist(board, { key: "board", storage: storage as never, ...options });
  onTestFinished(saved.dispose);
  return { board, saved };
}

const settle = () => vi.advanceTimersByTimeAsync(1000);
beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers().unstubAllGlobals());

describe("loading", () => {
  test("stored text of the first format opens whole, and is written the same", async () => {
    const text = readFileSync("test/persist/fixtures/version-1.txt", "utf8").trim();
    const storage = memory(text);
    const { board, saved } = open(storage);
    expect([saved.status, board.cards[0].title, [...board.cards[0].tags]]).toEqual([
      "saved",
      "Pack",
      ["soon"],
    ]);
    await settle();
    expect(storage.writes).toBe(0);
    await saved.overwrite();
    expect(storage.text).toBe(text);
  });

  test("a load has an origin, so it makes no step and nothing dirty", async () => {
    const { board, saved } = open(slow(AB));
    const [events, history, dirty] = [eventsOf(board), trackHistory(board), trackDirty(board)];
    await settle();
    expect(events.map(({ origin }) => origin)).toEqual([saved]);
    expect([board.name, history.canUndo, dirty.isDirty]).toEqual(["Trip", false, false]);
  });

  test("edits made during a slow load go on top of it, and nothing is written before", async () => {
    const storage = slow(AB);
    const { board, saved } = open(storage, { delay: 0 });
    const mine = new Card({ id: "mine" });
    board.cards.push(mine);
    void saved.flush();
    await vi.advanceTimersByTimeAsync(49);
    expect([saved.status, storage.text]).toEqual(["loading", AB]);
    await settle();
    expect([board.name, board.cards.map(({ id }) => id)]).toEqual(["Trip", ["a", "b", "mine"]]);
    expect(board.cards[2]).toBe(mine);
    expect([saved.status, storage.state()]).toEqual(["saved", getSnapshot(board)]);
  });

  test("ids that a load makes are stored at once", () => {
    const storage = memory(stored({ cards: [{ title: "Old" }] }));
    const { board } = open(storage);
    expect(storage.state().cards[0].id).toBe(board.cards[0].id);
  });

  test("migrations run in order, from the stored version", async () => {
    const storage = memory(stored({ title: "x" }, 2));
    const migrations = {
      2: abandon,
      3: ({ title }: any) => ({ label: title }),
      4: ({ label }: any) => ({ name: `${label}!` }),
    };
    const { board } = open(storage, { version: 4, migrations });
    expect(board.name).toBe("x!");
    board.name = "y";
    await settle();
    expect(JSON.parse(storage.text!)).toMatchObject({ version: 4, state: { name: "y" } });
  });

  test.each([
    ["cut short", AB.slice(0, 30), /JSON/],
    ["empty", "", /JSON/],
    ["another app's", "[1]", /not \{ version, state \}/],
    ["newer", stored({}, 9), /version 9.*Update the app/],
    ["too old", stored({}, 0), /no migration leads to 1/],
    ["refused by a migration", stored({}, 1), /abandoned/],
    ["of the wrong type", stored({ name: "n", cards: 5 }, 2), /\/cards/],
    ["against a field's rule", stored({ name: "n", cards: [{ title: "x".repeat(30) }] }, 2), /20/],
    ["against an invariant", stored({ name: "n", cards: [{}, {}, {}, {}] }, 2), /at most three/],
  ])("text that is %s changes nothing, and stays until overwrite()", async (_, text, cause) => {
    const storage = memory(text);
    const { board, saved } = open(storage, { version: 2, migrations: { 2: abandon } });
    await saved.ready;
    expect(getSnapshot(board)).toEqual(getSnapshot(new Board()));
    board.name = "Mine";
    await saved.flush();
    await settle();
    expect([saved.status, saved.error?.stored, storage.text]).toEqual(["error", text, text]);
    expect(saved.error!.message).toMatch(cause);
    await saved.overwrite();
    expect([saved.status, saved.error, storage.state().name]).toEqual(["saved", undefined, "Mine"]);
  });

  test("after a read that failed, the first write still takes in what is stored", async () => {
    const storage = memory(AB);
    vi.spyOn(storage, "getItem").mockRejectedValueOnce(new Error("busy"));
    const { board, saved } = open(storage);
    await saved.ready;
    expect([saved.status, saved.error?.message]).toEqual(["error", "busy"]);
    board.name = "Mine";
    await settle();
    expect([saved.status, storage.state().name, storage.state().cards.length]).toEqual([
      "saved",
      "Mine",
      2,
    ]);
  });
});

describe("saving", () => {
  test("a burst is one write, and a failed transaction none", async () => {
    const storage = memory();
    const { board, saved } = open(storage);
    const statuses = seenBy(() => saved.status);
    expect(() => transact(() => abandon((board.name = "x"), saved.flush()))).toThrow();
    await settle();
    expect(storage.state().name).toBe("");
    storage.writes = 0;
    for (const name of "abc") board.name = name;
    await settle();
    expect([storage.writes, storage.state().name, statuses]).toEqual([
      1,
      "c",
      ["saved", "saving", "saved"],
    ]);
  });

  test("an edit during a slow write is written after it", async () => {
    const storage = slow();
    const { board, saved } = open(storage, { delay: 0 });
    for (const name of "abcde") {
      board.name = name;
      await vi.advanceTimersByTimeAsync(40);
    }
    await settle();
    expect([saved.status, storage.state().name]).toEqual(["saved", "e"]);
  });

  test("a full storage is reported, and tried again at the next change", async () => {
    const storage = memory();
    const full = new DOMException("full", "QuotaExceededError");
    const setItem = vi.spyOn(storage, "setItem").mockImplementationOnce(() => {
      throw full;
    });
    const { board, saved } = open(storage);
    board.name = "a";
    await settle();
    expect([saved.status, saved.error, setItem.mock.calls.length]).toEqual(["error", full, 1]);
    board.cards.push(new Card());
    await settle();
    expect([saved.status, saved.error, storage.state().name]).toEqual(["saved", undefined, "a"]);
  });

  test.each([memory, slow])("dispose() flushes, and then nothing is written", async (make) => {
    const storage = make();
    const { board, saved } = open(storage);
    await settle();
    board.name = "a";
    saved.dispose();
    await settle();
    board.name = "b";
    await settle();
    expect(storage.state().name).toBe("a");
  });

  test("what is pending is written as the page is hidden, with no wait", () => {
    const window = new EventTarget();
    vi.stubGlobal("window", window);
    const storage = memory();
    open(storage).board.name = "a";
    window.dispatchEvent(new Event("pagehide"));
    expect(storage.state().name).toBe("a");
  });

  test("with no storage it does nothing", async () => {
    const { board, saved } = open(undefined);
    board.name = "a";
    await Promise.all([saved.ready, saved.flush()]);
    expect([saved.status, vi.getTimerCount()]).toEqual(["saved", 0]);
  });

  test("bad options are named", () => {
    expect(() => persist(new Board(), {} as never)).toThrow("key");
    expect(() => open({})).toThrow("getItem and setItem");
    expect(() => open(memory(), { version: 1.5 })).toThrow("whole version");
    expect(() => open(memory(), { dely: 1 } as never)).toThrow("dely");
  });
});

describe("two tabs", () => {
  function tabs() {
    const storage = memory(AB);
    const [one, two] = [open(storage), open(storage)];
    const sync = async () => {
      for (const { saved } of [one, two, one]) await saved.flush();
      expect(getSnapshot(one.board)).toEqual(getSnapshot(two.board));
    };
    return { one: one.board, two: two.board, sync };
  }

  test("different places both survive, and at one place the later write wins", async () => {
    const { one, two, sync } = tabs();
    one.set({ name: "One" }).cards[0].title = "Edited";
    one.cards[1].tags.add("x");
    two.set({ name: "Two" }).cards.unshift(new Card({ id: "c" }));
    two.cards[2].tags.add("y");
    await sync();
    expect(one.name).toBe("Two");
    expect(one.cards.map(({ id, title, tags }) => id + title + [...tags])).toEqual([
      "c",
      "aEdited",
      "bx,y",
    ]);
  });

  test("a move and an edit give the moved card, edited, as the same instance", async () => {
    const { one, two, sync } = tabs();
    const [card] = two.cards;
    one.done.push(one.cards.shift()!);
    card.title = "Edited";
    await sync();
    expect([two.cards.length, two.done[0] === card, one.done[0].title]).toEqual([
      1,
      true,
      "Edited",
    ]);
  });

  test("an old tab that meets newer data leaves it alone", async () => {
    const storage = memory(AB);
    const { board, saved } = open(storage);
    const newer = (storage.text = stored({ name: "New" }, 2));
    board.name = "Old";
    await settle();
    expect([saved.status, board.name, storage.text]).toEqual(["error", "Old", newer]);
  });

  test("a merge that breaks a rule is reported, and saved once the user has made room", async () => {
    const storage = memory(AB);
    const [one, two] = [open(storage), open(storage)];
    for (const { board } of [one, two]) board.cards.push(new Card());
    await settle();
    expect([two.saved.status, two.board.cards.length]).toEqual(["error", 3]);
    two.board.cards.shift();
    await settle();
    expect([two.saved.status, storage.state().cards.length]).toEqual(["saved", 3]);
  });
});

describe("what comes after dispose()", () => {
  test.each([memory, slow])("is not written, also from the same method", async (make) => {
    const storage = make(AB);
    const { board, saved } = open(storage);
    await settle();
    board.name = "Kept";
    transact(() => {
      saved.dispose();
      board.cards = [];
    });
    await settle();
    expect([storage.state().name, storage.state().cards.length]).toEqual(["Kept", 2]);
  });

  test("the last write takes in what is stored, and leaves the model alone", async () => {
    const storage = slow(AB);
    const { board, saved } = open(storage);
    board.done.push(new Card({ id: "c" }));
    saved.dispose();
    board.done = [];
    const events = eventsOf(board);
    await settle();
    expect(storage.state()).toMatchObject({ name: "Trip", cards: [{}, {}], done: [{ id: "c" }] });
    expect([board.name, events, saved.status]).toEqual(["", [], "saved"]);
  });

  test("the last write spares text that is refused", async () => {
    const text = stored({ cards: [{ id: "a", title: 5 }] });
    const storage = slow(text);
    const { board, saved } = open(storage);
    board.name = "Mine";
    saved.dispose();
    await settle();
    expect([storage.text, saved.error?.stored]).toEqual([text, text]);
  });

  test("a state that is abandoned, or breaks a rule, is not the last", async () => {
    const storage = memory(AB);
    const [one, two] = [open(storage), open(storage)];
    one.board.name = "Kept";
    expect(() => transact(() => abandon((one.board.name = "No"), one.saved.dispose()))).toThrow();
    transact(() => {
      two.board.cards.push(new Card(), new Card());
      two.saved.dispose();
      two.board.cards.pop();
    });
    await settle();
    expect([storage.state().name, storage.state().cards.length]).toEqual(["Kept", 2]);
    expect(two.saved.error?.message).toContain("at most three");
  });

  test("the model can be collected", async () => {
    vi.useRealTimers().stubGlobal("window", new EventTarget());
    const storage = memory(AB);
    const model = ((board) => {
      persist(board, { key: "board", storage: storage as never }).dispose();
      return new WeakRef(board);
    })(new Board());
    await collectGarbage();
    expect(model.deref()).toBeUndefined();
  });
});

test("ids that a migration makes are stored at once", () => {
  const storage = memory(stored({ titles: ["a"] }));
  const toCards = ({ titles }: { titles: string[] }) => ({
    cards: titles.map((title) => ({ id: `${Math.random()}`, title })),
  });
  const [one, two] = [0, 1].map(() => open(storage, { version: 2, migrations: { 2: toCards } }));
  expect(two.board.cards[0].id).toBe(one.board.cards[0].id);
});

test("once another tab has replaced refused text, the error ends and edits are saved", async () => {
  const window = new EventTarget();
  vi.stubGlobal("window", window);
  const storage = memory("{");
  const { board, saved } = open(storage);
  board.name = "Mine";
  await settle();
  storage.text = AB;
  window.dispatchEvent(Object.assign(new Event("storage"), { key: "board" }));
  await settle();
  expect([saved.error, storage.state().name, board.cards.length]).toEqual([undefined, "Mine", 2]);
});
