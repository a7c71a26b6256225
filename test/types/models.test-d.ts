import {
  clone,
  draft,
  field,
  fromSnapshot,
  getSnapshot,
  Model,
  refresh,
  trackDirty,
  transact,
} from "mobx-settle";
import { watch } from "mobx-settle/inspect";
import { expectTypeOf, test } from "vitest";
import { z } from "zod";

export class Box extends Model({
  width: field(2, { min: 0 }),
  height: 3,
  tags: [] as string[],
  note: field<string | null>(null),
  depth: field(0, { nullable: true }),
  id: () => "made",
  serial: field(() => 1),
  open: false,
}) {
  static unit = "cm";
  get area() {
    return this.width * this.height;
  }
  set area(next) {
    this.width = next / this.height;
  }
  square(side: number) {
    return this.set({ width: side, height: side }).setOpen(true);
  }
}

export class Cube extends Box.extend({ colour: "red", size: field(1, { readonly: true }) }) {
  override get area() {
    return super.area * 6;
  }
  resize(size: number) {
    this.asOwner((self) => {
      self.size = size;
      self.width = self.area;
    });
  }
}

export class Frame extends Model({
  width: field(1, { readonly: true }),
  marks: field([{ at: 1 }], { readonly: true }),
  title: "",
}) {
  mark(at: number) {
    return this.asOwner((self) => {
      self.width = at;
      return self.marks.push({ at });
    });
  }
}

export class Branch extends Model({
  name: "",
  children: field.list(() => Branch, { key: "name" }),
  next: field.child(() => Branch, { nullable: true }),
}) {
  get count(): number {
    return this.children.reduce((sum, child) => sum + child.count, 1);
  }
}

class Circle extends Model({ radius: 1 }) {}
export class Group extends Model({
  shapes: field.list(() => ({ circle: Circle, group: Group })),
}) {}
export class Layer extends Model({ shapes: field.map({ circle: Circle, layer: () => Layer }) }) {}

test("fields take their types from the defaults", () => {
  const box = new Box({ height: 4 });
  expectTypeOf(box.width).toEqualTypeOf<number>();
  expectTypeOf(box.tags).toEqualTypeOf<string[]>();
  expectTypeOf(box.note).toEqualTypeOf<string | null>();
  expectTypeOf(box.depth).toEqualTypeOf<number | null>();
  expectTypeOf(box.id).toEqualTypeOf<string>();
  expectTypeOf(box.serial).toEqualTypeOf<number>();
  expectTypeOf(box.open).toEqualTypeOf<boolean>();
  expectTypeOf(box.setWidth(1).set({ area: 2 })).toEqualTypeOf<Box>();
  expectTypeOf(transact(() => 1)).toEqualTypeOf<number>();
});

test("a wrong value or an unknown key does not compile", () => {
  const box = new Box();
  // @ts-expect-error -- wrong type
  box.width = "1";
  // @ts-expect-error -- wrong type
  box.setWidth("1");
  // @ts-expect-error -- wrong type
  box.set({ width: "1" });
  // @ts-expect-error -- unknown key
  box.set({ widht: 1 });
  // @ts-expect-error -- unknown key
  new Box({ widht: 1 });
  // @ts-expect-error -- wrong type
  new Box({ width: "1" });
  // @ts-expect-error -- a bound of another type
  field(1, { min: "a" });
  // @ts-expect-error -- unknown option
  field(1, { minimum: 0 });
  // @ts-expect-error -- unknown option
  field.list(Circle, { key: "radius", keyed: true });
  // @ts-expect-error -- a schema for another type
  field(1, { schema: z.string() });
  // @ts-expect-error -- unknown getter
  refresh(box, "volume");
});

test("only the owner writes a readonly field", () => {
  const frame = new Frame({ width: 2 });
  // @ts-expect-error -- readonly
  frame.width = 1;
  // @ts-expect-error -- readonly
  frame.set({ width: 1 });
  // @ts-expect-error -- no generated setter
  frame.setWidth(1);
  // @ts-expect-error -- readonly in place
  frame.marks.push({ at: 1 });
  // @ts-expect-error -- readonly in place
  frame.marks[0]!.at = 2;
  // @ts-expect-error -- protected
  frame.asOwner(() => {});
  // @ts-expect-error -- readonly, added by extend
  new Cube().set({ size: 1 });
  expectTypeOf(frame.mark(1)).toEqualTypeOf<number>();
});

