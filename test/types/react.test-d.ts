import { field, Model, trackDirty, trackHistory, type Snapshot } from "mobx-settle";
import {
  PropertyGrid,
  useDirty,
  useField,
  useHistory,
  useValue,
  type FieldKey,
  type InputProps,
} from "mobx-settle/react";
import { createElement, type ComponentProps, type MouseEventHandler } from "react";
import { expectTypeOf, test } from "vitest";

class Item extends Model({
  price: 1,
  size: field<"S" | "L">("S", { oneOf: ["S", "L"] }),
  due: field.date(null),
}) {
  get cents(): number {
    return this.price * 100;
  }
  set cents(next) {
    this.price = next / 100;
  }
  discount(): void {}
}

const item = new Item();

test("useValue has the type of its function's result", () => {
  expectTypeOf(useValue(() => ({ price: item.price }))).toEqualTypeOf<{ price: number }>();
  // @ts-expect-error It takes a function.
  useValue(item.price);
});

test("useField takes fields and getters, and has their types", () => {
  expectTypeOf<FieldKey<Item>>().toEqualTypeOf<"price" | "size" | "due" | "cents">();
  expectTypeOf(useField(item, "due").value).toEqualTypeOf<Date | null>();
  expectTypeOf(useField(item, "cents", { locale: "de" }).value).toEqualTypeOf<number>();
  expectTypeOf(useField(item, "size").setValue).toEqualTypeOf<(value: "S" | "L") => void>();
  expectTypeOf(useField(item, "size").error).toEqualTypeOf<string | undefined>();
  // @ts-expect-error A method is not a field.
  useField(item, "discount");
  // @ts-expect-error A plain object is not a model.
  useField({ price: 1 }, "price");
});

test("a component can be generic in the model that it edits", () => {
  function useAnyField<Instance extends Item>(
    model: Instance,
    key: FieldKey<Instance>,
  ): InputProps {
    return useField(model, key).inputProps;
  }
  expectTypeOf(useAnyField(item, "price")).toEqualTypeOf<InputProps>();
});

test("inputProps fits an input, a select and a textarea", () => {
  expectTypeOf<InputProps>().toExtend<ComponentProps<"input">>();
  expectTypeOf<InputProps>().toExtend<ComponentProps<"select">>();
  expectTypeOf<InputProps>().toExtend<ComponentProps<"textarea">>();
});

test("the trackers' callbacks are click handlers", () => {
  const { reset, markClean, save } = useDirty(trackDirty(item));
  const { undo, redo, clear } = useHistory(trackHistory(item));
  const handlers: MouseEventHandler[] = [reset, markClean, undo, redo, clear];
  expectTypeOf(handlers).toBeArray();
  reset(item, "price");
  // @ts-expect-error Item has no such field.
  reset(item, "cost");
  const saved = save(async (snapshot) => snapshot);
  expectTypeOf(saved).toEqualTypeOf<Promise<Snapshot<Item>>>();
});

test("PropertyGrid takes a model, and a tracker of any class", () => {
  createElement(PropertyGrid, { model: item, dirty: trackDirty(item) });
  // @ts-expect-error It needs an instance.
  createElement(PropertyGrid, { model: Item });
});
