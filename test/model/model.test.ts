import { inspect } from "node:util";
import { clone, field, fieldsOf, getSnapshot, Model, SettleError } from "mobx-settle";
import { describe, expect, test } from "vitest";
import { seenBy, spyOnConsole, thrownBy } from "../support/helpers";

class Box extends Model({ width: field(2, { min: 0 }), height: 3, tags: [] as string[] }) {
  get area() {
    return this.width * this.height;
  }
  set area(next) {
    this.width = next / this.height;
  }
  get half() {
    return this.area / 2;
  }
  grow(by: number) {
    this.width += by;
    this.height += by;
  }
}

test("assignment, generated setters and set all write", () => {
  const box = new Box({ height: 4 });
  box.width = 5;
  expect(box.area).toBe(20);
  expect(box.setWidth(6).setHeight(7).area).toBe(42);
  expect(box.set({ height: 2, area: 10 }).width).toBe(5);
});

test("instances share neither a default nor an input", () => {
  const input = { tags: ["a"] };
  const boxes = [new Box(input), new Box(input), new Box(), new Box()];
  boxes[0].tags.push("b");
  boxes[2].tags.push("c");
  expect([input, ...boxes].map(({ tags }) => tags.join())).toEqual(["a", "a,b", "a", "c", ""]);
});

test("a factory is called for each instance that needs it", () => {
  let next = 0;
  const Row = Model({ id: () => ++next });
  expect([new Row({ id: 9 }).id, new Row().id, new Row().id]).toEqual([9, 1, 2]);
});

test("an equal write does nothing: NaN, dates by time, and equals", () => {
  const sameText = (a: string, b: string) => a.toLowerCase() === b.toLowerCase();
  const model = new (Model({ n: NaN, at: new Date(5), name: field("a", { equals: sameText }) }))();
  const seen = seenBy(() => [model.n, model.at, model.name]);
  model.set({ n: NaN, at: new Date(5), name: "A" });
  expect([seen.length, model.name]).toEqual([1, "a"]);
});

test("overrides and super work at any depth", () => {
  class Cube extends Box.extend({ depth: 1, height: 10 }) {
    get area() {
      return super.area * this.depth;
    }
    set area(next) {
      super.area = next / this.depth;
    }
    grow(by: number) {
      super.grow(by);
      this.depth += by;
    }
  }
  class Padded extends Cube {
    get area() {
      return super.area + 1;
    }
    setWidth(width: number) {
      return super.setWidth(width + 1);
    }
  }
  const [cube, padded] = [new Cube({ depth: 2 }), new Padded()];
  const seen = seenBy(() => padded.half);
  padded.grow(1);
  cube.area = 100;
  expect([seen, cube.width, padded.setWidth(1).width, new Box().area]).toEqual([
    [10.5, 33.5, 22.5],
    5,
    2,
    6,
  ]);
  expect(fieldsOf(Padded).map(({ key }) => key)).toEqual(["width", "height", "tags", "depth"]);
});

test("a model has no members beyond the promised ones", () => {
  const names = [];
  for (let level = new Box(); level !== Object.prototype; level = Object.getPrototypeOf(level)) {
    names.push(...Object.getOwnPropertyNames(level).filter((name) => name !== "constructor"));
  }
  expect(names.sort().join(" ")).toBe(
    "area asOwner grow half height invariant set setHeight setTags setWidth tags toJSON width",
  );
});

test("JSON.stringify gives the snapshot, and Node prints the class and values", () => {
  const box = new Box({ tags: ["a"] });
  expect(JSON.stringify(box)).toBe('{"width":2,"height":3,"tags":["a"]}');
  expect(inspect(box)).toBe("Box { width: 2, height: 3, tags: [ 'a' ] }");
  class Ring extends Model({
    next: field.ref<unknown>(null),
    seen: new Map([["a", 1]]),
    at: new Date(0),
  }) {}
  const ring = new Ring();
  expect(inspect(ring.setNext(ring), { depth: null, breakLength: 200 })).toBe(
    "Ring { next: [Ring], seen: Map(1) { 'a' => 1 }, at: 1970-01-01T00:00:00.000Z }",
  );
});

test("declaring the same class again works, as hot reload does", () => {
  const declare = () => class Counter extends Model({ count: 0 }) {};
  expect([declare(), declare()].map((Counter) => new Counter().setCount(1).count)).toEqual([1, 1]);
});

