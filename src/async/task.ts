import { autorun, createAtom, runInAction } from "mobx";
import { observePlace, rootOf } from "../core/ancestry.js";
import { checkOptions, fail, show } from "../core/errors.js";
import { modelNodeOf } from "../core/model-node.js";
import type { Node } from "../core/node.js";
import { checkBody, transact } from "../core/transact.js";
import type { ModelBase } from "../model/model.js";
import { onMount } from "../surroundings/mount.js";

/** `AbortSignal`, named so that the package also compiles with neither the DOM's types nor Node's. */
type Signal = typeof globalThis extends { AbortSignal: { prototype: infer Type } } ? Type : unknown;

/** The options of `task`. */
export interface TaskOptions {
  /**
   * What a run does when another is pending. `"latest"`, the default, cancels that one. `"queue"`
   * waits for it. `"drop"` is cancelled itself.
   */
  mode?: "latest" | "queue" | "drop";
  /** The origin of what `apply` changes, which keeps that out of undo and dirty state. */
  origin?: unknown;
}

/** How a run of a `task` ended. After `"failed"`, the task's `error` has the cause. */
export type TaskOutcome = "done" | "failed" | "cancelled";

/** Async work that belongs to a model. `pending` and `error` are observable. */
export interface Task<Args extends unknown[]> {
  /** Starts a run. The promise never rejects. */
  readonly run: (...args: Args) => Promise<TaskOutcome>;
  /** Cancels every run, waiting ones too. */
  readonly cancel: () => void;
  readonly pending: boolean;
  /** What the request or `apply` last threw. The next run clears it. */
  readonly error: unknown;
}

interface Run {
  start(): void;
  end(outcome: TaskOutcome): void;
}

/** One observable value. Its atom does not hold it, so no reader keeps an error's model alive. */
function status<Value>(value: Value): { get(): Value; set(next: Value): void } {
  const atom = createAtom("task");
  return {
    get: () => (atom.reportObserved(), value),
    set(next) {
      if (Object.is(value, (value = next))) return;
      atom.reportChanged();
    },
  };
}

/** Calls `onLeft` once a model is unmounted, or out of the tree that it is in now. `stop` ends the watch. */
function watchTree(owner: Node, onLeft: () => void): { hasLeft(): boolean; stop(): void } {
  let root = rootOf(owner);
  const hasLeft = (): boolean => {
    let isInside = false;
    for (let node: Node | undefined = owner; node; node = node.parent) {
      if (node.kind === "model") observePlace(node);
      isInside ||= node === root;
    }
    // The whole tree may have been put under a new root.
    if (isInside) root = rootOf(owner);
    return !isInside;
  };
  // Not `reaction`: inside a batch its first run is put off, and the model may have left by then.
  const stops: (() => void)[] = [autorun(() => hasLeft() && onLeft(), { name: "task" })];
  const stop = (): void => stops.splice(0).forEach((each) => each());
  const whenUnmounted = (): void => void (stops.length && onLeft());
  stops.push(onMount(owner.value as ModelBase, () => whenUnmounted));
  return { hasLeft, stop };
}

/**
 * Splits async work in two: a `request` that writes nothing, and an `apply` that is a transaction
 * and runs only if its result is still wanted. Runs are cancelled when `owner` leaves its tree, or
 * is unmounted.
 */
export function task<Args extends unknown[], Result>(
  owner: ModelBase,
  request: (signal: Signal, ...args: Args) => Result | PromiseLike<Result>,
  apply: NoInfer<(result: Result, ...args: Args) => void>,
  options: TaskOptions = {},
): Task<Args> {
  const node = modelNodeOf(owner, "task");
  if (typeof request !== "function")
    fail(`task() got ${show(request)} as its request. Pass it a function that makes one.`);
  checkBody(apply, "task");
  checkOptions("task()", options, { mode: "string", origin: "" });
  const { mode = "latest", origin } = options;
  if (!["latest", "queue", "drop"].includes(mode))
    fail(`task() got ${show(mode)} for "mode". Use "latest", "queue" or "drop".`);

  const pending = status(false);
  const error = status<unknown>(undefined);
  /** Only the first has started. */
  let runs: Run[] = [];
  let watch: ReturnType<typeof watchTree> | undefined;

  /** Ends the first `count` runs, and starts the next. */
  function advance(count: number, outcome: TaskOutcome): void {
    const ended = runs.slice(0, count);
    runs = runs.slice(count);
    const [next] = runs;
    if (!next) watch = void watch?.stop();
    pending.set(!!next);
    for (const run of ended) run.end(outcome);
    if (next && next === runs[0]) next.start();
  }

  const cancel = (): void => runInAction(() => advance(Infinity, "cancelled"));

  function enqueue(args: Args, resolve: (outcome: TaskOutcome) => void): void {
    if (watch?.hasLeft()) cancel();
    if (mode === "drop" && runs.length) return resolve("cancelled");
    const controller = new AbortController();
    const finish = (outcome: () => void): void =>
      runInAction(() => {
        // The reaction that would have said so may be waiting, on a model that coalesces.
        if (watch?.hasLeft()) cancel();
        if (runs[0] !== run) return;
        let result: TaskOutcome = "done";
        try {
          outcome();
        } catch (thrown) {
          error.set(thrown);
          result = "failed";
        }
        if (runs[0] === run) advance(1, result);
      });
    const run: Run = {
      start() {
        new Promise<Result>((answer) => answer(request(controller.signal, ...args))).then(
          (result) =>
            finish(() =>
              transact({ name: `${node.shape.name} task`, origin }, () => apply(result, ...args)),
            ),
          (thrown: unknown) =>
            finish(() => {
              throw thrown;
            }),
        );
      },
      end(outcome) {
        resolve(outcome);
        if (outcome === "cancelled") controller.abort();
      },
    };
    const before = runs.length;
    runs = [...runs, run];
    error.set(undefined);
    watch ??= watchTree(node, cancel);
    if (mode === "latest" || !before) advance(before, "cancelled");
  }

  return {
    run: (...args) => new Promise((resolve) => runInAction(() => enqueue(args, resolve))),
    cancel,
    get pending() {
      return pending.get();
    },
    get error() {
      return error.get();
    },
  };
}
