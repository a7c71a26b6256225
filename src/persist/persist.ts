import { observable, runInAction, untracked } from "mobx";
import { current, ifAbandoned, revise, START } from "../core/context.js";
import { checkOptions, fail, show } from "../core/errors.js";
import { modelNodeOf } from "../core/model-node.js";
import type { ModelNode } from "../core/node.js";
import type { Shape } from "../core/spec.js";
import { transact, tryOut } from "../core/transact.js";
import { judgeSince } from "../core/transaction.js";
import { snapshotOf } from "../model/encode.js";
import type { ModelBase } from "../model/model.js";
import { applySnapshot } from "../snapshot/snapshot.js";
import { onChange } from "../tracking/on-change.js";
import { forEachModel, rebase } from "../tracking/rebase.js";
import {
  after,
  defaultStorage,
  isPending,
  watchPage,
  type Page,
  type TextStorage,
} from "./storage.js";
import { readText, StoredTextError, writeText, type Migrations } from "./stored-text.js";

/** The options of `persist`. */
export interface PersistOptions {
  /** The name in storage. Tabs that share it see each other's changes. */
  key: string;
  /** The default is `localStorage`. */
  storage?: TextStorage;
  /** The version of the model's snapshot. The default is 1. */
  version?: number;
  /** Entry `n` turns a snapshot of version `n - 1` into one of version `n`. */
  migrations?: Migrations;
  /** How long a change waits to be written, in ms. The default is 100. */
  delay?: number;
}

/** What `persist` gives. It is also the `origin` of what it loads. */
export interface Persistence {
  /** Resolves when the first load has ended, well or not. */
  readonly ready: Promise<void>;
  /** Observable. It is `"saving"` from a change until that is stored. */
  readonly status: "loading" | "saving" | "saved" | "error";
  /** Observable. If stored text could not be loaded, this has it as `stored`. */
  readonly error: (Error & { readonly stored?: string }) | undefined;
  /** Writes what is pending now. It never rejects: see `status`. */
  flush(): Promise<void>;
  /** Writes the model over whatever is stored. */
  overwrite(): Promise<void>;
  /** Flushes the state of this moment, and stops. */
  dispose(): void;
}

/** `"save"` also writes a model that nobody has changed, if nothing is stored. */
type Job = "load" | "save" | "overwrite";

class Persist implements Persistence {
  readonly ready: Promise<void>;
  private readonly state = observable(
    { status: "loading" as Persistence["status"], error: undefined as Persistence["error"] },
    undefined,
    { deep: false },
  );
  /** The text that was last read or written, and the snapshot that it stands for. */
  private readonly synced: { text: string | undefined; state: unknown };
  private refusal: StoredTextError | undefined;
  private running: Promise<void> | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private page: Page | undefined;
  private stopListening: (() => void) | undefined;
  private isDisposed = false;
  /** The model's state at `dispose()`, for a write that has had to wait. */
  private last: { state: object } | { error: unknown } | undefined;

  constructor(
    private readonly node: ModelNode,
    private readonly options: Required<PersistOptions>,
  ) {
    const { key, storage } = options;
    this.synced = { text: undefined, state: this.snapshot };
    this.ready = this.run("load");
    if (!storage) return;
    const onHide = (): unknown => this.isChanged() && this.flush();
    this.page = watchPage(key, storage, () => void this.run("load"), onHide);
    this.stopListening = onChange(
      node.value as ModelBase,
      ({ origin }) => origin === this || this.saveSoon(),
    );
  }

  get status(): Persistence["status"] {
    return this.state.status;
  }

  get error(): Persistence["error"] {
    return this.state.error;
  }

  readonly flush = (): Promise<void> => this.run("save");

  readonly overwrite = (): Promise<void> => this.run("overwrite");

  readonly dispose = (): void => {
    if (this.isDisposed) return;
    const flushed = this.isChanged() || !this.running ? this.flush() : this.running;
    this.isDisposed = true;
    this.stopListening?.();
    clearTimeout(this.timer);
    if (!this.running) return this.page?.close();
    void flushed.then(() => this.page?.close());
    this.keepLast();
    ifAbandoned(() => this.keepLast());
  };

  private keepLast(): void {
    this.last = undefined;
    try {
      if (current.depth) judgeSince(START);
      this.last = { state: this.snapshot };
    } catch (error) {
      this.last = { error };
    }
  }

  private get snapshot(): object {
    const { last } = this;
    if (last && "error" in last) throw last.error;
    return last?.state ?? untracked(() => snapshotOf(this.node));
  }

  private isChanged(): boolean {
    try {
      return this.snapshot !== this.synced.state;
    } catch {
      // Saving it will say what JSON cannot hold.
      return true;
    }
  }

  private saveSoon(): void {
    if (this.isDisposed) return;
    this.timer ??= setTimeout(this.flush, this.options.delay);
    if (untracked(() => this.status) === "saved") runInAction(() => (this.state.status = "saving"));
  }

