// A three-way merge of snapshots, for state that arrives whole and so has no instances to follow.
// Where both sides changed one place, `mine` wins. What is malformed in `theirs` is passed on as it
// is, so that loading the result refuses it.
import { classFor } from "../collections/intake.js";
import { isPlainObject, isSameData, MAX_DEPTH } from "../collections/plain-data.js";
import type { FieldSpec, Shape } from "../core/spec.js";
import { shapeOf } from "../model/shape.js";
import {
  alignedNames,
  byKey,
  entry,
  mergeData,
  mergeList,
  pick,
  type Data,
  type Three,
} from "./rebase-data.js";

function shapeFor(field: FieldSpec, data: unknown): Shape | undefined {
  const Class = isPlainObject(data) && classFor(field.classes(), data);
  return Class ? shapeOf(Class.prototype) : undefined;
}

/** Calls `visit` with each model in a snapshot below its root, and the way to it from the last id. */
export function forEachModel(
  shape: Shape,
  data: unknown,
  visit: (shape: Shape, data: Data, home: string) => string | void,
  above = "",
  depth = 0,
): void {
  for (const field of depth < MAX_DEPTH ? shape.fields : []) {
    const held = field.owns === "models" && entry(data, field.key);
    for (const [key, item] of Object.entries(
      field.kind === "child" ? { "": held } : (held ?? {}),
    )) {
      const inner = shapeFor(field, item);
      const home = `${above}${field.pointer}/${field.kind === "list" ? "" : key}`;
      if (inner)
        forEachModel(inner, item, visit, visit(inner, item as Data, home) ?? home, depth + 1);
    }
  }
}

class Rebase {
  private readonly families = new Map<unknown, number>();
  /** On each side, the models that have ids. */
  private readonly known: Three<Map<string, { data: Data; home: string }>>;
  /** Those that stay where I have them, since they would otherwise be lost. */
  readonly #pinned = new Set<string>();
  #placed = new Set<string>();

  constructor(
    private readonly shape: Shape,
    private readonly sides: Three<unknown>,
  ) {
    this.known = sides.map((side) => {
      const known = new Map();
      forEachModel(shape, side, (inner, data, home) => {
        const name = this.#nameOf(inner, data);
        if (name) known.set(name, { data, home });
        return name;
      });
      return known;
    }) as Rebase["known"];
  }

  result(): unknown {
    const [, mine, theirs] = this.known;
    for (;;) {
      this.#placed = new Set();
      const result = this.#model(this.shape, this.sides);
      // Moved into what the other side has removed, or into each other.
      const lost = [...mine.keys()].filter(
        (name) => theirs.has(name) && !this.#placed.has(name) && !this.#pinned.has(name),
      );
      if (!lost.length) return result;
      for (const name of lost) this.#pinned.add(name);
    }
  }

  #nameOf(shape: Shape | undefined, data: unknown): string | undefined {
    const id = shape?.idField && entry(data, shape.idField.key);
    if (id === undefined) return undefined;
    const { families } = this;
    if (!families.has(shape!.idFamily)) families.set(shape!.idFamily, families.size);
    return `#${families.get(shape!.idFamily)} ${JSON.stringify(id)}`;
  }

  #model(shape: Shape, sides: Three<unknown>): unknown {
    if (sides[2] !== undefined && !isPlainObject(sides[2])) return sides[2];
    return byKey(sides, (parts, key) => {
      const field = shape.fieldsByKey.get(key);
      if (field?.owns === "models") return this.#owned(field, parts);
      if (!field || field.codec) return pick(parts);
      field.learn();
      if (
        parts[2] !== undefined &&
        field.kind === "array" &&
        !field.nullable &&
        !Array.isArray(parts[2])
      )
        return parts[2];
      return mergeData(parts, field.kind === "set" || !!field.read);
    });
  }

  #owned(field: FieldSpec, sides: Three<unknown>): unknown {
    const theirs = sides[2];
    if (field.kind === "child")
      return this.#member(field, sides) ?? (pick(sides) === undefined ? undefined : null);
    if (theirs !== undefined && !(field.kind === "list" ? Array.isArray : isPlainObject)(theirs))
      return theirs;
    if (field.kind !== "list") return byKey(sides, (parts) => this.#member(field, parts));
    const lists = sides.map((side) => (Array.isArray(side) ? side : [])) as Three<unknown[]>;
    const named = lists.map((list) =>
      list.map(
        (item) =>
          this.#nameOf(shapeFor(field, item), item) ??
          JSON.stringify(entry(item, field.itemKey ?? "")),
      ),
    ) as Three<string[]>;
    const isNamed = named.every((names) => new Set([...names, undefined]).size > names.length);
    return mergeList(lists, isNamed ? named : alignedNames(lists), (items) =>
      this.#member(field, items),
    );
  }

  /** What one place of an owning field holds, if anything. */
  #member(field: FieldSpec, sides: Three<unknown>): unknown {
    if (sides[2] != null && !shapeFor(field, sides[2])) return sides[2];
    const shapes = sides.map((side) => shapeFor(field, side));
    const names = sides.map((side, index) => this.#nameOf(shapes[index], side));
    const isMine = names[0] !== names[1] || shapes[0] !== shapes[1] || this.#pinned.has(names[1]!);
    // My edit outlasts their removal.
    const isRescued =
      !shapes[2] && !this.known[2].has(names[1]!) && !isSameData(sides[0], sides[1]);
    const winner = isMine || isRescued ? 1 : 2;
    const [shape, name] = [shapes[winner], names[winner]];
    if (!shape) return undefined;
    const alike = sides.map((side, index) =>
      shapes[index] === shape ? side : undefined,
    ) as Three<unknown>;
    if (!name) return this.#model(shape, [alike[0], alike[1] ?? alike[0], alike[2] ?? alike[0]]);
    const [base, mine, theirs] = this.known.map((known) => known.get(name));
    if (
      this.#placed.has(name) ||
      (winner === 2 && (base?.home !== mine?.home || (this.#pinned.has(name) && names[1] !== name)))
    ) {
      return undefined;
    }
    this.#placed.add(name);
    // A child that they have replaced, as a load does a default one, takes my edits of the old one.
    if (!mine && field.kind === "child" && !this.known[2].has(names[1]!))
      return this.#model(shape, alike);
    return this.#model(shape, [base?.data, (mine ?? base)?.data, (theirs ?? base)?.data]);
  }
}

/** `theirs`, with the changes from `base` to `mine` on top. */
export function rebase(shape: Shape, base: unknown, mine: unknown, theirs: unknown): unknown {
  return isSameData(base, mine) ? theirs : new Rebase(shape, [base, mine, theirs]).result();
}
