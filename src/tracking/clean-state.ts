import { forgetContents, isRecordedBy } from "../core/ancestry.js";
import { atBatchEnd, type Collector } from "../core/batch.js";
import { introduceAuthor } from "../core/change.js";
import { current, provisionally, revise, reviseEntry } from "../core/context.js";
import { nodeOf, takeNodeId, type KeyedNode, type Node } from "../core/node.js";
import { Absorption } from "./absorb.js";
import { Baseline, startBaseline, type Listener } from "./baseline.js";
import type { Revision } from "./revision.js";

/** A baseline for dirty state: one that takes in the changes which are not the user's. */
export class CleanState implements Listener {
  /** Present while such changes are coming in. */
  incoming: { run: Baseline; wasClean: boolean } | undefined;
  private readonly baseline: Baseline;
  readonly #moment = takeNodeId();
  readonly #collector: Collector = { isDue: false, collect: () => void this.read() };

  constructor(
    private readonly root: Node,
    readonly visitors: WeakSet<Node>,
    private readonly revision: Revision,
  ) {
    this.baseline = new Baseline(root, this);
  }

  read(): Baseline {
    const { baseline, incoming } = this;
    if (!incoming) return baseline;
    revise(this, "incoming", undefined);
    if (incoming.wasClean && !current.depth) baseline.restart();
    else new Absorption(baseline, incoming.run).apply();
    incoming.run.stop();
    return baseline;
  }

  willChange(node: Node): void {
    const { baseline, root } = this;
    // A refused optimistic change that this baseline has in it is taken out again.
    const { origin, retracts = Infinity } = current.author;
    if (origin === undefined && retracts > this.#moment) return void this.read();
    if (!this.incoming) {
      revise(this, "incoming", { run: startBaseline(root), wasClean: !baseline.records.size });
      atBatchEnd(this.#collector);
    }
    if (isRecordedBy(node, root) || !baseline.includes(node)) return;
    this.incoming!.run.addRoot(node);
    // The baseline will change, with no write to the tree to say so.
    this.revision.advance();
  }

  /** A dirty value is clean also when it is overwritten with itself, as by a server's echo. */
  restated(node: KeyedNode, key: unknown): void {
    const value = node.get(key);
    if (!this.baseline.records.get(node)?.slots?.has(key) || nodeOf(value)) return;
    introduceAuthor(node);
    const { run } = this.incoming!;
    if (run.records.get(node)?.slots?.has(key)) return;
    reviseEntry((run.recordOf(node).slots ??= new Map()), key, value);
    forgetContents(node);
    provisionally({ undo: () => forgetContents(node) });
  }

  /** Stops hearing, unless the open transaction fails. */
  stop(): void {
    this.read().stop();
  }

  dispose(): void {
    this.read().restart();
    this.baseline.setStopped(true);
  }
}
