import { computed, observable, untracked } from "mobx";
import { field, Model, refresh, runInAction, transact } from "mobx-settle";
import { inspect, logEvents, type Cause } from "mobx-settle/inspect";
import { expect, onTestFinished, test, vi } from "vitest";
import { probe } from "../../src/core/probe";
import { abandon, seenBy, spyOnConsole } from "../support/helpers";

const outside = observable.box(0);

class Diamond extends Model({ a: 1, b: 1, c: 1, data: { read: 0, unread: 0 } }) {
  get sign() {
    return Math.sign(this.a);
  }
  get sum() {
    return this.a + this.b + this.data.read;
  }
  get top() {
    return this.sign * this.sum + this.c + outside.get();
  }
  get label() {
    return this.sign > 0 ? "up" : "down";
  }
  get title() {
    return this.label.toUpperCase();
  }
}

function inspecting<T extends Diamond | InstanceType<any>>(model: T, options?: { limit: number }) {
  const inspection = inspect(model, options);
  onTestFinished(inspection.dispose);
  const info = (key: string) => inspection.getter(model, key as never);
  return {
    model,
    inspection,
    info,
    states: (...keys: string[]) => keys.map((key) => info(key).state).join(),
  };
}

const keysOf = (members: Cause[]) =>
  members
    .map(({ key }) => key)
    .sort()
    .join();

test("states follow writes and reads, and looking changes nothing", () => {
  const { model, info, states } = inspecting(new Diamond());
  expect(states("sum", "top")).toBe("unread,unread");
  model.top + model.top;
  model.b = 2;
  expect(states("sign", "sum", "top")).toBe("fresh,stale,check");
  model.sum;
  expect(states("sum", "top")).toBe("fresh,stale");
  expect(info("top")).toMatchObject({ runs: 1, hits: 1, causes: [] });
  expect([keysOf(info("top").dependsOn), info("top").dependsOn[0].model === model]).toEqual([
    "c,sign,sum",
    true,
  ]);
  expect(info("top").lastMs).toBeGreaterThan(0);
});

test("an equal result makes its readers fresh with no run", () => {
  const { model, info, states } = inspecting(new Diamond());
  seenBy(() => model.title);
  model.a = 2;
  expect([states("sign", "label", "title"), info("sign").runs, info("title").runs]).toEqual([
    "fresh,fresh,fresh",
    2,
    1,
  ]);
});

test("causes has every input whose change led to the run, and no other", () => {
  const { model, info } = inspecting(new Diamond());
  seenBy(() => model.top);
  model.set({ a: 2, b: 2, c: 2 });
  expect([keysOf(info("top").causes), keysOf(info("sum").causes)]).toEqual(["c,sum", "a,b"]);
  model.a = -1;
  expect(keysOf(info("top").causes)).toBe("sign,sum");
  runInAction(() => outside.set(1));
  expect(info("top").causes).toEqual([{ external: true }]);
});

test("only the part of a collection that was read makes a getter stale", () => {
  const { model, info, states } = inspecting(new Diamond());
  model.sum;
  model.data.unread++;
  expect(states("sum")).toBe("fresh");
  model.data.read++;
  expect([states("sum"), model.sum, keysOf(info("sum").causes)]).toEqual(["stale", 3, "data"]);
  refresh(model, "sum");
  expect([states("sum"), model.sum, info("sum").causes]).toEqual([
    "stale",
    3,
    [{ external: true }],
  ]);
});

test("untracked reads, and those of a computed in between, are not direct inputs", () => {
  class Indirect extends Model({ a: 1, b: 1, c: 1 }) {
    between = computed(() => this.b);
    get value() {
      return this.a + this.between.get() + untracked(() => this.c);
    }
  }
  const { model, info } = inspecting(new Indirect());
  model.value;
  expect(keysOf(info("value").dependsOn)).toBe("a");
});

test("a getter cached before inspection is unknown until it runs", () => {
  const model = new Diamond();
  model.sum;
  const { info, states } = inspecting(model);
  expect([model.sum, states("sum")]).toEqual([2, "unknown"]);
  expect([model.setB(2).sum, states("sum"), keysOf(info("sum").causes)]).toEqual([3, "fresh", "b"]);
});