test("a custom constructor passes its first argument on, or is told to", () => {
  class Good extends Box {
    constructor(
      values?: object,
      readonly owner = "nobody",
    ) {
      super(values);
    }
  }
  class Bad extends Box {
    constructor() {
      super();
    }
  }
  expect(clone(new Good({ width: 7 })).width).toBe(7);
  expect(() => clone(new Bad())).toThrow("The constructor of Bad dropped its first argument");
});

test.each<[string, () => unknown, string]>([
  [
    "an unknown key in the constructor",
    () => new Box({ widht: 1 } as never),
    'Box has no field "widht"',
  ],
  ["an unknown key in set", () => new Box().set({ widht: 1 } as never), '"widht"'],
  ["a getter with no setter in set", () => new Box().set({ half: 1 }), '"half"'],
  ["a model as the constructor's argument", () => new Box(new Box()), "use clone()"],
  ["a field named like a built-in", () => Model({ set: 1 }), '"set"'],
  ["a field named like an Object member", () => Model({ toString: 1 }), '"toString"'],
  ["a field named like a generated setter", () => Model({ x: 1, setX: 1 }), '"setX"'],
  ["a field named like an inherited getter", () => Box.extend({ area: 1 }), '"area"'],
  [
    "a method named like a field",
    () =>
      new (class extends Box {
        width() {}
      })(),
    '"width"',
  ],
  [
    "a misspelt option",
    () => Model({ x: field(1, { minimum: 1 } as never) }),
    'no option "minimum"',
  ],
  [
    "bounds in the wrong order",
    () => Model({ x: field(1, { min: 2, max: 1 }) }),
    "a min that is at most its max",
  ],
  ["a model as a default", () => Model({ box: new Box() }), "field.child"],
  [
    "a list of something else",
    () => new (Model({ x: field.list(class Plain {}) }))({ x: [{}] }),
    "cannot own function Plain",
  ],
  ["something else for a model", () => getSnapshot({} as never), "getSnapshot() got {}"],
])("%s is an error that says so", (_, run, message) => {
  const error = thrownBy(run);
  expect(error).toBeInstanceOf(SettleError);
  expect(error.message).toContain(message);
});

describe("a class field that shadows a model field", () => {
  const declare = () =>
    class Shadow extends Box {
      width = 5;
    };
  const message = 'Shadow has a class field "width"';

  test.each<[string, (box: Box) => unknown]>([
    ["a getter", (box) => box.area],
    ["a method", (box) => box.grow(1)],
    ["a write", (box) => (box.height = 1)],
    ["a snapshot", (box) => JSON.stringify(box)],
    ["the next instance", (box) => new (box.constructor as typeof Box)()],
  ])("is reported by %s", async (_, use) => {
    spyOnConsole("error");
    const box = new (declare())();
    expect(() => use(box)).toThrow(message);
    await null;
  });

  test("is logged even if nothing else is used", async () => {
    const error = spyOnConsole("error");
    new (declare())();
    await null;
    expect(String(error.mock.calls[0][1])).toContain(message);
  });
});

test("a shadowing field is reported even after a busy constructor", async () => {
  spyOnConsole("error");
  class Busy extends Box {
    constructor() {
      super();
      for (let times = 0; times < 100; times++) this.height++;
    }
  }
  const box = new (class extends Busy {
    width = 5;
  })();
  await null;
  expect(() => box.area).toThrow('class field "width"');
});

test("assertion libraries compare models by their fields", () => {
  expect(new Box({ tags: ["a"] })).toEqual(new Box({ tags: ["a"] }));
  expect(new Box({ tags: ["a"] })).not.toEqual(new Box());
});

test("`super` reads and writes a field, under the rules of the instance's class", () => {
  class Wide extends Model({ width: 2, height: 3 }) {
    get double() {
      return super.width * 2;
    }
    widen(width: number) {
      super.width = width;
    }
  }
  class Bounded extends Wide.extend({ width: field(4, { max: 9 }) }) {}
  const [wide, bounded] = [new Wide(), new Bounded()];
  const seen = seenBy(() => wide.double);
  wide.widen(10);
  expect([seen, bounded.double, { ...wide }]).toEqual([[4, 20], 8, { width: 10, height: 3 }]);
  expect(() => bounded.widen(10)).toThrow("must be at most 9");
});
