// Not generators: those are finished by a `break` or a destructuring, and native iterators go on.

type Step<Item> = () => IteratorResult<Item, undefined>;
type MakeIterator = <Item>(next: Step<Item>) => MapIterator<Item>;

/** Makes iterators that have the tag and the helper methods of `sample`. */
function iteratorsLike(sample: object): MakeIterator {
  class Cursor<Item> {
    readonly #next: Step<Item>;

    constructor(next: Step<Item>) {
      this.#next = next;
    }

    next(): IteratorResult<Item, undefined> {
      return this.#next();
    }
  }
  Object.setPrototypeOf(Cursor.prototype, Object.getPrototypeOf(sample));
  Reflect.deleteProperty(Cursor.prototype, "constructor");
  return (next) => new Cursor(next) as never;
}

export const arrayIterator = iteratorsLike([].values());
export const mapIterator = iteratorsLike(new Map().values());
export const setIterator = iteratorsLike(new Set().values());

/**
 * Steps through native `keys`. Putting an entry back, as a rollback does, inserts it anew, and the
 * native iterator would meet it again. So once `restorations` has changed, repeats are skipped.
 */
export function stepThrough<Item>(
  keys: Iterator<unknown, undefined>,
  node: { readonly restorations: number },
  project: (key: unknown) => Item,
): Step<Item> {
  const { restorations } = node;
  const visited: unknown[] = [];
  let seen: Set<unknown> | undefined;
  return () => {
    if (node.restorations !== restorations) seen ??= new Set(visited);
    let step = keys.next();
    while (!step.done && seen?.has(step.value)) step = keys.next();
    if (step.done) return step;
    if (seen) seen.add(step.value);
    else visited.push(step.value);
    return { value: project(step.value), done: false };
  };
}
