// Cuts what happens in a tree into runs: stretches of changes that have one author.
import { current, revise, type Author } from "../core/context.js";
import { isReacting } from "../core/mobx-internals.js";
import type { Node } from "../core/node.js";
import { startBaseline, type Baseline, type Listener } from "./baseline.js";

export interface Run {
  readonly baseline: Baseline;
  /** Absent until something happens. */
  author?: Author;
  /** The name of its first transaction. */
  name: string;
  /** The number of its latest transaction. */
  heardIn: number;
  hasReplay: boolean;
  isReaction: boolean;
}

export interface TapeOptions {
  /** Another author is about to write, so the run may have to be cut. */
  onNewAuthor(previous: Author): void;
  /** Something has happened in this transaction, so the run will have to be cut. */
  onChange(): void;
  readonly visitors?: WeakSet<Node>;
}

export class Tape implements Listener {
  run: Run;
  readonly visitors: WeakSet<Node> | undefined;
  #isDisposed = false;

  constructor(
    readonly roots: Set<Node>,
    private readonly options: TapeOptions,
  ) {
    this.visitors = options.visitors;
    this.run = this.#start();
  }

  willChange(): void {
    const { author } = this.run;
    if (author && author !== current.author) this.options.onNewAuthor(author);
  }

  changed(): void {
    if (this.#isDisposed) return this.dispose();
    const { run } = this;
    if (run.heardIn !== current.id) this.options.onChange();
    if (current.afterRollback) return;
    run.heardIn = current.id;
    run.author ??= current.author;
    run.hasReplay ||= current.isReplay;
    if (run.baseline.records.size) return;
    run.name = current.name;
    run.isReaction = isReacting();
  }

  /** Starts the next run. With `isNeeded`, the old baseline goes on hearing until it is stopped. */
  cut(isNeeded = false): void {
    const { baseline } = this.run;
    if (isNeeded || current.depth) {
      revise(baseline, "listener", {});
      if (!isNeeded) baseline.stop();
      revise(this, "run", this.#start());
    } else {
      // What has left may have become a root, though the baseline knew it by its old home.
      const left = this.roots.size > 1 && baseline.departed();
      baseline.restart();
      if (left) for (const node of left) if (this.roots.has(node)) baseline.addRoot(node);
      this.run = emptyRun(baseline);
    }
  }

  dispose(): void {
    this.#isDisposed = true;
    this.run.baseline.restart();
    this.run.baseline.setStopped(true);
  }

  #start(): Run {
    let baseline: Baseline | undefined;
    for (const root of this.roots) (baseline ??= startBaseline(root, this)).addRoot(root);
    return emptyRun(baseline!);
  }

  /** For a tape that was started in a transaction which has failed. */
  startAfresh(): void {
    this.run.baseline.setStopped(true);
    if (!this.#isDisposed) this.run = this.#start();
  }
}

function emptyRun(baseline: Baseline): Run {
  return { baseline, author: undefined, name: "", heardIn: 0, hasReplay: false, isReaction: false };
}
