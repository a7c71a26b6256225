import { act, render, renderHook } from "@testing-library/react";
import { computed, observable, runInAction } from "mobx";
import { field, getSnapshot, Model, SettleError, transact } from "mobx-settle";
import { useValue } from "mobx-settle/react";
import { useCallback, useLayoutEffect, useState } from "react";
import { describe, expect, test } from "vitest";
import { failOnWarnings } from "./support.js";

failOnWarnings();

class Line extends Model({ quantity: 1 }) {}
class Cart extends Model({
  count: 1,
  name: "",
  tags: ["a"],
  notes: [{ text: "first" }, { text: "second" }],
  prices: new Map([["tea", 2]]),
  flags: new Set<string>(),
  lines: field.list(Line),
}) {}

function track(read) {
  const results: any[] = [];
  const { rerender } = renderHook(() => void results.push(useValue(() => read())));
  return { results, rerender };
}

test("renders again only when the result changes", () => {
  const cart = new Cart();
  const { results } = track(() => cart.count > 2);
  for (const count of [2, 3, 4]) act(() => void cart.setCount(count));
  act(() => void cart.setName("other"));
  expect(results).toEqual([false, true]);
});

test("follows the props that the function reads", () => {
  const [first, second] = [new Cart(), new Cart({ count: 5 })];
  const seen: number[] = [];
  const { rerender } = renderHook(({ cart }) => void seen.push(useValue(() => cart.count)), {
    initialProps: { cart: first },
  });
  rerender({ cart: second });
  act(() => void first.setCount(2));
  act(() => void second.setCount(6));
  expect(seen).toEqual([1, 5, 6]);
});

test("catches a write made between the render and the subscription", () => {
  const cart = new Cart();
  const outside = observable.box(0);
  const { result } = renderHook(() => {
    useLayoutEffect(() => {
      cart.count = 2;
      runInAction(() => outside.set(3));
    }, []);
    return [useValue(() => cart.count), useValue(() => outside.get())];
  });
  expect(result.current).toEqual([2, 3]);
});

test("sees a value change back, in a component that sets state while rendering", () => {
  const cart = new Cart();
  const read = () => cart.count;
  const { result } = renderHook(() => {
    const count = useValue(read);
    const [mirror, setMirror] = useState(count);
    if (mirror !== count) setMirror(count);
    return mirror;
  });
  act(() => void cart.setCount(2));
  act(() => void cart.setCount(1));
  expect(result.current).toBe(1);
});

test("never shows a state that was rolled back", () => {
  const cart = new Cart();
  const { results } = track(() => cart.count);
  const abandoned = () => {
    cart.count = 9;
    throw new Error("no");
  };
  act(() => expect(() => transact(abandoned)).toThrow("no"));
  expect(results).toEqual([1]);
});

test("refuses what is not a function", () => {
  expect(() => useValue(5 as any)).toThrow(SettleError);
  expect(() => useValue(5 as any)).toThrow("useValue(() => cart.total)");
});

describe("a fresh result", () => {
  test.each([
    ["object", (many) => ({ many })],
    ["array", (many) => [many, "x"]],
    ["nested data", (many) => [{ many, more: { at: new Date(0) } }]],
    ["Map", (many) => new Map([["many", many]])],
    ["Set", (many) => new Set([many])],
    ["Date", (many) => new Date(+many)],
  ])("%s with the same content keeps its identity", (_, make) => {
    const cart = new Cart();
    const { results, rerender } = track(() => make(cart.count > 2));
    act(() => void cart.setCount(2));
    expect(results).toHaveLength(1);
    rerender();
    expect(results[1]).toBe(results[0]);
    act(() => void cart.setCount(3));
    expect(results.slice(2)).toEqual([make(true)]);
  });

  test("that is never equal does not loop", () => {
    const cart = new Cart();
    const { results } = track(() => ({ url: new URL(`https://example.test/${cart.count}`) }));
    const afterMount = results.length;
    expect(afterMount).toBeLessThanOrEqual(2);
    act(() => void cart.setCount(2));
    expect(results.slice(afterMount).map(({ url }) => url.pathname)).toEqual(["/2"]);
  });

  test("may be cyclic", () => {
    const cart = new Cart();
    const { results } = track(() => {
      const ring: any = { many: cart.count > 2 };
      return (ring.self = ring);
    });
    act(() => void cart.setCount(2));
    act(() => void cart.setCount(3));
    expect(results.map((ring) => ring.self.many)).toEqual([false, true]);
  });
});

