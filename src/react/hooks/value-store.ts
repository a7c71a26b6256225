// The external store behind useValue. Until its component has mounted it subscribes to nothing, so
// a server render, or a first render that React throws away, leaves no trace in MobX.
import { computed, Reaction, type IComputedValue } from "mobx";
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
  private isRendering = false;
  /** Whether it has run for the render that is under way. */
  private isRead = false;

  constructor(
    private readonly store: ValueStore<Value>,
    private readonly read: () => Value,
  ) {
    this.box = store.committed?.box;
  }

  readonly getSnapshot = (): Box<Value> => {
    quietly(() => this.update());
    if (!this.failure) return this.box!;
    this.isRendering = false;
    throw this.failure.thrown;
  };

  /** Within one render, the answer must stay the same, even that of a function like `new URL`. */
  setRendering(isRendering: boolean): void {
    this.isRendering = isRendering;
  }

  /** The render has been committed, so the next one must read again. */
  expire(): void {
    this.isRead = false;
  }

  differsFrom(shown: Box<Value>): boolean {
    quietly(() => this.update());
    return !!this.failure || this.box !== shown;
  }

  private update(): void {
    // What threw is tried again: a thrown promise can settle with no observable changing.
    if (this.failure) this.release();
    if (this.watcher) this.watcher.result.get();
    else if (this.store.isOnScreen) this.watch();
    // With no subscription, only another run can tell whether anything has changed.
    else if (this.failure || !this.isRendering || !this.isRead) {
      this.compute().get();
      this.isRead = true;
    }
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
      return this.failure ?? this.box;
    };
    return computed(run, { name: "useValue", requiresReaction: false });
  }

  private watch(): void {
    const result = this.compute();
    const track = (): void => reaction.track(() => result.get());
    const reaction = new Reaction("useValue", () => {
      track();
      this.store.announce();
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
  /** Present while React is subscribed. */
  private notify: (() => void) | undefined;
  /** Stands in for `notify` from the component's appearance until React subscribes. */
  private catchUp: (() => void) | undefined;
  private readonly watched = new Set<Selection<Value>>();

  readonly subscribe = (notify: () => void): (() => void) => {
    this.notify = notify;
    this.catchUp = undefined;
    return () => {
      this.notify = undefined;
      this.releaseAllBut(undefined);
    };
  };

  get isOnScreen(): boolean {
    return !!(this.notify ?? this.catchUp);
  }

  announce(): void {
    (this.notify ?? this.catchUp)?.();
  }

  /**
   * React subscribes in a passive effect, which may come after a paint. That frame would show what
   * was read before a write in a layout effect, or before an Activity was hidden.
   */
  appear(selection: Selection<Value>, shown: Box<Value>, renderAgain: () => void): void {
    if (this.notify) return;
    this.committed = selection;
    this.catchUp = () => void (selection.differsFrom(shown) && renderAgain());
    this.catchUp();
  }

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