test("models added later are covered, others are not, and staleness passes through those", () => {
  const other = new Diamond();
  class Board extends Model({ parts: field.list(Diamond) }) {
    get total() {
      return this.parts.reduce((sum, part) => sum + part.sum, other.sum);
    }
  }
  const { model, inspection, states } = inspecting(new Board());
  model.parts.push(new Diamond());
  model.total;
  other.b = 2;
  expect(states("total")).toBe("check");
  model.parts[0].b = 2;
  expect(inspection.events.flatMap((event) => (event.type === "write" ? event.path : []))).toEqual([
    "/parts/0",
    "/parts/0/b",
  ]);
  expect(inspection.getter(model.parts[0], "sum").state).toBe("stale");
});

test("events tell the story in order, as readable lines", () => {
  const { model, inspection } = inspecting(new Diamond());
  seenBy(() => model.label);
  const lines: string[] = [];
  logEvents(inspection, { sink: (line) => lines.push(line.replace(/[\d.]+ ms/, "… ms")) });
  transact("grow", () => (model.a = 2));
  expect(() => transact("oops", () => abandon(model.data.unread++))).toThrow();
  expect(lines).toEqual([
    "transaction grow",
    "write Diamond.a: 1 → 2",
    "invalidate Diamond.sign: stale",
    "invalidate Diamond.label: check",
    "recompute Diamond.sign in … ms, because of Diamond.a",
    "transaction oops",
    "write Diamond.data at /data/unread: 0 → 1",
    "rollback oops: abandoned",
  ]);
});

test("a line is formatted only when the condition holds", () => {
  const log = spyOnConsole("log");
  const { model, inspection } = inspecting(new (Model({ value: field.ref<unknown>(0) }))());
  const read = vi.fn(() => 1);
  const stop = logEvents(inspection, {
    when: (event) => event.type === "write" && event.newValue === 2,
  });
  model
    .setValue(Object.defineProperty({}, "costly", { get: read, enumerable: true }))
    .setValue(1)
    .setValue(2);
  stop();
  model.setValue(1).setValue(2);
  expect([log.mock.calls, read.mock.calls]).toEqual([[["write Model.value: 1 → 2"]], []]);
});

test("events are bounded, a failing subscriber harms nothing, and dispose detaches", () => {
  spyOnConsole("error");
  const { model, inspection } = inspecting(new Diamond(), { limit: 3 });
  inspection.subscribe(abandon);
  model.setA(2).setA(3).setA(4).setA(5);
  expect([model.a, inspection.events.map(({ id }) => id)]).toEqual([5, [6, 7, 8]]);
  inspection.dispose();
  model.a = 6;
  expect([inspection.events, probe]).toEqual([[], undefined]);
});

test("a getter and the one that it overrides are shown as one", () => {
  class Doubled extends Diamond {
    get sum() {
      return super.sum * 2 + this.c;
    }
  }
  const { model, inspection, info, states } = inspecting(new Doubled());
  model.sum;
  model.b = 2;
  expect([states("sum"), keysOf(info("sum").dependsOn)]).toEqual(["stale", "a,b,c,data"]);
  expect([model.sum, keysOf(info("sum").causes), info("sum").runs]).toEqual([7, "b", 2]);
  expect(inspection.events.filter(({ type }) => type === "recompute").length).toBe(2);
});

test("an input that is no longer read is dropped, and one that is newly read is no cause", () => {
  class Switch extends Model({ on: true, a: 1, b: 1 }) {
    get value() {
      return this.on ? this.a : this.b;
    }
  }
  const { model, info, states } = inspecting(new Switch());
  seenBy(() => model.b);
  model.value;
  expect(info("value").dependsOn).toBe(info("value").dependsOn);
  model.set({ on: false, b: 2 }).value;
  model.a = 2;
  expect([states("value"), keysOf(info("value").dependsOn), keysOf(info("value").causes)]).toEqual([
    "fresh",
    "b,on",
    "on",
  ]);
});

test("a getter that rests on an unknown one is not called fresh after a change", () => {
  const model = new Diamond();
  model.sign;
  const { states } = inspecting(model);
  expect([model.title, states("title")]).toEqual(["UP", "fresh"]);
  model.a = -1;
  expect(states("title")).toBe("unknown");
});

test("a listener may read the model", () => {
  const error = spyOnConsole("error");
  const { model, inspection, states } = inspecting(new Diamond());
  model.sum;
  const seen = new Set<number>();
  inspection.subscribe(() => seen.add(model.sum));
  model.b = 5;
  expect([seen, states("sum"), error.mock.calls]).toEqual([new Set([6]), "fresh", []]);
});
