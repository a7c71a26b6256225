import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { compile } from "../../demo/playground/compile";
import { ENTRIES } from "../../demo/playground/entries";
import { isReport, type Fault } from "../../demo/playground/messages";
import { evaluate } from "../../demo/playground/runner/evaluate";
import { format } from "../../demo/playground/runner/format";
import { Guard } from "../../demo/playground/runner/Guard";
import { judge } from "../../demo/playground/runner/judge";
import { Session } from "../../demo/playground/Session";
import { pages } from "../../demo/shell/pages";

const entryOf = (id: string) => ENTRIES.find((entry) => entry.id === id)!;

function compiled(source: string) {
  const result = compile(source);
  if ("fault" in result) throw new Error(result.fault.message);
  return result.code;
}

const verdictsOf = (id: string, source: string) =>
  judge(compiled(source), entryOf(id).exercise!.checks, new Guard(() => {}));

const failuresOf = async (id: string, source: string) =>
  (await verdictsOf(id, source)).flatMap(({ passed, detail }) => (passed ? [] : [detail]));

/** A clock that gains 50 ms at each look, so that no test waits or depends on speed. */
const useSteppingClock = () => {
  let now = 0;
  vi.spyOn(performance, "now").mockImplementation(() => (now += 50));
};

beforeEach(() => {
  vi.spyOn(console, "log").mockImplementation(() => {});
  vi.spyOn(performance, "now").mockReturnValue(0);
});
afterEach(() => {
  vi.restoreAllMocks();
  localStorage.clear();
});

describe("the exercises", () => {
  test("every lesson has one", () => {
    const lessons = ENTRIES.map(({ lesson }) => lesson);
    expect(pages.filter(({ number, slug }) => number && !lessons.includes(slug))).toEqual([]);
  });

  test.each(ENTRIES.slice(1))("$id: the starter fails and the solution passes", async (entry) => {
    const failures = await failuresOf(entry.id, entry.starter);
    expect(failures).not.toEqual([]);
    // It fails by what is measured, not by crashing.
    expect(failures.join()).not.toMatch(/Error|Export it/);
    expect(await failuresOf(entry.id, entry.solution!)).toEqual([]);
  });

  type Answer = [id: string, from: "starter" | "solution", find: string | RegExp, put: string];
  function edited([id, from, find, put]: Answer) {
    const text = entryOf(id)[from]!;
    expect(text).toMatch(find);
    return text.replace(find, put);
  }

  test.each<[string, Answer]>([
    ["It ran 3 times", ["batching", "starter", "box.width +=", "/* transact( */ box.width +="]],
    ["The size is", ["batching", "starter", /box.height \+= 1;\s+box.depth \+= 1;/, ""]],
    ["volume is", ["batching", "starter", " * this.height * this.depth", ""]],
    ["needs “grow”", ["batching", "solution", "export function", "function"]],
    [
      "It ran 5 times",
      ["dirty-flags", "solution", /get icy\(\)([^]*)this.icy/, "icy()$1this.icy()"],
    ],
    ["At 0°", ["dirty-flags", "solution", "<= 0", "< 0"]],
    ["[40, 180]", ["transactions", "starter", /(money.jar .*)\s+(money.wallet .*)/, "$2 $1"]],
    [
      "[40, 120]",
      ["transactions", "solution", /transact ([^]*)transact\(.*?, /, "runInAction $1runInAction("],
    ],
    ["500 was refused", ["guarded-fields", "solution", ", clamp: true", ""]],
    ["Line 9", ["guarded-fields", "solution", /this.asOwner.*/, "this.bakes++;"]],
    ["At 50 °F", ["writable-getters", "solution", "(degrees - 32) / 1.8", "degrees - 32 / 1.8"]],
    ["Bucket", ["accessors", "solution", /oneOf: .*\],?/, ""]],
    ["Samples", ["who-changed-this", "solution", "oldValue >= 0 && ", ""]],
    ["Gifts", ["who-changed-this", "solution", /watch\(\s*Item/, "watch(item"]],
    [
      "is false",
      [
        "unsaved-changes",
        "solution",
        "dirty.save(upload);",
        "upload(letter.toJSON()); dirty.markClean();",
      ],
    ],
    [
      "that object",
      ["trees-and-time", "solution", "push(note)", "push(new Note({ text: note.text }))"],
    ],
    [
      "It made 2",
      [
        "trees-and-time",
        "starter",
        /desk.archive.push.*\s+.*/,
        "desk.archive.push(desk.inbox.shift());",
      ],
    ],
    [
      'The title is "Hi!"',
      [
        "server",
        "solution",
        /await optimistic[^;]*;/,
        "const old = post.title; post.title = title; await send(title).catch(() => (post.title = old));",
      ],
    ],
    ["(no field)", ["forms", "solution", /blame\(\{.*\}\)/, '"Too early"']],
    ["It read 1,0", ["long-lists", "solution", /const totalOf = ([^;]*);([^]*)totalOf/, "$2$1"]],
  ])("a wrong answer is told: %s", async (told, answer) => {
    expect((await failuresOf(answer[0], edited(answer))).join("\n")).toContain(told);
  });

  test.each<Answer>([
    ["batching", "starter", "depth: 3 }", "depth: 3 }, { coalesce: true }"],
    [
      "batching",
      "starter",
      /box.width \+=[^}]*/,
      "box.set({ width: box.width + 1, height: box.height + 1, depth: box.depth + 1 });",
    ],
    [
      "accessors",
      "solution",
      /size: field\([^]*?\}\)/,
      'size: field.choice(["Small", "Large"], { label: "Size" })',
    ],
    ["server", "solution", 'transact({ origin: "server" }, ', "steps.skip("],
  ])("another right answer to %s passes", async (...answer) => {
    expect(await failuresOf(answer[0], edited(answer))).toEqual([]);
  });
});

