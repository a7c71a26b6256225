// The work, written once for all libraries. `prepare` is not timed. It returns the function that
// is, whose result must be the same for every library.
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const records = (count) => times(count, (a) => ({ a, b: 2, c: 3, name: `item ${a}`, done: false }));

function sumOf(models) {
  let sum = 0;
  for (const model of models) sum += model.sum;
  return sum;
}

/** Calls the method of one model `calls` times, while a reaction reads what `derive` builds on it. */
function underAutorun(library, calls, derive) {
  const model = library.create(1);
  const top = derive(model);
  let seen = 0;
  library.autorun(() => void (seen += top.sum));
  let n = 1;
  return () => {
    for (let call = 0; call < calls; call++) model.write(++n);
    return seen;
  };
}

/** Observed link by link as it grows, since a cold read of a long chain overflows the stack. */
export function warmChain(library, start, length) {
  let last = start;
  let stop;
  for (let link = 0; link < length; link++) {
    const [end, stopPrevious] = [(last = library.next(last)), stop];
    stop = library.autorun(() => void end.sum);
    stopPrevious?.();
  }
  return last;
}

const editsPerRound = (_, isCold) => (isCold ? 600 : 2000);

function edits(library, size, isCold, alsoTrack) {
  const count = editsPerRound(size, isCold);
  const list = library.load(library.snapshotOf(records(size)));
  const items = list.items.slice();
  // A library that makes its nodes lazily does so here, off the clock.
  sumOf(items);
  let patches = 0;
  const undo = library.track(list, () => patches++);
  alsoTrack?.(list);
  let n = size;
  return () => {
    let last;
    for (let edit = 0; edit < count; edit++) (last = items[(++n * 7919) % size]).write(n);
    const written = last.sum;
    undo();
    return `${patches} ${written} ${last.sum}`;
  };
}

const linkedRecords = (count) =>
  times(count, (a) => ({ id: `id ${a}`, a, next: `id ${(a * 7919 + 1) % count}` }));

/** The same thousand lookups, in a tree of any size. */
function lookups(look) {
  return {
    per: () => 1000,
    prepare(library, size) {
      const items = library.loadLinked({ items: linkedRecords(size) }).items.slice(0, 1000);
      return () => items.reduce((sum, item) => sum + look(library, item).a, 0);
    },
  };
}

/** `per` is how many operations one timed run holds. `heap` work returns what to weigh. */
export const WORK = {
  create: {
    per: (size) => size,
    prepare: (library, size) => () => times(size, library.create).at(-1).sum,
  },
  createAndRead: {
    per: (size) => size,
    prepare: (library, size) => () => sumOf(times(size, library.create)),
  },
  reread: {
    per: (size) => size * 1000,
    prepare(library, size) {
      const models = times(size, library.create);
      sumOf(models);
      return () => times(1000, () => sumOf(models)).at(-1);
    },
  },
  method: {
    per: (size) => size,
    prepare: (library, size) => underAutorun(library, size, (model) => model),
  },
  inspectedMethod: {
    per: (size) => size,
    prepare: (library, size) =>
      underAutorun(library, size, (model) => {
        library.inspect(model);
        return model;
      }),
  },
  chain: {
    per: () => 100,
    prepare: (library, size) =>
      underAutorun(library, 100, (model) => warmChain(library, model, size)),
  },
  diamond: {
    per: () => 100,
    prepare: (library, size) =>
      underAutorun(library, 100, (model) => library.total(times(size, () => library.next(model)))),
  },
  load: {
    per: (size) => size,
    prepare(library, size) {
      const snapshot = library.snapshotOf(records(size));
      return () => library.load(snapshot).items.reduce((sum, item) => sum + item.name.length, 0);
    },
  },
  loadLinked: {
    per: (size) => size,
    prepare(library, size) {
      const snapshot = library.linkedSnapshotOf(linkedRecords(size));
      return () => library.loadLinked(snapshot).items.reduce((sum, item) => sum + item.next.a, 0);
    },
  },
  readLink: lookups((_, item) => item.next),
  modelById: lookups((library, item) => library.byId(item, item.id)),
  linksTo: lookups((library, item) => library.linksTo(item)[0]),
  edit: { per: editsPerRound, prepare: edits },
  dirtyEdit: {
    per: editsPerRound,
    prepare: (library, size, isCold) => edits(library, size, isCold, library.trackChanges),
  },
  heapUnread: { heap: (library, size) => times(size, library.create) },
  heapObserved: {
    heap(library, size) {
      const models = times(size, library.create);
      return Object.assign(models, { stop: library.autorun(() => void sumOf(models)) });
    },
  },
};
