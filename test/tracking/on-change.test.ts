import { onChange, runInAction, transact } from "mobx-settle";
import { expect, test } from "vitest";
import { abandon, eventsOf, spyOnConsole } from "../support/helpers";
import { Address, Line, orderOf } from "../support/order";

test("an event names its transaction, and has the deepest paths both ways", () => {
  const order = orderOf("a", "b");
  const [events, ofLine] = [eventsOf(order), eventsOf(order.lines[1])];
  transact("edit", () => {
    order.lines[1].quantity = 2;
    order.lines.shift();
    order.settings = { theme: "light", sizes: [1, 3] };
  });
  expect(events).toEqual([
    {
      name: "edit",
      patches: [
        { op: "remove", path: "/lines/0" },
        { op: "replace", path: "/lines/0/quantity", value: 2 },
        { op: "replace", path: "/settings/sizes/1", value: 3 },
      ],
      inversePatches: [
        { op: "replace", path: "/settings/sizes/1", value: 2 },
        { op: "replace", path: "/lines/0/quantity", value: 1 },
        { op: "add", path: "/lines/0", value: { id: "a", quantity: 1, tags: [] } },
      ],
    },
  ]);
  expect(ofLine[0].patches).toEqual([{ op: "replace", path: "/quantity", value: 2 }]);
});

test("runInAction makes one event, named after the first transaction that was kept", () => {
  const order = orderOf();
  const events = eventsOf(order);
  runInAction(() => {
    expect(() => transact("lost", () => abandon(order.setTitle("x")))).toThrow();
    order.setTitle("a").setTitle("b");
  });
  expect(events).toMatchObject([
    { name: "Order.title", patches: [{ value: "b" }], inversePatches: [{ value: "" }] },
  ]);
});

test("a nil change is no event, but an equal model in another's place is", () => {
  const order = orderOf("a", "b");
  const events = eventsOf(order);
  transact(() => {
    order.setTitle("x").setTitle("").setSelected("a");
    order.lines.reverse().reverse();
    order.lines = [...order.lines];
    order.settings = { sizes: [1, 2], theme: "light" };
  });
  expect(events).toEqual([]);
  order.address = new Address();
  expect(events[0].patches).toEqual([
    { op: "replace", path: "/address", value: { city: "", zip: "" } },
  ]);
});

test("filtering or moving in a long list names only the items concerned", () => {
  const order = orderOf(...Array.from({ length: 1000 }, (_, n) => `${n}`));
  const events = eventsOf(order);
  order.lines = order.lines.filter(({ id }) => id !== "10" && id !== "900");
  transact(() => order.lines.push(order.lines.shift()!));
  order.lines[500].quantity = 2;
  expect(events.map(({ patches }) => patches.map(({ op, path }) => `${op} ${path}`))).toEqual([
    ["remove /lines/10", "remove /lines/899"],
    ["remove /lines/0", "add /lines/997"],
    ["replace /lines/500/quantity"],
  ]);
});

test("a listener's write is reported after its cause, to every listener", () => {
  const order = orderOf();
  onChange(order, () => order.title === "a" && order.setTitle("b"));
  const events = eventsOf(order);
  order.title = "a";
  expect(events).toMatchObject([{ patches: [{ value: "a" }] }, { patches: [{ value: "b" }] }]);
});

test("a listener that throws, or never stops writing, harms nothing else", () => {
  const error = spyOnConsole("error");
  const order = orderOf();
  const stopThrowing = onChange(order, abandon);
  const events = eventsOf(order);
  order.title = "a";
  expect([order.title, events.length, error.mock.calls.length]).toEqual(["a", 1, 1]);
  stopThrowing();
  const stopLooping = onChange(order, () => (order.title += "!"));
  order.title = "b";
  expect(String(error.mock.calls[1][1])).toContain("100 rounds");
  stopLooping();
  order.title = "c";
  expect(events.at(-1)!.patches).toMatchObject([{ value: "c" }]);
});

test("a listener hears only of the time and the tree that it listens to", () => {
  const order = orderOf("a");
  const heard: unknown[] = [];
  let stop = () => {};
  transact(() => {
    order.title = "before";
    stop = onChange(order, ({ patches }) => heard.push(patches.map(({ op }) => op)));
    order.lines.push(new Line());
  });
  order.lines.shift()!.quantity = 5;
  transact(() => stop(order.setTitle("after")));
  expect(heard).toEqual([["add"], ["remove"]]);
});