describe("running code", () => {
  async function faultOf(source: string) {
    const result = compile(source);
    if ("fault" in result) return result.fault;
    let stop: Fault | undefined;
    const guard = new Guard((fault) => (stop = fault));
    const fault = await evaluate(result.code, guard).then(
      () => undefined,
      (error) => guard.faultOf(error),
    );
    return stop ?? fault;
  }
  const HEAD = 'import { Model, transact, nope } from "mobx-settle";\ninterface A {\n  a: 1;\n}\n';

  test.each([
    ["const a = ;", "SyntaxError"],
    ["let a; let a;", "already been declared"],
    ["null.a;", "TypeError"],
    ['throw"text"', 'Uncaught "text"'],
    ["aggregate();", 'Add it to the import from "mobx-settle"'],
    ["nope();", 'no export "nope"'],
    ['import "left-pad";', 'no "left-pad" here'],
    ["class B extends Model({}) { get a() { return b; } }\nnew B().a;", "b is not defined"],
    ["const f = (): number => 1 + f();\nf();", "endless recursion"],
    ["function f() { try { f(); } catch { f(); } } f();", "endless recursion"],
    ["class B extends Model({}) { get a() { return new B().a; } } new B().a;", "endless recursion"],
    [
      "class B extends Model({ n: 0 }) { set a(a) { this.set({ a }); } } new B().a = 1;",
      "endless recursion",
    ],
  ])("%s is reported at its line", async (source, message) => {
    expect(await faultOf(HEAD + source)).toEqual({
      line: 5,
      message: expect.stringContaining(message),
    });
  });

  test.each([
    "while (true);",
    "for (;;) {}",
    "do continue; while (true)",
    "a: for (;;) for (;;) continue a;",
    "function* all() { for (;;) yield 1; } for (const _ of all());",
    "[...{ [Symbol.iterator]: () => ({ next: () => ({}) }) }];",
    "const list = [1]; for (const item of list) list.push(item);",
    "for (;;) try { for (;;); } catch {}",
    "for (;;) try { for (;;); } finally { continue; }",
    "try { for (;;); } catch {}",
    "const f = (n) => n && f(n - 1) + f(n - 1); f(99);",
    "class B extends Model({}) { get a() { for (;;); } } new B().a;",
    "transact(() => { for (;;); });",
    "while (true) await 0;",
    "const f = () => Promise.resolve().then(f); await f();",
  ])("%s is stopped", async (source) => {
    useSteppingClock();
    expect(await faultOf(HEAD + source)).toEqual({
      line: 5,
      message: expect.stringContaining("endless loop"),
    });
  });

  test("long work that gives the browser its turns goes on", async () => {
    useSteppingClock();
    const work = "for (let i = 0; i < 2000; i++);";
    const pause = "await new Promise((done) => setTimeout(done, 5));";
    expect(await faultOf((work + pause).repeat(5))).toBeUndefined();
    expect((await faultOf(work.repeat(5)))?.message).toContain("endless loop");
  });

  test("the guards change no result", async () => {
    const source = `
      const add = (a: number) => (b: number) => ({ sum: a + b });
      function nothing(){}function tail(){while(0)nothing()}tail();
      let n = 0, last;
      if (n) while (n) n--; else do n++; while (n < 3)
      for (const key in { a: 1 }) last = () => key
      export const result = [add(1)(2).sum, n, last()];`;
    expect((await evaluate(compiled(source), new Guard(() => {}))).result).toEqual([3, 3, "a"]);
  });

  test("cyclic and long values are cut short", () => {
    const loop: any = {};
    loop.self = loop;
    expect(format(loop)).toBe("{self: {self: {self: …}}}");
    expect(format(Array(1000).fill(0))).toMatch(/0, … 980 more\]$/);
  });
});

describe("a session", () => {
  const open = () => new Session(entryOf("batching"), () => {});

  test("holds back code that a page never left, until it is run by hand", () => {
    open().offer("1;");
    for (const reloaded of [open(), open()]) {
      reloaded.offer("1;");
      expect([reloaded.held, reloaded.current]).toEqual([true, null]);
      reloaded.leave();
    }
    const byHand = open();
    byHand.run("1;");
    byHand.leave();
    const next = open();
    next.offer("1;");
    expect(next.current).not.toBeNull();
  });

  test("ignores a run that a newer one has replaced", () => {
    const session = open();
    session.run("1;");
    const old = session.current!;
    session.run("2;");
    session.hear(old, { type: "error", fault: { message: "Late" } });
    expect(session.fault).toBeNull();
  });

  test.each([
    null,
    "ready",
    { type: "log", lines: [{ text: {} }] },
    { type: "error" },
    { type: "verdicts", verdicts: 1 },
  ])("%j is no report", (data) => expect(isReport(data)).toBe(false));
});
