// Work whose cost must follow the change, and not the size of what is changed. Run as a script, it
// measures one case at one size, and prints the cost per item.
import { fileURLToPath } from "node:url";
import { autorun } from "mobx";
import {
  applyPatch,
  field,
  Model,
  onChange,
  trackDirty,
  trackHistory,
  transact,
} from "mobx-settle";

class Row extends Model({ id: 0, value: 0 }) {}

class Sheet extends Model({
  rows: field.list(Row, { key: "id" }),
  numbers: field(() => []),
  members: field(() => new Set()),
}) {}

const range = (size) => Array.from({ length: size }, (_, index) => index);
const rowsOf = (size) => new Sheet({ rows: range(size).map((id) => ({ id })) });

function shuffled(items) {
  let state = 1;
  const keyed = items.map((item) => [(state = (state * 48271) % 2147483647), item]);
  return keyed.sort(([a], [b]) => a - b).map(([, item]) => item);
}

const ORDERS = {
  forward: (items) => items,
  backward: (items) => items.toReversed(),
  random: shuffled,
};
const everyOther = (size) => range(size >> 1).map((index) => index * 2);

/** Where each of `indexes` is by its turn, once those before it have been removed. */
function positionsWhenRemoved(indexes, size) {
  const BLOCK = 256;
  const [isGone, goneInBlock] = [new Uint8Array(size), new Uint32Array(Math.ceil(size / BLOCK))];
  return indexes.map((index) => {
    const block = Math.floor(index / BLOCK);
    let position = index;
    for (let at = 0; at < block; at++) position -= goneInBlock[at];
    for (let at = block * BLOCK; at < index; at++) position -= isGone[at];
    isGone[index] = 1;
    goneInBlock[block]++;
    return position;
  });
}

function observeDirty(sheet) {
  const dirty = trackDirty(sheet);
  autorun(() => dirty.isDirty);
  return dirty;
}

/** Mounts a toolbar that calls `useDirty` and reads only `isDirty`. */
async function showToolbar(dirty) {
  const { JSDOM } = await import("jsdom");
  const { window } = new JSDOM();
  Object.assign(globalThis, { window, document: window.document });
  globalThis.navigator ??= window.navigator;
  const { createElement } = await import("react");
  const { flushSync } = await import("react-dom");
  const { createRoot } = await import("react-dom/client");
  const { useDirty } = await import("mobx-settle/react");
  const element = window.document.createElement("div");
  const Toolbar = () => (useDirty(dirty).isDirty ? "unsaved" : "saved");
  flushSync(() => createRoot(element).render(createElement(Toolbar)));
  return { element, flushSync };
}

const inOrders = (title, orders, prepare) =>
  orders.map((name) => ({
    title: `${title}, ${name}`,
    prepare: (size) => prepare(size, ORDERS[name]),
  }));
const ALL_ORDERS = Object.keys(ORDERS);

