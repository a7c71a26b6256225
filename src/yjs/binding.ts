import { observable, runInAction, untracked } from "mobx";
import * as Y from "yjs";
import { copyData } from "../collections/plain-data.js";
import { rootOf } from "../core/ancestry.js";
import { atBatchEnd, type Collector } from "../core/batch.js";
import { current } from "../core/context.js";
import { checkOptions, fail, show } from "../core/errors.js";
import { modelNodeOf } from "../core/model-node.js";
import type { ModelNode } from "../core/node.js";
import { transact } from "../core/transact.js";
import { snapshotOf } from "../model/encode.js";
import type { ModelBase } from "../model/model.js";
import type { Snapshot } from "../model/types.js";
import { replay } from "../snapshot/replay.js";
import { applySnapshot } from "../snapshot/snapshot.js";
import { Baseline } from "../tracking/baseline.js";
import { onChange } from "../tracking/on-change.js";
import { rebase } from "../tracking/rebase.js";
import { checkIds } from "./check-ids.js";
import { FORMAT, FORMAT_KEY, PLACE, recordAt, ROOT } from "./layout.js";
import { Patience } from "./patience.js";
import { randomSalt } from "./positions.js";
import { readSnapshot } from "./read.js";
import { Replica } from "./replica.js";
import { seedFor } from "./seed.js";
import { Shower } from "./shower.js";
import { Unsent } from "./unsent.js";
import { Writer, type WriterOptions } from "./writer.js";

/** The options of `bindYjs`. */
export interface YjsOptions<Root = ModelBase> {
  /** The name of the document's root entry. The default is `"mobx-settle"`. */
  name?: string;
  /** Fills an empty document from the model. */
  seed?: boolean;
  /** Picks the text fields in which two people can type at once. */
  text?(model: ModelBase, key: string): boolean;
  /** Gets a merged state that breaks a rule. It may return a valid one, which goes to everyone. */
  repair?(snapshot: Snapshot<Root>, error: Error): object | undefined | void;
}

/** What `bindYjs` gives. It is also the origin of what it changes, in the model and in the document. */
export interface YjsBinding {
  /** Observable. True once the model shows the document. */
  readonly ready: boolean;
  /** Observable. Why the model and the document differ, while they do. */
  readonly error: Error | undefined;
  /** Stops both ways. What a transaction that is still open has changed is not sent. */
  dispose(): void;
}

class Yjs implements YjsBinding {
  private readonly state = observable(
    { ready: false, error: undefined as Error | undefined },
    undefined,
    { deep: false },
  );
  private readonly replica: Replica;
  /** What the user has changed, and is not yet sent. */
  private readonly baseline: Baseline;
  /** Until the model first shows the document: its snapshot when it was bound. */
  private start: unknown;
  private readonly unsent = new Unsent();
  private readonly writing: WriterOptions;
  private readonly patience: Patience;
  private stopRetrying: (() => void) | undefined;
  private isBusy = false;
  private isDue = false;
  private isDocumentOpen = false;
  private isDisposed = false;
  private readonly collector: Collector = {
    isDue: false,
    collect: () => {},
    deliver: () => void ((this.isDue || this.baseline.records.size) && this.sync()),
  };

  constructor(
    private readonly root: ModelNode,
    private readonly doc: Y.Doc,
    private readonly options: YjsOptions,
  ) {
    const { name = "mobx-settle", text, seed } = options;
    this.start = untracked(() => snapshotOf(root));
    this.writing = { text, salt: randomSalt(), onValue: (...args) => this.unsent.note(...args) };
    this.patience = new Patience(doc, () => this.sync());
    const entries = doc.getMap(name);
    if (seed && !entries.size)
      Y.applyUpdate(
        doc,
        untracked(() => seedFor(root, name, this.writing)),
        this,
      );
    this.replica = new Replica(root, entries);
    for (const key of entries.keys()) this.replica.hear(key);
    this.baseline = new Baseline(root, { changed: () => atBatchEnd(this.collector) });
    entries.observeDeep(this.observe);
    doc.on("beforeAllTransactions", this.onOpen);
    doc.on("afterAllTransactions", this.onClose);
    doc.on("destroy", this.dispose);
    this.sync();
  }

  get ready(): boolean {
    return this.state.ready;
  }

  get error(): Error | undefined {
    return this.state.error;
  }

  readonly dispose = (): void => {
    const { doc } = this;
    if (this.isDisposed) return;
    if (!doc.isDestroyed) this.sync();
    this.isDisposed = true;
    this.baseline.setStopped(true);
    this.patience.reset();
    this.stopRetrying?.();
    this.replica.entries.unobserveDeep(this.observe);
    doc.off("beforeAllTransactions", this.onOpen);
    doc.off("afterAllTransactions", this.onClose);
    doc.off("destroy", this.dispose);
  };

