import { compareShallow, untracked } from "mobx";
import { setEntry } from "../collections/edit.js";
import { isRecordedBy, isWithin, observeContents, observePlace } from "../core/ancestry.js";
import { ifAbandoned, provisionally, revise } from "../core/context.js";
import { fail, show } from "../core/errors.js";
import { fieldNamed, modelNodeOf } from "../core/model-node.js";
import type { KeyedNode, Node } from "../core/node.js";
import { snapshotOf } from "../model/encode.js";
import type { ModelBase } from "../model/model.js";
import type { Snapshot } from "../model/types.js";
import { copyValue } from "../snapshot/clone.js";
import type { Patch } from "../snapshot/patch.js";
import { replay } from "../snapshot/replay.js";
import { CleanState } from "./clean-state.js";
import { counterpartOf } from "./counterparts.js";
import { Diff, type Strictness } from "./diff.js";
import { asPaths } from "./dirty-paths.js";
import { asOperations, forwardPatches } from "./patches.js";
import { announceReset } from "./resets.js";
import { restore } from "./restore.js";
import { Revision } from "./revision.js";

/** How a model differs from its baseline. All members are observable. */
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
  const visitors = new WeakSet<Node>();
  /** Baselines are numbered as they start, so that a slow save cannot displace a later one. */
  let started = 0;
  const start = (): Numbered => ({
    state: new CleanState(root, visitors, revision),
    number: ++started,
  });
  const tracker = { clean: start(), isDisposed: false };
  const saving = new Set<CleanState>();
  const diff = (strictness: Strictness = "meaning"): Diff =>
    new Diff(tracker.clean.state.read(), strictness);
  const isDirty = (): boolean => isDirtyAt(model);

  function moveTo(next: Numbered): void {
    if (tracker.isDisposed || next.number < tracker.clean.number) return next.state.dispose();
    tracker.clean.state.stop();
    revise(tracker, "clean", next);
    provisionally({ undo: () => next.state.dispose() });
    revision.advance();
  }

  function observedCounterpart(node: Node): KeyedNode | undefined {
    if (tracker.isDisposed) return undefined;
    const isTransient = isWithin(node, root) && !isRecordedBy(node, root);
    const old = counterpartOf(node, diff()) ?? (isTransient ? node : undefined);
    // What a newcomer took the place of can change with any edit in the tree.
    if (old !== node) observeContents(root);
    else if (node !== root) observePlace(node);
    return old as KeyedNode | undefined;
  }

  function isDirtyAt(target: ModelBase, key?: string): boolean {
    const node = modelNodeOf(target, "isDirtyAt");
    const field = key === undefined ? undefined : fieldNamed(node.shape, key);
    return revision.ask(node, `is dirty ${field?.index}`, () => {
      if (tracker.isDisposed || field?.transient) return false;
      const old = observedCounterpart(node);
      if (!old) return isRecordedBy(node, root);
      const comparison = diff();
      return field
        ? comparison.differs(node, field, comparison.baseline.get(old, field), node.get(field))
        : comparison.nodesDiffer(old, node);
    });
  }

  function reset(target: ModelBase = model, key?: string): void {
    const node = modelNodeOf(target, "reset");
    const field = key === undefined ? undefined : fieldNamed(node.shape, key);
    if (tracker.isDisposed) return;
    const old = untracked(() => observedCounterpart(node));
    if (!old) {
      fail(
        `reset() has nothing to go back to: this ${node.shape.name} is not in the baseline. Remove it, or reset the field that holds it.`,
      );
    }
    const { baseline } = diff();
    replay(root, "reset", reset, (postponing) =>
      postponing(() => {
        if (old === node) return restore(baseline, node, field);
        for (const each of field ? [field] : node.shape.fields) {
          if (isDirtyAt(target, each.key))
            setEntry(node, each, copyValue(each, baseline.get(old, each), baseline));
        }
      }),
    );
    announceReset(node, field);
  }

  const markClean = (): void => moveTo(start());
  ifAbandoned(markClean);

  return {
    get isDirty() {
      return isDirty();
    },
    get paths() {
      const paths = (): string[] =>
        diff()
          .list(asPaths)
          .map(({ path }) => path);
      return revision.ask(root, "paths", paths, compareShallow);
    },
    get patch() {
      return revision.ask(root, "patch", () =>
        isDirty() ? forwardPatches(diff("value").list(asOperations)) : [],
      );
    },
    isDirtyAt,
    canReset(target) {
      const node = modelNodeOf(target, "canReset");
      return revision.ask(node, "can reset", () => !!observedCounterpart(node));
    },
    reset,
    markClean,
    async save(send) {
      if (typeof send !== "function")
        fail(`save() got ${show(send)}. Pass it a function that stores the snapshot.`);
      const snapshot = untracked(() => snapshotOf(root)) as Snapshot<Root>;
      const sent = start();
      saving.add(sent.state);
      try {
        const result = await send(snapshot);
        moveTo(sent);
        return result;
      } catch (error) {
        sent.state.dispose();
        throw error;
      } finally {
        saving.delete(sent.state);
      }
    },
    dispose() {
      tracker.isDisposed = true;
      for (const state of [tracker.clean.state, ...saving]) state.dispose();
      revision.advance();
    },
  };
}

interface Numbered {
  state: CleanState;
  number: number;
}