describe("a live collection", () => {
  test.each([
    ["tags", (cart) => cart.tags.push("b"), ["a", "b"]],
    ["prices", (cart) => cart.prices.set("tea", 3), new Map([["tea", 3]])],
    ["flags", (cart) => cart.flags.add("gift"), new Set(["gift"])],
    ["notes", (cart) => (cart.notes[1].text = "2nd"), [{ text: "first" }, { text: "2nd" }]],
  ])("%s comes as a new value after a change in place", (key, change, expected) => {
    const cart = new Cart();
    const { results } = track(() => cart[key]);
    act(() => void change(cart));
    expect(results).toHaveLength(2);
    expect(results[1]).toEqual(expected);
    expect(results[0]).toEqual(new Cart()[key]);
  });

  test("is followed inside a fresh result", () => {
    const cart = new Cart();
    const { results } = track(() => [{ tags: cart.tags }]);
    act(() => void cart.tags.push("b"));
    expect(results).toEqual([[{ tags: ["a"] }], [{ tags: ["a", "b"] }]]);
  });

  test("keeps the copies of items that only moved", () => {
    const cart = new Cart();
    const { results } = track(() => cart.notes);
    act(() => void cart.notes.unshift({ text: "new" }));
    expect(results[1][1]).toBe(results[0][0]);
  });

  test("holds the real models, and ignores edits in them", () => {
    const cart = new Cart({ lines: [{}] });
    const { results } = track(() => cart.lines);
    act(() => void cart.lines[0].setQuantity(2));
    expect(results).toHaveLength(1);
    expect(results[0][0]).toBe(cart.lines[0]);
  });

  test("refuses a write to its copy, which would be lost", () => {
    const cart = new Cart();
    const [notes] = track(() => cart.notes).results;
    expect(() => notes.push({})).toThrow(TypeError);
    expect(() => (notes[0].text = "")).toThrow(TypeError);
  });

  test("of MobX's own is followed too", () => {
    const store = observable({ list: [1], map: new Map(), set: new Set() });
    const { results } = track(() => [store.list, store.map, store.set, store]);
    act(() => runInAction(() => void store.list.push(2)));
    act(() => runInAction(() => void store.map.set(1, 2)));
    act(() => runInAction(() => void store.set.add(3)));
    expect(results).toHaveLength(4);
    expect(results[3].slice(0, 3)).toEqual([[1, 2], new Map([[1, 2]]), new Set([3])]);
    expect(results[3][3]).toBe(store);
  });
});

test("a snapshot, and an object with getters, are passed on as they are", () => {
  const cart = new Cart();
  let reads = 0;
  const lazy = {
    get costly() {
      return ++reads;
    },
  };
  const { results } = track(() => [getSnapshot(cart), lazy]);
  expect(results[0][0]).toBe(getSnapshot(cart));
  expect(results[0][1]).toBe(lazy);
  expect(reads).toBe(0);
});

describe("runs per change", () => {
  test("are one for a stable function, and two for an inline one", () => {
    const cart = new Cart();
    const runs = { stable: 0, inline: 0 };
    const stable = () => (runs.stable++, cart.count);
    renderHook(() => [useValue(stable), useValue(() => (runs.inline++, cart.count))]);
    Object.assign(runs, { stable: 0, inline: 0 });
    act(() => void cart.setCount(2));
    expect(runs).toEqual({ stable: 1, inline: 2 });
  });

  test("are one for a plain MobX computed, and none for a render", () => {
    const cart = new Cart();
    let runs = 0;
    const doubled = computed(() => (runs++, cart.count * 2));
    const { results, rerender } = track(() => doubled.get());
    runs = 0;
    rerender();
    expect(runs).toBe(0);
    act(() => void cart.setCount(2));
    expect([runs, results.at(-1)]).toEqual([1, 4]);
  });

  test("are none for a memoised function whose inputs stay", () => {
    const cart = new Cart();
    let runs = 0;
    const read = () => (runs++, cart.count);
    const { rerender } = renderHook(() => useValue(useCallback(() => read(), [])));
    runs = 0;
    rerender();
    expect(runs).toBe(0);
  });
});

test("a row whose item has gone does not throw before its parent removes it", () => {
  const cart = new Cart({ lines: [{}, { quantity: 2 }] });
  const Row = ({ index }) => <i>{useValue(() => cart.lines[index].quantity)}</i>;
  const List = () => useValue(() => cart.lines).map((_, at) => <Row key={at} index={at} />);
  const { container } = render(<List />);
  act(() => void cart.lines.shift());
  expect(container.textContent).toBe("2");
});