  /** One job at a time, and none on a state that may yet be rolled back. */
  private run(job: Job): Promise<void> {
    if (this.isDisposed) return this.running ?? Promise.resolve();
    if (job !== "load") this.timer = void clearTimeout(this.timer);
    const before =
      this.running ?? (current.depth && job !== "load" ? Promise.resolve() : undefined);
    // Set for as long as the job runs, since a reaction to a load may ask for the next.
    let finish!: () => void;
    const running = (this.running = new Promise<void>((resolve) => (finish = resolve)));
    const end = (failure?: { error: unknown }): void => {
      if (this.running === running) this.running = undefined;
      this.report(job, failure);
      finish();
    };
    after(before, () => {
      try {
        const outcome = this.options.storage && this.exchange(job);
        if (isPending(outcome))
          return outcome.then(
            () => end(),
            (error) => end({ error }),
          );
      } catch (error) {
        return end({ error });
      }
      end();
    });
    return running;
  }

  private report(job: Job, failure: { error: unknown } | undefined): void {
    const { state } = this;
    runInAction(() => {
      const isUnsaved = !!this.options.storage && this.isChanged();
      // A load does not make up for a write that failed.
      if (failure || job !== "load" || !isUnsaved || state.error instanceof StoredTextError)
        state.error = failure && ((failure.error ?? new Error("The storage failed.")) as Error);
      state.status = state.error ? "error" : isUnsaved ? "saving" : "saved";
      if (isUnsaved && !state.error) this.saveSoon();
    });
  }

  private exchange(job: Job): unknown {
    const { storage, key } = this.options;
    if (job === "overwrite") return this.write();
    return after(storage.getItem(key), (text) => {
      if (text == null)
        return job === "save" && (this.isChanged() || !this.synced.text) && this.write();
      if (job === "load" && this.isDisposed) return undefined;
      const hasMadeIds = text !== this.synced.text && this.take(text);
      return hasMadeIds || (job === "save" && this.isChanged()) ? this.write() : undefined;
    });
  }

  /** Merges stored text into the model. Returns whether that may have made ids, which others must not make again. */
  private take(text: string): boolean {
    const { node, synced } = this;
    const { key, version, migrations } = this.options;
    if (this.refusal?.stored === text) throw this.refusal;
    const mine = this.snapshot;
    let [theirs, merged]: unknown[] = [];
    try {
      const { state, isMigrated } = readText(text, version, migrations);
      merged = theirs = state;
      merged = rebase(node.shape, synced.state, mine, theirs);
      if (this.last) this.last = { state: tryLoad(node, merged) };
      transact({ name: "load", origin: this, check: "now" }, () => {
        if (!this.last) applySnapshot(node.value as ModelBase, merged);
        revise(synced, "text", text);
        revise(synced, "state", merged === theirs ? this.snapshot : theirs);
      });
      return countIds(node, this.snapshot) > (isMigrated ? 0 : countIds(node, merged));
    } catch (error) {
      const refusal = new StoredTextError(key, text, error, merged !== theirs);
      // A merge that broke a rule may succeed after the next edit.
      if (merged === theirs) this.refusal = refusal;
      throw refusal;
    }
  }

  private write(): unknown {
    const { storage, key, version } = this.options;
    const state = this.snapshot;
    const text = writeText(version, state);
    return after(storage.setItem(key, text), () => {
      Object.assign(this.synced, { text, state });
      this.refusal = undefined;
      this.page?.announce();
    });
  }
}

/** What a load would make of a snapshot. The model stays as it is. */
function tryLoad(node: ModelNode, snapshot: unknown): object {
  return tryOut("trial load", "This was a trial load.", () => {
    transact({ check: "now" }, () => applySnapshot(node.value as ModelBase, snapshot));
    return snapshotOf(node);
  });
}

function countIds({ shape }: ModelNode, snapshot: unknown): number {
  let count = 0;
  const visit = ({ idField }: Shape, data: object): void => {
    if (idField && idField.key in data) count++;
  };
  visit(shape, snapshot as object);
  forEachModel(shape, snapshot, visit);
  return count;
}

/**
 * Loads a model from storage, and keeps it saved there. Tabs that share the key see each other's
 * changes. Text that cannot be loaded is never written over until `overwrite()`.
 */
export function persist(model: ModelBase, options: PersistOptions): Persistence {
  const node = modelNodeOf(model, "persist");
  if (typeof options?.key !== "string")
    fail(`persist() got ${show(options)}. Pass it { key: "a name" }.`);
  checkOptions("persist()", options, {
    key: "string",
    storage: "",
    version: "number",
    migrations: "object",
    delay: "number",
  });
  const { key, storage = defaultStorage()!, version = 1, migrations = {}, delay = 100 } = options;
  if (
    !Number.isInteger(version) ||
    !(delay >= 0) ||
    (storage && !(storage.getItem! && storage.setItem!))
  ) {
    fail(
      `persist() got ${show(options)}. Give it a whole version, a delay of 0 or more, and a storage with getItem and setItem.`,
    );
  }
  return new Persist(node, { key, storage, version, migrations, delay });
}