test("extend keeps fields, getters and statics", () => {
  const cube = new Cube({ width: 1, colour: "blue" });
  expectTypeOf(cube.setWidth(1).setColour("red")).toEqualTypeOf<Cube>();
  expectTypeOf(cube).toExtend<Box>();
  expectTypeOf(Cube.unit).toEqualTypeOf<string>();
  class Die extends Cube.extend({ pips: 6 }) {}
  expectTypeOf(new Die({ width: 1, colour: "", pips: 1 }).area).toEqualTypeOf<number>();
  // @ts-expect-error -- unknown key
  new Die({ faces: 1 });
});

test("recursive models and unions need no cast", () => {
  const tree = new Branch({ children: [{ name: "a", children: [new Branch()] }] });
  expectTypeOf(tree.children).toEqualTypeOf<Branch[]>();
  expectTypeOf(tree.next).toEqualTypeOf<Branch | null>();
  const group = new Group({ shapes: [{ $type: "circle", radius: 2 }, new Group()] });
  expectTypeOf(group.shapes).toEqualTypeOf<(Circle | Group)[]>();
  expectTypeOf(new Layer().shapes).toEqualTypeOf<Map<string, Circle | Layer>>();
  // @ts-expect-error -- unknown tag
  new Group({ shapes: [{ $type: "square" }] });
  // @ts-expect-error -- wrong type, deep down
  new Branch({ children: [{ name: 1 }] });
});

test("options see the type of the value", () => {
  class Price extends Model({
    amount: field(1, { check: (value) => value > 0 || "must be positive" }),
    email: field("a@b.example", { schema: z.email() }),
    size: field<"s" | "m">("s", { oneOf: ["s", "m"] }),
    due: field.date(null, { check: (date) => date.getDay() > 0 || "must not be a Sunday" }),
    made: field.date(() => new Date()),
    link: field(new URL("https://a.example"), {
      codec: { encode: (url) => url.href, decode: (text: string) => new URL(text) },
    }),
    parts: field.list(Circle, {
      check: (parts: readonly Circle[]) => parts.length < 9 || "is full",
    }),
    picked: field.ref<Circle | null>(null),
  }) {}
  const price = new Price();
  expectTypeOf(price.size).toEqualTypeOf<"s" | "m">();
  expectTypeOf(price.email).toEqualTypeOf<string>();
  expectTypeOf(price.due).toEqualTypeOf<Date | null>();
  expectTypeOf(price.made).toEqualTypeOf<Date>();
  expectTypeOf(price.picked).toEqualTypeOf<Circle | null>();
  const snapshot = getSnapshot(price);
  expectTypeOf(snapshot.due).toEqualTypeOf<string | null>();
  expectTypeOf(snapshot.parts[0]!.radius).toEqualTypeOf<number>();
  expectTypeOf(snapshot).not.toHaveProperty("picked");
});

test("free functions keep the class", () => {
  expectTypeOf(fromSnapshot(Cube, {})).toEqualTypeOf<Cube>();
  expectTypeOf(clone(draft(new Branch()))).toEqualTypeOf<Branch>();
  expectTypeOf(getSnapshot(new Cube()).colour).toEqualTypeOf<string>();
  expectTypeOf(getSnapshot(new Branch()).children[0]!.name).toEqualTypeOf<string>();
  expectTypeOf(trackDirty(new Box()).save(async ({ width }) => width)).toEqualTypeOf<
    Promise<number>
  >();
  watch(Box, "width", ({ model, newValue }) => {
    expectTypeOf(model).toEqualTypeOf<Box>();
    expectTypeOf(newValue).toEqualTypeOf<number>();
  });
});

test("set works on a union of models", () => {
  class Tall extends Box.extend({ floors: 1 }) {}
  const shape = new Tall() as Tall | Cube;
  expectTypeOf(shape.set({ width: 1 }).setHeight(1)).toEqualTypeOf<Tall | Cube>();
  // @ts-expect-error -- only one of them has it
  shape.set({ floors: 1 });
});

export const Point = Model({ x: 0 });
export const origin = new Point();

test("set takes a Partial, inside a class too", () => {
  class Editable extends Frame {
    update(values: Partial<{ title: string }>) {
      return this.set(values);
    }
  }
  expectTypeOf(new Editable().update({})).toEqualTypeOf<Editable>();
  expectTypeOf(new Box().set({} as Partial<{ width: number; area: number }>)).toEqualTypeOf<Box>();
});

test("a schema gives the type where the default cannot", () => {
  const form = new (Model({
    names: field([], { schema: z.array(z.string()) }),
    note: field(null, { schema: z.string().nullable() }),
  }))();
  expectTypeOf(form.names).toEqualTypeOf<string[]>();
  expectTypeOf(form.note).toEqualTypeOf<string | null>();
});