/** `prepare` gives the work, how many items it handles, and a test that it was done. */
export const COSTS = [
  {
    title: "One edit after every item was edited, with `useDirty` shown",
    async prepare(size) {
      const sheet = rowsOf(size);
      const { element, flushSync } = await showToolbar(trackDirty(sheet));
      flushSync(() => transact(() => sheet.rows.forEach((row) => (row.value = 1))));
      const edited = shuffled([...sheet.rows]).slice(0, 200);
      return {
        items: edited.length,
        run: () => edited.forEach((row) => flushSync(() => row.value++)),
        isDone: () => element.textContent === "unsaved" && edited[0].value === 2,
      };
    },
  },
  ...inOrders(
    "Overwrite every other number, with `isDirty` observed",
    ALL_ORDERS,
    (size, order) => {
      const sheet = new Sheet({ numbers: range(size) });
      const [dirty, indexes] = [observeDirty(sheet), order(everyOther(size))];
      return {
        items: indexes.length,
        run: () => indexes.forEach((index) => (sheet.numbers[index] = -1)),
        isDone: () => dirty.isDirty && sheet.numbers.filter((n) => n < 0).length === indexes.length,
      };
    },
  ),
  {
    title: "A change with an origin after a step that added every item, with `canUndo` observed",
    prepare(size) {
      const sheet = new Sheet();
      const history = trackHistory(sheet);
      autorun(() => history.canUndo);
      sheet.rows = range(size).map((id) => ({ id }));
      const edited = shuffled([...sheet.rows]).slice(0, 200);
      return {
        items: edited.length,
        run: () => edited.forEach((row) => transact({ origin: "server" }, () => row.value++)),
        isDone: () => history.canUndo && edited[0].value === 1,
      };
    },
  },
  {
    title: "A loop of `push`, with `mergeWithin`",
    prepare(size) {
      const sheet = new Sheet();
      const history = trackHistory(sheet, { mergeWithin: Infinity });
      return {
        items: size,
        run: () => range(size).forEach((number) => sheet.numbers.push(number)),
        isDone: () => sheet.numbers.length === size && (history.undo(), !sheet.numbers.length),
      };
    },
  },
  ...inOrders("Splice out every other item, with all trackers", ALL_ORDERS, (size, order) => {
    const sheet = rowsOf(size);
    const [dirty, history] = [observeDirty(sheet), trackHistory(sheet)];
    const positions = positionsWhenRemoved(order(everyOther(size)), size);
    let events = 0;
    onChange(sheet, ({ patches }) => (events += Math.sign(patches.length)));
    return {
      items: positions.length,
      run: () => transact(() => positions.forEach((at) => sheet.rows.splice(at, 1))),
      isDone: () =>
        events === 1 && dirty.isDirty && history.canUndo && sheet.rows.every(({ id }) => id % 2),
    };
  }),
  ...inOrders(
    "Apply the patches of a `sort` to a replica",
    ["backward", "random"],
    (size, order) => {
      const [sheet, replica] = [rowsOf(size), rowsOf(size)];
      const ranks = order(range(size));
      let patches;
      onChange(sheet, (event) => (patches = event.patches));
      sheet.rows.sort((a, b) => ranks[a.id] - ranks[b.id]);
      return {
        items: size,
        run: () => applyPatch(replica, patches),
        isDone: () =>
          replica.rows.length === size && replica.rows.every(({ id }, at) => ranks[id] === at),
      };
    },
  ),
  ...inOrders("Delete one member of a Set", ALL_ORDERS, (size, order) => {
    const sheet = new Sheet({ members: new Set(range(size)) });
    const doomed = order(range(size)).slice(0, size >> 1);
    return {
      items: doomed.length,
      run: () => doomed.forEach((member) => sheet.members.delete(member)),
      isDone: () => sheet.members.size === size - doomed.length,
    };
  }),
  {
    title: "Heap that history keeps for one `list = list.filter(…)`",
    isHeap: true,
    prepare(size) {
      const sheet = rowsOf(size);
      const history = trackHistory(sheet);
      const remove = (id) => (sheet.rows = sheet.rows.filter((row) => row.id !== id));
      const [first, ...doomed] = shuffled(range(size)).slice(0, 101);
      // What the first change sets up is paid once, and not by each step.
      remove(first);
      return {
        items: doomed.length,
        run: () => doomed.forEach(remove),
        isDone: () => history.canUndo && sheet.rows.length === size - doomed.length - 1,
      };
    },
  },
];

async function settledHeap() {
  for (let round = 0; round < 2; round++) {
    await new Promise((resolve) => setTimeout(resolve));
    globalThis.gc();
  }
  return process.memoryUsage().heapUsed;
}

/** Nanoseconds, or bytes, per item. */
async function costOf({ title, prepare, isHeap }, size) {
  const { items, run, isDone } = await prepare(size);
  const heap = await settledHeap();
  const start = performance.now();
  run();
  await null;
  const cost = isHeap ? (await settledHeap()) - heap : (performance.now() - start) * 1e6;
  if (!isDone()) throw new Error(`"${title}" gave a wrong result for ${size} items.`);
  return cost / items;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const [index, warmUpSize, size] = process.argv.slice(2).map(Number);
  // Cold code would make the smaller size look dear, and so flatter the ratio.
  await costOf(COSTS[index], warmUpSize);
  console.log(await costOf(COSTS[index], size));
  process.exit();
}
