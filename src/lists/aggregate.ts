import { checkFunction, overLists } from "./cached.js";

/**
 * Makes a function that folds a model's array, and after an edit reads only the items near it.
 * `combine` must be associative, and must not change its arguments.
 *
 * @example const netOf = aggregate((line: Line) => line.net, (a, b) => a + b, 0);
 */
export function aggregate<Item, Value>(
  of: (item: Item) => Value,
  combine: (left: Value, right: Value) => Value,
  empty: Value,
): (items: readonly Item[]) => Value {
  for (const given of [of, combine]) checkFunction(given, "aggregate");
  return overLists<Item, Value, Value>("aggregate", {
    combine,
    ofItems(items) {
      let value = of(items[0]!);
      for (let at = 1; at < items.length; at++) value = combine(value, of(items[at]!));
      return value;
    },
    finisher: () => (fold) => (fold ? combine(empty, fold.value) : empty),
  });
}
