import {
  field,
  Model,
  task,
  trackDirty,
  trackHistory,
  transact,
  type TaskOptions,
} from "mobx-settle";
import { expect, test } from "vitest";
import { abandon, seenBy, spyOnConsole } from "../support/helpers";

function setUp(options?: TaskOptions, coalesce = false) {
  const calls: { signal: AbortSignal; answer(hits: unknown): void }[] = [];
  class Search extends Model({ text: "", count: field(0, { min: 0 }) }) {
    find = task(
      this,
      (signal, _text: string) => new Promise<number>((answer) => calls.push({ signal, answer })),
      (count, text) => this.setText(text).setCount(count),
      options,
    );
  }
  class Page extends Model({ left: field.list(Search), right: field.list(Search) }, { coalesce }) {}
  class App extends Model({ pages: field.list(Page) }) {}
  const page = new Page({ left: [{}] });
  return { calls, page, App, search: page.left[0] };
}

test("an older search that answers after a newer one is not applied", async () => {
  const { calls, search } = setUp();
  const seen = seenBy(() => [search.find.pending, search.text].join());
  const [older, newer] = [search.find.run("m"), search.find.run("mo")];
  expect([await older, calls.map(({ signal }) => signal.aborted)]).toEqual([
    "cancelled",
    [true, false],
  ]);
  calls[1].answer(2);
  calls[0].answer(1);
  expect([await newer, search.count, seen]).toEqual(["done", 2, ["false,", "true,", "false,mo"]]);
});

test("a queue runs one at a time, in order, and goes on after a failure", async () => {
  const { calls, search } = setUp({ mode: "queue" });
  const runs = ["a", "b", "c"].map((text) => search.find.run(text));
  expect(calls.length).toBe(1);
  calls[0].answer(-1);
  expect([await runs[0], search.text, calls.length]).toEqual(["failed", "", 2]);
  calls[1].answer(1);
  expect([await runs[1], search.text]).toEqual(["done", "b"]);
  const last = search.find.run("d");
  search.find.cancel();
  expect([await runs[2], await last, calls.length, search.find.pending]).toEqual([
    "cancelled",
    "cancelled",
    3,
    false,
  ]);
});

test("a run that finds one pending is dropped", async () => {
  const { calls, search } = setUp({ mode: "drop" });
  const first = search.find.run("a");
  expect(await search.find.run("b")).toBe("cancelled");
  calls[0].answer(1);
  expect([await first, search.text, calls.length]).toEqual(["done", "a", 1]);
});

test("a request may throw at once or return no promise, and the next run clears the error", async () => {
  const model = new (Model({ n: 0 }))();
  const { run, ...rest } = task(
    model,
    (_, n: number) => n || abandon(),
    (n) => (model.n = n),
  );
  const failing = task(model, abandon, abandon);
  expect([await failing.run(), String(failing.error)]).toEqual(["failed", "Error: abandoned"]);
  void failing.run();
  expect([failing.error, rest.pending]).toEqual([undefined, false]);
  expect([await run(0), await run(2), model.n]).toEqual(["failed", "done", 2]);
});

test("with an origin, a result is neither dirty nor a step", async () => {
  const { calls, search } = setUp({ origin: "server" });
  const [dirty, history] = [trackDirty(search), trackHistory(search)];
  const run = search.find.run("a");
  calls[0].answer(1);
  expect([await run, dirty.isDirty, history.canUndo]).toEqual(["done", false, false]);
});

test.each([false, true])(
  "removing the owner cancels, silently (coalesce: %s)",
  async (coalesce) => {
    const logged = [spyOnConsole("error"), spyOnConsole("warn")];
    const { calls, page, search } = setUp({}, coalesce);
    const run = search.find.run("a");
    calls[0].answer(1);
    page.left.pop();
    expect([await run, search.count, calls[0].signal.aborted]).toEqual(["cancelled", 0, true]);
    expect(logged.flatMap((spy) => spy.mock.calls)).toEqual([]);
  },
);

test("a move, a failed removal or a new root does not cancel, but an ancestor's removal does", async () => {
  const { calls, page, App, search } = setUp();
  const run = search.find.run("a");
  transact(() => page.right.push(page.left.pop()!));
  expect(() => transact(() => abandon(page.right.pop()))).toThrow("abandoned");
  const app = new App({ pages: [page] });
  expect(calls[0].signal.aborted).toBe(false);
  app.pages.pop();
  expect(await run).toBe("cancelled");
});

test("a run that is started by the transaction that removes its owner is cancelled", async () => {
  const { page, search } = setUp();
  const [run] = transact(() => [search.find.run("a"), page.left.pop()]);
  expect(await run).toBe("cancelled");
});

test("misuse is refused", () => {
  const { search } = setUp();
  expect(() => task({} as never, abandon, abandon)).toThrow("extends Model");
  expect(() => task(search, null as never, abandon)).toThrow("as its request");
  expect(() => task(search, abandon, async () => {})).toThrow("async function");
  expect(() => task(search, abandon, abandon, { mode: "last" as never })).toThrow('"queue"');
});
