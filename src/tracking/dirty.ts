import { compareShallow, untracked } from "mobx";
import { setEntry } from "../collections/edit.js";
import { isRecordedBy, observeContents } from "../core/ancestry.js";
import { fail, show } from "../core/errors.js";
import { fieldNamed, modelNodeOf } from "../core/model-node.js";
import type { KeyedNode, Node } from "../core/node.js";
import { snapshotOf } from "../model/encode.js";
import type { ModelBase } from "../model/model.js";
import type { Snapshot } from "../model/types.js";
import { copyValue } from "../snapshot/clone.js";
import type { Patch } from "../snapshot/patch.js";
import { replay } from "../snapshot/replay.js";
import { advance, Baseline } from "./baseline.js";
import { Comparison } from "./comparison.js";
import { counterpartOf } from "./counterparts.js";
import { differencesFrom, forwardPatches } from "./differences.js";
import { dirtyPaths } from "./dirty-paths.js";
import { announceReset } from "./resets.js";
import { restore } from "./restore.js";
import { Revision } from "./revision.js";

export interface DirtyTracker<Root extends ModelBase = ModelBase> {
  readonly isDirty: boolean;
  /** The JSON Pointers of what differs. */
  readonly paths: string[];
  /** RFC 6902 operations from the baseline to now. */
  readonly patch: Patch[];
  /** Whether a model, or one field of it, differs. It follows the item, not its index. */
  isDirtyAt<Instance extends ModelBase>(model: Instance, key?: keyof Instance & string): boolean;
  /** Goes back to the baseline: everything, one model, or one field. */
  reset<Instance extends ModelBase>(model?: Instance, key?: keyof Instance & string): void;
  /** Whether the baseline has anything for `reset(model)` to go back to. A new item has not. */
  canReset(model: ModelBase): boolean;
  markClean(): void;
  /** On success, the snapshot that was sent becomes the baseline. Later edits stay dirty. */
  save<Result>(send: (snapshot: Snapshot<Root>) => Result | PromiseLike<Result>): Promise<Result>;
  dispose(): void;
}

/** Compares a model's subtree with a baseline, by value and at every depth. */
export function trackDirty<Root extends ModelBase>(model: Root): DirtyTracker<Root> {
  const root = modelNodeOf(model, "trackDirty");
  const revision = new Revision();
  const options = { visitors: new WeakSet<Node>() };
  let baseline = new Baseline(root, options);
  /** Baselines are numbered as they start, so that a slow save cannot displace a later one. */
  let started = 0;
  let inUse = 0;
  let disposed = false;
  const saving = new Set<Baseline>();

  const compare = (): Comparison => new Comparison(baseline, "meaning");
  const isDirty = revision.derive(root, () => compare().hasChanged());
  const paths = revision.derive(root, () => dirtyPaths(baseline), compareShallow);
  const patch = revision.derive(root, () =>
    isDirty() ? forwardPatches(differencesFrom(baseline, "value")) : [],
  );

  function moveTo(next: Baseline, number: number): void {
    if (disposed || number < inUse) return next.dispose();
    const previous = inUse;
    advance(baseline, next, (now) => {
      baseline = now;
      inUse = now === next ? number : previous;
      revision.advance();
    });
  }

  function observedCounterpart(node: Node): KeyedNode | undefined {
    const old = counterpartOf(node, compare());
    // What a newcomer took the place of can change with any edit in the tree.
    if (old !== node) observeContents(root);
    return old as KeyedNode | undefined;
  }

  function isDirtyAt(target: ModelBase, key?: string): boolean {
    const node = modelNodeOf(target, "isDirtyAt");
    const field = key === undefined ? undefined : fieldNamed(node.shape, key);
    return revision.derive(node, () => {
      if (disposed || field?.transient) return false;
      const comparison = compare();
      const old = observedCounterpart(node);
      if (!old) return isRecordedBy(node, root);
      return field
        ? comparison.differs(node, field, baseline.get(old, field), node.get(field))
        : comparison.nodesDiffer(old, node);
    })();
  }

  function reset(target: ModelBase = model, key?: string): void {
    const node = modelNodeOf(target, "reset");
    const field = key === undefined ? undefined : fieldNamed(node.shape, key);
    if (disposed) return;
    const old = untracked(() => observedCounterpart(node));
    if (!old) {
      fail(
        `reset() has nothing to go back to: this ${node.shape.name} is not in the baseline. Remove it, or reset the field that holds it.`,
      );
    }
    replay(root, "reset", reset, (postponing) =>
      postponing(() => {
        const only = node === root && !field ? undefined : { model: node, field };
        if (old === node) return restore(baseline, { only, copyEmigrants: true });
        for (const each of field ? [field] : node.shape.fields) {
          if (isDirtyAt(target, each.key))
            setEntry(node, each, copyValue(each, baseline.get(old, each), baseline));
        }
      }),
    );
    announceReset(node, field);
  }

  return {
    get isDirty() {
      return isDirty();
    },
    get paths() {
      return paths();
    },
    get patch() {
      return patch();
    },
    isDirtyAt,
    canReset(target) {
      const node = modelNodeOf(target, "canReset");
      return revision.derive(node, () => !disposed && !!observedCounterpart(node))();
    },
    reset,
    markClean: () => moveTo(new Baseline(root, options), ++started),
    async save(send) {
      if (typeof send !== "function")
        fail(`save() got ${show(send)}. Pass it a function that stores the snapshot.`);
      const snapshot = untracked(() => snapshotOf(root)) as Snapshot<Root>;
      const sent = new Baseline(root, options);
      const number = ++started;
      saving.add(sent);
      try {
        const result = await send(snapshot);
        moveTo(sent, number);
        return result;
      } catch (error) {
        sent.dispose();
        throw error;
      } finally {
        saving.delete(sent);
      }
    },
    dispose() {
      disposed = true;
      for (const each of [baseline, ...saving]) each.dispose();
      revision.advance();
    },
  };
}
