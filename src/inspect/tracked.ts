// The nodes of the graph in getter-graph.ts.
import type { Cell } from "../core/cell.js";
import { nodeOf, type ModelNode } from "../core/node.js";
import { weakly, type Weak } from "../core/weak.js";
import type { ModelBase } from "../model/model.js";
import type { Cause, GetterState, ItemCount, Member } from "./getter-info.js";

/** An atom or a getter. It holds its readers weakly, since it may outlive their models. */
export class Source {
  /** How many times it has changed since inspection began. */
  changes = 0;
  readonly readerRefs = new Set<Weak<Tracked>>();

  readers(): Tracked[] {
    const readers: Tracked[] = [];
    for (const ref of this.readerRefs) {
      const reader = ref.deref();
      if (reader) readers.push(reader);
      else this.readerRefs.delete(ref);
    }
    return readers;
  }
}

/** One input of a getter. It is kept from run to run, so that a wide getter allocates little. */
export interface Reading {
  source: Source;
  node: ModelNode;
  key: string;
  changesSeen: number;
  /** The number of the run that last read it. */
  run: number;
  /** For the cache of a long list: how many items that had read by then. */
  tallied?: number;
}

export class Tracked extends Source {
  readonly ref: Weak<Tracked> = weakly(this);
  state: GetterState;
  runs = 0;
  runsBeforeRead = 0;
  talliedBeforeRead = 0;
  items: ItemCount | undefined;
  hits = 0;
  lastMs = 0;
  causes: Cause[] = [];
  readonly inputs = new Map<Source, Reading>();
  dependsOn: Member[] | undefined;
  /** The input getters that may have changed. */
  readonly awaited = new Set<Tracked>();
  /** The getter that this one overrides and reads through `super`. To users, the two are one. */
  overridden: Tracked | undefined;
  /** It rests on a getter whose inputs are not known, so any change may have reached it. */
  readsUnknown = false;
  confirmedAt = 0;
  run: { changed: Reading[]; wasUnknown: boolean; version: number; startedAt: number } | undefined;

  constructor(readonly cell: Cell) {
    super();
    this.state = cell.version ? "unknown" : "unread";
  }

  /** The members behind readings. For a read through `super`, or of a list's cache, `inner` says what stands for it. */
  members(readings: Iterable<Reading>, inner: (overridden: Tracked) => Cause[]): Member[] {
    const members = new Map<string, Member>();
    const add = (model: ModelBase, key: string): unknown =>
      members.set(`${nodeOf(model)!.id}.${key}`, { model, key });
    for (const { source, node, key } of readings) {
      const isInner =
        source instanceof Tracked && (source === this.overridden || source.cell.getter.tally);
      if (!isInner) add(node.value as ModelBase, key);
      else for (const each of inner(source)) if (each.model) add(each.model, each.key);
    }
    return [...members.values()];
  }

  inputMembers(): Member[] {
    if (this.overridden) this.dependsOn = undefined;
    return (this.dependsOn ??= this.members(this.inputs.values(), (each) => each.inputMembers()));
  }

  forgetInputMembers(): void {
    const wasKnown = this.dependsOn;
    this.dependsOn = undefined;
    if (wasKnown && this.cell.getter.tally)
      for (const reader of this.readers()) reader.forgetInputMembers();
  }

  visibleState(): GetterState {
    if (this.state !== "check") return this.state;
    const inner = [this.overridden, ...[...this.awaited].filter(({ cell }) => cell.getter.tally)];
    return inner.some((each) => each?.visibleState() === "stale") ? "stale" : this.state;
  }
}
