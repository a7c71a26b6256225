// Hooks follow the tree as it is once a transaction has been kept, so a move or a rollback, which
// leaves a model as mounted as it was, runs none.
import { untracked } from "mobx";
import { afterTransaction, current, provisionally, revise } from "../core/context.js";
import { fail, shielded, show } from "../core/errors.js";
import { forEachMarked, mark, moveWatchers, type MoveWatcher } from "../core/marks.js";
import { modelNodeOf } from "../core/model-node.js";
import { extrasOf, type ModelNode } from "../core/node.js";
import type { ModelBase } from "../model/model.js";

interface Hook {
  readonly start: () => unknown;
  /** Present while it is started. */
  stop: (() => void) | undefined;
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

function isMounted(start: ModelNode): boolean {
  let isHeld = false;
  for (let node: ModelNode | undefined = start; node; node = node.parent?.owner) {
    if (node.extras?.original) return false;
    isHeld ||= !!node.extras?.mounts;
  }
  return isHeld;
}

function depthOf({ parent }: ModelNode): number {
  return parent ? 1 + depthOf(parent.owner) : 0;
}

function settle(): void {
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
    shielded(() => (cleanUp = hook.start()));
    if (typeof cleanUp !== "function") continue;
    if (hook.stop === started) hook.stop = cleanUp as () => void;
    else shielded(cleanUp as () => void);
  }
}

function isWanted(node: ModelNode, hook: Hook): boolean {
  return !hook.isDisposed && isMounted(node);
}

function stop(hook: Hook): void {
  const { stop: cleanUp } = hook;
  hook.stop = undefined;
  if (cleanUp) shielded(cleanUp);
}

function settleSoon(top: ModelNode): void {
  if (current.afterRollback || unsettled.has(top)) return;
  unsettled.add(top);
  if (!current.depth) return untracked(settle);
  afterTransaction(settle);
  provisionally({ undo: () => unsettled.delete(top) });
}

function noteMove(top: ModelNode): void {
  // It may be leaving a part that has just left, and whose hooks still run.
  if (unsettled.size || isMounted(top)) settleSoon(top);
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
  if (isMounted(node)) settleSoon(node);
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
