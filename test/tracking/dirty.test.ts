import { clone, field, getSnapshot, Model, parentOf, trackDirty, transact } from "mobx-settle";
import { describe, expect, test } from "vitest";
import { abandon, seenBy } from "../support/helpers";
import { Address, Circle, Group, idsOf, Line, Order, orderOf } from "../support/order";

test.each<[string, (order: Order) => unknown, string[]]>([
  ["a field of an item", (order) => (order.lines[1].quantity = 2), ["/lines/1/quantity"]],
  ["nested data", (order) => (order.settings.sizes[1] = 5), ["/settings/sizes/1"]],
  ["a new key", (order) => order.byName.set("x", new Line()), ["/byName/x"]],
  ["a gained item", (order) => order.lines.unshift(new Line()), ["/lines"]],
  ["a replaced item", (order) => (order.lines[0] = new Line()), ["/lines"]],
  ["moved values", (order) => order.settings.sizes.reverse(), ["/settings/sizes"]],
  [
    "an item that was moved and edited",
    (order) => order.lines.reverse()[0].setQuantity(2),
    ["/lines", "/lines/0/quantity"],
  ],
  ["another child", (order) => (order.address = new Address({ zip: "1" })), ["/address/zip"]],
  ["equal models in place of the old", (order) => (order.lines = order.lines.map(clone)), []],
  [
    "an edit among equal models",
    (order) => (order.lines = order.lines.map(clone))[1].setQuantity(2),
    ["/lines/1/quantity"],
  ],
  [
    "an edit after a filter",
    (order) => (order.lines = order.lines.slice(1))[1].setQuantity(2),
    ["/lines", "/lines/1/quantity"],
  ],
  ["a value changed back", (order) => order.setTitle("x").setTitle(""), []],
  ["a member toggled off and on", ({ labels }) => labels.delete("a") && labels.add("a"), []],
  ["a transient field", (order) => (order.selected = "a"), []],
])("paths after %s", (_, change, paths) => {
  const order = orderOf("a", "b", "c").setLabels(new Set(["a", "b"]));
  const before = getSnapshot(order);
  const dirty = trackDirty(order);
  change(order);
  expect([dirty.paths, dirty.isDirty, dirty.patch.length > 0]).toEqual([
    paths,
    paths.length > 0,
    paths.length > 0,
  ]);
  dirty.reset();
  expect([getSnapshot(order), dirty.isDirty]).toEqual([before, false]);
});

test("codecs and equals decide what counts as the same value", () => {
  const model = new (Model({
    link: field(new URL("https://a.example"), {
      codec: { encode: String, decode: (text: string) => new URL(text) },
    }),
    name: field("a", { equals: (a, b) => a.toLowerCase() === b.toLowerCase() }),
  }))();
  const dirty = trackDirty(model);
  model.setLink(new URL("https://a.example")).setName("b").setName("A");
  expect(dirty.isDirty).toBe(false);
});

test("isDirtyAt follows the item, and wakes only the reader of what changed", () => {
  const order = orderOf("a", "b");
  const [a, b] = order.lines;
  const dirty = trackDirty(order);
  const seen = [
    seenBy(() => dirty.isDirtyAt(a, "quantity")),
    seenBy(() => dirty.isDirtyAt(a, "id")),
    seenBy(() => dirty.isDirtyAt(b)),
  ];
  a.quantity = 2;
  order.lines.reverse();
  dirty.markClean();
  expect(seen).toEqual([[false, true, false], [false], [false]]);
  expect(() => dirty.isDirtyAt(a, "cost" as never)).toThrow('no field "cost"');
});

test("a new item is dirty all over, and a new child is compared with the one it replaced", () => {
  const order = orderOf();
  const dirty = trackDirty(order);
  order.lines.push(new Line());
  order.address = new Address({ zip: "1" });
  expect([
    dirty.isDirtyAt(order.lines[0], "id"),
    dirty.isDirtyAt(order.address, "zip"),
    dirty.isDirtyAt(order.address, "city"),
  ]).toEqual([true, true, false]);
  dirty.reset(order.address, "zip");
  expect(dirty.paths).toEqual(["/lines"]);
  expect([dirty.canReset(order.address), dirty.canReset(order.lines[0])]).toEqual([true, false]);
  expect(() => dirty.reset(order.lines[0], "id")).toThrow("not in the baseline");
});

