// Hooks follow the tree as it is once a transaction has been kept, so a move or a rollback, which
// leaves a model as mounted as it was, runs none.
import { untracked } from "mobx";
import { rootOf } from "../core/ancestry.js";
import { afterTransaction, current, provisionally, revise, scoped } from "../core/context.js";
import { fail, shielded, show } from "../core/errors.js";
import { forEachMarked, mark, moveWatchers, type MoveWatcher } from "../core/marks.js";
import { modelNodeOf } from "../core/model-node.js";
import { extrasOf, type ModelNode } from "../core/node.js";
import { RESPONSE } from "../core/transaction.js";
import type { ModelBase } from "../model/model.js";

interface Hook {
  readonly start: () => unknown;
  /** Present while it is started. */
  stop: (() => void) | undefined;
  /** The mounted model that it was started under. */
  under?: ModelNode;
  isDisposed: boolean;
}

declare module "../core/node.js" {
  interface Extras {
    hooks?: readonly Hook[];
    /** How many calls of `mount` hold it. */
    mounts?: number;
  }
}

/** The subtrees that may have become mounted, or stopped being so. */
const unsettled = new Set<ModelNode>();

/** Whether what unsettled them was an undo, a redo or a change from elsewhere. */
let isAnswering = false;

/** The nearest model at or above this one that `mount` holds. */
function mountOver(start: ModelNode): ModelNode | undefined {
  let held: ModelNode | undefined;
  for (let node: ModelNode | undefined = start; node; node = node.parent?.owner) {
    if (node.extras?.original) return undefined;
    if (node.extras?.mounts) held ??= node;
  }
  return held;
}

function depthOf({ parent }: ModelNode): number {
  return parent ? 1 + depthOf(parent.owner) : 0;
}

/** What hooks write is treated as what reactions write. */
function settle(): void {
  const author = isAnswering ? RESPONSE : current.author;
  isAnswering = false;
  scoped("author", author, runHooks);
}

function runHooks(): void {
  const due: { node: ModelNode; hook: Hook; depth: number }[] = [];
  for (const top of unsettled) {
    forEachMarked(top, (node) => {
      for (const hook of node.extras?.hooks ?? []) {
        if (!!hook.stop !== isWanted(node, hook)) due.push({ node, hook, depth: depthOf(node) });
      }
    });
  }
  unsettled.clear();
  due.sort((a, b) => a.depth - b.depth);
  // A hook may move models, so each is asked again when its turn comes.
  for (const { node, hook } of due.toReversed()) if (!isWanted(node, hook)) stop(hook);
  for (const { node, hook } of due) {
    if (hook.stop || !isWanted(node, hook)) continue;
    let cleanUp: unknown;
    const started = (hook.stop = () => {});
    hook.under = mountOver(node);
    shielded(() => (cleanUp = hook.start()));
    if (typeof cleanUp !== "function") continue;
    if (hook.stop === started) hook.stop = cleanUp as () => void;
    else shielded(cleanUp as () => void);
  }
}

/** One that was started in another tree has to stop before it is wanted here. */
function isWanted(node: ModelNode, { isDisposed, under = node }: Hook): boolean {
  return !isDisposed && !!mountOver(node) && rootOf(under) === rootOf(node);
}

function stop(hook: Hook): void {
  const { stop: cleanUp } = hook;
  hook.stop = hook.under = undefined;
  if (cleanUp) shielded(cleanUp);
}

function settleSoon(top: ModelNode): void {
  if (current.afterRollback || unsettled.has(top)) return;
  unsettled.add(top);
  if (!current.depth) return untracked(settle);
  afterTransaction(settle);
  provisionally({
    undo: () => unsettled.delete(top),
    keep: () => (isAnswering ||= current.isAnswering),
  });
}

function noteMove(top: ModelNode): void {
  // It may be leaving a part that has just left, and whose hooks still run.
  if (unsettled.size || mountOver(top)) settleSoon(top);
}

const watcher: MoveWatcher = { attached: noteMove, detaching: noteMove };

/**
 * Runs `start` whenever `model` comes to be under a mounted root, and what that returned when this
 * ends. Returns a disposer.
 */
export function onMount(model: ModelBase, start: () => void | (() => void)): () => void {
  const node = modelNodeOf(model, "onMount");
  if (typeof start !== "function") fail(`onMount() got ${show(start)}. Pass it a function.`);
  const extras = extrasOf(node);
  const hook: Hook = { start, stop: undefined, isDisposed: false };
  moveWatchers.add(watcher);
  mark(node);
  extras.hooks = [...(extras.hooks ?? []), hook];
  if (node.id < current.firstNodeId) provisionally({ undo: () => (hook.isDisposed = true) });
  if (mountOver(node)) settleSoon(node);
  return () => {
    const end = (): void => {
      hook.isDisposed = true;
      extras.hooks = extras.hooks!.filter((other) => other !== hook);
      stop(hook);
    };
    if (current.depth) afterTransaction(end);
    else untracked(end);
  };
}

/** Starts the `onMount` hooks of a tree, and of all that joins it. Returns a disposer. */
export function mount(root: ModelBase): () => void {
  const node = modelNodeOf(root, "mount");
  const extras = extrasOf(node);
  const hold = { count: 0 };
  const setCount = (count: number): void => {
    revise(extras, "mounts", (extras.mounts ?? 0) + count - hold.count);
    revise(hold, "count", count);
    settleSoon(node);
  };
  setCount(1);
  return () => setCount(0);
}
