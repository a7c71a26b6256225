import { fail } from "../core/errors.js";
import { checkFunction, overLists } from "./cached.js";
import { batching, inListOrder, Turnover, type Entry } from "./entries.js";
import { Ordered } from "./ordered.js";

function refuse(): never {
  fail("The result of groupBy() is read-only. Change the list, or work on new Map(result).");
}

const READ_ONLY = { set: { value: refuse }, delete: { value: refuse }, clear: { value: refuse } };

/**
 * Makes a function that groups a model's array, and after an edit reads only the items near it. The
 * groups are frozen, in the list's order, and one that a change does not touch stays the same array.
 *
 * @example const byRate = groupBy((line: Line) => line.taxRate);
 */
export function groupBy<Item, Key>(
  keyOf: (item: Item) => Key,
): (items: readonly Item[]) => ReadonlyMap<Key, readonly Item[]> {
  checkFunction(keyOf, "groupBy");
  return overLists("groupBy", {
    ...batching(keyOf, Object.is),
    finisher() {
      const turnover = new Turnover();
      const groups = new Map<unknown, Ordered>();
      let result: Map<unknown, readonly unknown[]> | undefined;
      return (fold) => {
        const changes = new Map<unknown, { gone: Entry[]; come: Entry[] }>();
        const turned = turnover.take(fold?.value ?? []);
        for (const side of ["gone", "come"] as const) {
          for (const entry of turned[side]) {
            if (!changes.has(entry.key)) changes.set(entry.key, { gone: [], come: [] });
            changes.get(entry.key)![side].push(entry);
          }
        }
        for (const [key, { gone, come }] of changes) {
          const group = groups.get(key) ?? new Ordered(inListOrder);
          group.replace(gone, come);
          if (group.entries.length) groups.set(key, group);
          else groups.delete(key);
        }
        const sorted = [...groups].sort(([, a], [, b]) =>
          inListOrder(a.entries[0]!, b.entries[0]!),
        );
        const old = [...(result?.values() ?? [])];
        if (
          !result ||
          old.length !== sorted.length ||
          sorted.some(([, group], at) => group.result !== old[at])
        ) {
          result = Object.defineProperties(
            new Map(sorted.map(([key, group]) => [key, group.result])),
            READ_ONLY,
          );
        }
        return result as never;
      };
    },
  });
}
