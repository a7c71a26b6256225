import { ArrayNode } from "../collections/array.js";
import { afterGetter, batch } from "../core/batch.js";
import type { Cell } from "../core/cell.js";
import { fail, show } from "../core/errors.js";
import { readCell } from "../core/getter-cache.js";
import { readField } from "../core/model-node.js";
import { nodeOf, type Node } from "../core/node.js";
import { cellOf, Fold, type Folding, type Owner } from "./fold.js";

export interface Recipe<Item, Value, Result> extends Folding<Item, Value> {
  /** For one list: turns each fold of it into the result. With no owner, it is called only once. */
  finisher(owner?: Owner): (fold: { value: Value } | undefined) => Result;
}

export function checkFunction(given: unknown, maker: string): void {
  if (typeof given !== "function") fail(`${maker}() got ${show(given)}. Pass it a function.`);
}

/** The function that users call. Its caches go with their lists, or with itself. */
export function overLists<Item, Value, Result>(
  maker: string,
  recipe: Recipe<Item, Value, Result>,
): (items: readonly Item[]) => Result {
  const caches = new WeakMap<Node, Cell[]>();

  function cache(list: ArrayNode, isField: boolean): Cell {
    const { owner: node, field } = list;
    const owner = {
      node,
      name: `${maker} of ${node.shape.name}.${field.key}`,
      tally: { size: 0, reads: 0 },
    };
    const fold = new Fold<Item, Value>(owner, {
      combine: recipe.combine,
      ofItems(items, previous) {
        owner.tally.reads += items.length;
        return recipe.ofItems(items, previous);
      },
    });
    const finish = recipe.finisher(owner);
    let version = -1;
    return cellOf(owner, () => {
      const now = isField ? nodeOf(readField(node, field)) : list;
      if (now instanceof ArrayNode && now !== list) [list, version] = [now, -1];
      list.observe();
      if (version !== list.version) fold.setItems(list.items as Item[]);
      version = list.version;
      owner.tally.size = list.length;
      return finish(fold.read());
    });
  }

  return (items) => {
    const list = nodeOf(items);
    if (!(list instanceof ArrayNode)) {
      if (!Array.isArray(items))
        fail(`The function from ${maker}() got ${show(items)}. Pass it an array.`);
      return recipe.finisher()(
        items.length ? { value: recipe.ofItems(items, undefined) } : undefined,
      );
    }
    // Kept by field, so that an array which is assigned in place of another takes over its parts.
    const isField = list.parent === list.owner;
    if (isField) readField(list.owner, list.field);
    const key = isField ? list.owner : list;
    if (!caches.has(key)) caches.set(key, []);
    try {
      return readCell((caches.get(key)![list.field.index] ??= cache(list, isField))) as Result;
    } finally {
      if (batch.hasGetterRun) afterGetter();
    }
  };
}
