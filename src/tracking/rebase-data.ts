// The part of rebase.ts that needs no knowledge of models.
import { setOwn } from "../collections/object.js";
import { isPlainObject, isSameData, MAX_DEPTH } from "../collections/plain-data.js";
import { align, match, staying } from "./align.js";

export type Data = Record<string, unknown>;
export type Three<Each> = [base: Each, mine: Each, theirs: Each];

export function entry(data: unknown, key: string): unknown {
  return isPlainObject(data) && Object.hasOwn(data, key) ? data[key] : undefined;
}

export function byKey(
  sides: Three<unknown>,
  merge: (parts: Three<unknown>, key: string) => unknown,
): Data {
  const result = {};
  for (const key of Object.keys({ ...(sides[2] as Data), ...(sides[1] as Data) })) {
    const value = merge(sides.map((side) => entry(side, key)) as Three<unknown>, key);
    if (value !== undefined) setOwn(result, key, value);
  }
  return result;
}

export function pick([base, mine, theirs]: Three<unknown>): unknown {
  return isSameData(base, mine) ? theirs : mine;
}

/** Items with no name are known by their text, or else by the item whose place they took. */
export function alignedNames(lists: Three<unknown[]>): Three<string[]> {
  const sides = lists.map((list) => list.map((item) => JSON.stringify(item)));
  const base = sides[0]!;
  return sides.map((texts) => {
    const repeats = new Map<string, number>();
    return match(base, texts, align(base, texts), true).sources.map((source, index) => {
      if (source >= 0) return `${source}`;
      const text = texts[index]!;
      repeats.set(text, (repeats.get(text) ?? 0) + 1);
      return `${repeats.get(text)} ${text}`;
    });
  }) as Three<string[]>;
}

export function mergeList(
  lists: Three<unknown[]>,
  names: Three<string[]>,
  merge: (items: Three<unknown>) => unknown,
): unknown[] {
  const items = names.map(
    (side, index) => new Map(side.map((name, at) => [name, lists[index]![at]])),
  );
  return mergeOrder(...names)
    .map((name) => merge(items.map((side) => side.get(name)) as Three<unknown>))
    .filter((item) => item !== undefined);
}

export function mergeData(sides: Three<unknown>, isSet = false, depth = 0): unknown {
  const [base, mine, theirs] = sides;
  if (isSameData(base, mine) || isSameData(base, theirs) || depth > MAX_DEPTH) return pick(sides);
  const deeper = (parts: Three<unknown>): unknown => mergeData(parts, false, depth + 1);
  if (isPlainObject(mine) && isPlainObject(theirs)) return byKey(sides, deeper);
  if (!Array.isArray(mine) || !Array.isArray(theirs)) return mine;
  const lists: Three<unknown[]> = [Array.isArray(base) ? base : [], mine, theirs];
  if (!isSet) return mergeList(lists, alignedNames(lists), deeper);
  return mergeList(
    lists,
    lists.map((list) => list.map((item) => JSON.stringify(item))) as Three<string[]>,
    pick,
  );
}

/** Every name of theirs or mine, in their order, with those that I have put somewhere put there. */
function mergeOrder(base: string[], mine: string[], theirs: string[]): string[] {
  const [stays, present] = [staying(base, mine), new Set(theirs)];
  const isAnchor = (name: string): boolean => stays.has(name) && present.has(name);
  const lastStaying = mine.findLastIndex((name) => stays.has(name));
  const following = new Map<string | undefined, string[]>();
  let anchor: string | undefined;
  const placed = mine.slice(0, lastStaying + 1);
  for (const name of placed) {
    if (isAnchor(name)) anchor = name;
    else if (!following.get(anchor)?.push(name)) following.set(anchor, [name]);
  }
  const isMine = new Set(mine);
  return [undefined, ...theirs.filter((name) => !isMine.has(name) || isAnchor(name))]
    .flatMap((name) => [name, ...(following.get(name) ?? [])])
    .slice(1)
    .concat(mine.slice(lastStaying + 1)) as string[];
}