test("reset reverts one field or one model, and brings back the same instances", () => {
  const order = orderOf("a", "b");
  const [a, b] = order.lines;
  const dirty = trackDirty(order);
  order.title = "x";
  a.set({ quantity: 2, id: "A" });
  order.lines.pop()!.tags.push("edited while away");
  dirty.reset(a, "id");
  expect([a.id, a.quantity]).toEqual(["a", 2]);
  dirty.reset(order, "lines");
  expect([order.lines[1] === b, b.tags, a.quantity, dirty.paths]).toEqual([
    true,
    [],
    1,
    ["/title"],
  ]);
});

test("reset takes an item back from a new group, and copies one that lives in another tree", () => {
  const [root, other] = [new Group({ shapes: [new Circle(), new Circle()] }), new Group()];
  const [grouped, given] = root.shapes as Circle[];
  const dirty = trackDirty(root);
  transact(() => (root.shapes[0] = new Group({ shapes: [grouped] })));
  other.shapes.push(root.shapes.pop()!);
  given.radius = 9;
  dirty.reset();
  expect([root.shapes[0] === grouped, parentOf(given) === other, given.radius]).toEqual([
    true,
    true,
    9,
  ]);
  expect([(root.shapes[1] as Circle).radius, dirty.isDirty]).toEqual([1, false]);
});

test("delayed writes count, and markClean is rolled back with its transaction", () => {
  const model = new (Model({ n: 0 }, { coalesce: true }))();
  const dirty = trackDirty(model);
  model.n = 1;
  expect(() => transact(() => abandon(dirty.markClean(model.setN(2))))).toThrow();
  expect(dirty.patch).toEqual([{ op: "replace", path: "/n", value: 1 }]);
  dirty.dispose();
  expect([model.setN(3).n, dirty.isDirty]).toEqual([3, false]);
});

describe("save", () => {
  function slowSave(dirty: ReturnType<typeof trackDirty>) {
    let finish = (_: unknown) => {};
    const done = dirty.save(() => new Promise((resolve) => (finish = resolve)));
    return (outcome?: unknown) => (finish(outcome), done);
  }

  test("makes what was sent the baseline, so edits made meanwhile stay dirty", async () => {
    const order = orderOf("a");
    const dirty = trackDirty(order);
    order.setTitle("sent").lines.push(new Line({ id: "b" }));
    const finish = slowSave(dirty);
    order.title = "";
    expect(await finish("receipt")).toBe("receipt");
    expect([order.title, dirty.paths]).toEqual(["", ["/title"]]);
    dirty.reset();
    expect([order.title, idsOf(order.lines)]).toEqual(["sent", "ab"]);
  });

  test("changes nothing when it fails", async () => {
    const order = orderOf();
    const dirty = trackDirty(order);
    order.title = "x";
    await expect(dirty.save(async ({ title }) => abandon(title))).rejects.toThrow("abandoned");
    expect(dirty.paths).toEqual(["/title"]);
  });

  test("that ends late does not displace a later one", async () => {
    const order = orderOf();
    const dirty = trackDirty(order);
    const first = slowSave(dirty);
    order.title = "second";
    await slowSave(dirty)();
    await first();
    expect(dirty.isDirty).toBe(false);
  });
});

test("a new model is compared with the one that had its key", () => {
  const order = orderOf("a", "b");
  const dirty = trackDirty(order);
  order.lines = [new Line({ id: "c" }), new Line({ id: "b", quantity: 2 }), new Line({ id: "a" })];
  expect(
    order.lines.map((line) => [dirty.isDirtyAt(line, "id"), dirty.isDirtyAt(line)].join()),
  ).toEqual(["true,true", "false,true", "false,false"]);
});
