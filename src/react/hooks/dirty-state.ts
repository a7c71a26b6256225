// Listing the paths costs as much as there are changes, and most components want only `isDirty`.
// So the state notes which of its members are read, and the paths are followed only if need be.
import { compareShallow, createAtom } from "mobx";
import { nodeOf } from "../../core/node.js";
import type { ModelBase } from "../../model/model.js";
import type { DirtyTracker } from "../../tracking/dirty.js";
import { quietly } from "./quietly.js";

/** What `useDirty` gives. */
export interface DirtyState<Root extends ModelBase = ModelBase> {
  readonly isDirty: boolean;
  /** The JSON Pointers of what differs. */
  readonly paths: readonly string[];
  /** Goes back to the baseline: everything, one model, or one field. Safe as an `onClick`. */
  readonly reset: {
    (): void;
    <Instance extends ModelBase>(model: Instance, key?: keyof Instance & string): void;
  };
  readonly markClean: () => void;
  readonly save: DirtyTracker<Root>["save"];
}

interface Reading<Root extends ModelBase> {
  readonly isDirty: boolean;
  /** Absent until they are first needed. */
  paths: readonly string[] | undefined;
  readonly state: DirtyState<Root>;
}

/** For one component: a tracked function whose result is new when something that it uses is. */
export function dirtyStateReader<Root extends ModelBase>(
  tracker: DirtyTracker<Root>,
): () => DirtyState<Root> {
  const demand = createAtom("useDirty");
  let isUsed = false;
  let followsPaths = false;
  let latest: Reading<Root> | undefined;

  function reset(model?: ModelBase, key?: string): void {
    // As a handler it is called with an event, which names nothing to reset.
    if (nodeOf(model) || typeof key === "string") tracker.reset(model, key as never);
    else tracker.reset();
  }

  function pathsOf(reading: Reading<Root>): readonly string[] {
    const paths = (reading.paths ??= reading.isDirty ? quietly(() => tracker.paths) : []);
    if (!followsPaths) {
      followsPaths = true;
      // This may be in a render. It updates no component, since the paths were read just now.
      quietly(() => demand.reportChanged());
    }
    return paths;
  }

  function take(isDirty: boolean, paths: readonly string[] | undefined): Reading<Root> {
    const reading = { isDirty, paths, state: {} as DirtyState<Root> };
    const { markClean, save } = tracker;
    for (const [key, value] of Object.entries({ isDirty, paths, reset, markClean, save })) {
      const get = (): unknown => {
        isUsed = true;
        return key === "paths" ? pathsOf(reading) : value;
      };
      Object.defineProperty(reading.state, key, { get, enumerable: true });
    }
    return reading;
  }

  return () => {
    demand.reportObserved();
    // A state that was handed on unread may be kept, and asked later how things stood.
    if (latest && !isUsed) followsPaths = true;
    const { isDirty } = tracker;
    const paths = followsPaths ? tracker.paths : undefined;
    if (latest?.isDirty !== isDirty || !compareShallow((latest.paths ??= paths), paths)) {
      latest = take(isDirty, paths);
    }
    return latest.state;
  };
}
