// The external store behind useValue. Until its component has mounted it subscribes to nothing, so
// a server render, or a first render that React throws away, leaves no trace in MobX.
import { computed, Reaction, type IComputedValue } from "mobx";
import { current } from "../../core/context.js";
import { quietly } from "./quietly.js";
import { stabilise } from "./stabilise.js";

/**
 * Each change gets a new box. After a render that set state, React 18 goes on comparing snapshots
 * with the one before that render, and would miss a bare value that changed back to it.
 */
interface Box<Value> {
  readonly value: Value;
}

/** The result of one function. An inline function is a new one at each render. */
export class Selection<Value> {
  private box: Box<Value> | undefined;
  private failure: { thrown: unknown } | undefined;
  /** Present while it is watched. */
  private watcher: { reaction: Reaction; result: IComputedValue<unknown> } | undefined;
  /** The latest transaction at the time of the last run. */
  private readAfter: number | undefined;

  constructor(
    private readonly store: ValueStore<Value>,
    private readonly read: () => Value,
  ) {
    this.box = store.committed?.box;
  }

  readonly getSnapshot = (): Box<Value> => {
    quietly(() => this.update());
    if (this.failure) throw this.failure.thrown;
    return this.box!;
  };

  private update(): void {
    // What threw is tried again: a thrown promise can settle with no observable changing.
    if (this.failure) this.release();
    if (this.watcher) this.watcher.result.get();
    else if (this.store.notify) this.watch();
    else if (this.failure || this.readAfter !== current.id) this.compute().get();
  }

  private compute(): IComputedValue<unknown> {
    const run = (): unknown => {
      try {
        const value = stabilise(this.read(), this.box?.value);
        if (!this.box || !Object.is(value, this.box.value)) this.box = { value };
        this.failure = undefined;
      } catch (thrown) {
        this.failure = { thrown };
      }
      this.readAfter = current.id;
      return this.failure ?? this.box;
    };
    return computed(run, { name: "useValue", requiresReaction: false });
  }

  private watch(): void {
    const result = this.compute();
    const track = (): void => reaction.track(() => result.get());
    const reaction = new Reaction("useValue", () => {
      track();
      this.store.notify?.();
    });
    this.watcher = { reaction, result };
    this.store.hold(this);
    track();
  }

  release(): void {
    this.watcher?.reaction.dispose();
    this.watcher = undefined;
  }
}

/** One component's selections: the one on screen, and those of renders not yet committed. */
export class ValueStore<Value> {
  committed: Selection<Value> | undefined;
  /** Present while the component is mounted. */
  notify: (() => void) | undefined;
  private readonly watched = new Set<Selection<Value>>();

  readonly subscribe = (notify: () => void): (() => void) => {
    this.notify = notify;
    return () => {
      this.notify = undefined;
      this.releaseAllBut(undefined);
    };
  };

  hold(selection: Selection<Value>): void {
    this.watched.add(selection);
    // React never says that it has abandoned a render. One that commits later is watched anew.
    if (this.committed && selection !== this.committed)
      queueMicrotask(() => this.releaseAllBut(this.committed));
  }

  commit(selection: Selection<Value>): void {
    this.committed = selection;
    // React answers by asking for the snapshot, which starts the watching if it has not begun. That
    // comes first, so that what the old and the new selection both read never goes unobserved.
    this.notify?.();
    this.releaseAllBut(selection);
  }

  private releaseAllBut(kept: Selection<Value> | undefined): void {
    for (const selection of this.watched) {
      if (selection === kept) continue;
      this.watched.delete(selection);
      quietly(() => selection.release());
    }
  }
}
