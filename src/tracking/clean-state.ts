import { isRecordedBy } from "../core/ancestry.js";
import { atBatchEnd, type Collector } from "../core/batch.js";
import { current, revise } from "../core/context.js";
import { takeNodeId, type Node } from "../core/node.js";
import { Absorption } from "./absorb.js";
import { Baseline, startBaseline, type Listener } from "./baseline.js";

/** A baseline for dirty state: one that takes in the changes which are not the user's. */
export class CleanState implements Listener {
  /** Present while such changes are coming in. */
  incoming: { run: Baseline; wasClean: boolean } | undefined;
  private readonly baseline: Baseline;
  private readonly moment = takeNodeId();
  private readonly collector: Collector = { isDue: false, collect: () => void this.read() };

  constructor(
    private readonly root: Node,
    readonly visitors: WeakSet<Node>,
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
    if (origin === undefined && retracts > this.moment) return void this.read();
    if (!this.incoming) {
      revise(this, "incoming", { run: startBaseline(root), wasClean: !baseline.records.size });
      atBatchEnd(this.collector);
    }
    if (!isRecordedBy(node, root) && baseline.includes(node)) this.incoming!.run.addRoot(node);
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