  private readonly observe = (
    events: Y.YEvent<Y.AbstractType<unknown>>[],
    { origin, local }: Y.Transaction,
  ): void => {
    if (origin === this && local) return;
    for (const { path, keysChanged } of events as unknown as Y.YMapEvent<unknown>[]) {
      const [key, part] = path as string[];
      for (const each of part === undefined ? keysChanged : [part]) {
        if (key === undefined) this.replica.hear(each);
        else this.replica.hear(key, each);
      }
    }
  };

  private readonly onOpen = (): void => void (this.isDocumentOpen = true);

  private readonly onClose = (): void => {
    this.isDocumentOpen = false;
    this.sync();
  };

  /** Sends, and then shows. It waits until neither side is in the middle of a change. */
  private sync(): void {
    this.isDue = true;
    if (current.depth) return atBatchEnd(this.collector);
    if (this.isBusy || this.isDocumentOpen) return;
    this.isBusy = true;
    while (this.isDue && !this.isDisposed) {
      this.isDue = false;
      // One action, so that reactions see the model and the status change together.
      runInAction(() => {
        try {
          if (this.exchange()) this.state.error = this.unsent.firstUnder(this.root);
        } catch (error) {
          this.state.error = error as Error;
        }
        this.retryWithSurroundings();
      });
    }
    this.isBusy = false;
  }

  /** A subtree may be refused for what is outside it, such as a link's target that has yet to come. */
  private retryWithSurroundings(): void {
    const { root, state } = this;
    this.stopRetrying?.();
    this.stopRetrying =
      state.error && root.parent && !this.isDisposed
        ? onChange(rootOf(root).value as ModelBase, () => this.sync())
        : undefined;
  }

  /** Returns whether the model shows the document. */
  private exchange(): boolean {
    const { replica, baseline, state } = this;
    const { entries, places, unshown } = replica;
    const format = entries.get(FORMAT_KEY);
    const isWhole = !this.patience.shouldWait();
    if (!state.ready && (!entries.size || !isWhole)) return false;
    if (isWhole && (format !== FORMAT || !recordAt(entries, ROOT))) {
      fail(
        `The document has the format ${show(format)}, or no root, and this release reads format ${FORMAT}. Update the app, or give bindYjs() another name.`,
      );
    }
    if (state.ready && baseline.records.size) this.send(baseline);
    // Sending may have brought an answer, or an edit, which the next round takes in first.
    if (!isWhole || this.isDue) return false;
    for (const key of places.settle()) replica.note(key, PLACE);
    if (state.ready && !unshown.size) return true;
    if (!state.ready || !this.showChanges()) this.showAll();
    return true;
  }

  private send(baseline?: Baseline): void {
    this.doc.transact(() => {
      try {
        new Writer(this.replica, this.writing, baseline).write();
      } finally {
        this.baseline.restart();
      }
    }, this);
  }

  /** A change of the model that is not to be sent back. */
  private receive(change: () => void): void {
    const { replica, baseline } = this;
    let failure: { error: unknown } | undefined;
    transact("receive", () => {
      try {
        transact({ name: "receive", origin: this, check: "now" }, change);
        replica.parkUnshown();
      } catch (error) {
        failure = { error };
      }
      // After a rollback too, which would otherwise pass for an edit, and start another try.
      baseline.restart();
    });
    if (failure) throw failure.error;
  }

  private showChanges(): boolean {
    const { root, replica, baseline } = this;
    try {
      this.receive(() =>
        replay(root, "receive", this.dispose, (postponing) =>
          postponing(() => new Shower(replica, baseline).show()),
        ),
      );
      return true;
    } catch {
      // The state may be valid all the same, if the fault was in a part that has been removed.
      return false;
    }
  }

  private showAll(): void {
    const { root, replica, state } = this;
    const theirs = readSnapshot(replica);
    const load = (snapshot: unknown): void => {
      this.receive(() => {
        applySnapshot(root.value as ModelBase, snapshot);
        replica.bindAll();
      });
      state.ready = true;
      this.start = undefined;
      if (snapshot !== theirs) this.send();
    };
    const merged = state.ready ? theirs : rebase(root.shape, this.start, snapshotOf(root), theirs);
    try {
      load(merged);
    } catch (error) {
      // A copy, so that `repair` may change it in place.
      const repaired = this.options.repair?.(copyData(merged) as never, error as Error);
      if (!repaired) throw error;
      load(repaired);
    }
  }
}

/**
 * Shares a model through a Yjs document. The model takes the document's state, each kept transaction
 * is sent, and a merge that breaks a rule is never shown.
 */
export function bindYjs<Root extends ModelBase>(
  model: Root,
  doc: Y.Doc,
  options: YjsOptions<Root> = {},
): YjsBinding {
  const root = modelNodeOf(model, "bindYjs");
  if (!(doc instanceof Y.Doc))
    fail(`bindYjs() got ${show(doc)}. Pass it a Y.Doc, and load only one copy of yjs.`);
  checkOptions("bindYjs()", options, {
    name: "string",
    seed: "boolean",
    text: "function",
    repair: "function",
  });
  checkIds(root.shape);
  return new Yjs(root, doc, options as YjsOptions);
}
