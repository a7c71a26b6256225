// A shadow of MobX's dependency graph, as far as models take part in it. MobX does not expose a
// computed's state, so this repeats its rule: a change makes direct readers stale, and tells the
// readers of those to check. Getters outside the inspected subtree are followed too, since
// staleness can pass through them.
import type { IAtom } from "mobx";
import { currentDerivation, isObserved } from "../core/mobx-internals.js";
import type { Cell, ModelNode } from "../core/node.js";
import type { Probe } from "../core/probe.js";
import type { ModelBase } from "../model/model.js";

/** A field or a getter of one model. */
export interface Member {
  model: ModelBase;
  key: string;
}

/** An input that changed, or `{ external: true }` where none of a model's did. */
export type Cause =
  (Member & { external?: never }) | { external: true; model?: never; key?: never };

export type GetterState = "unread" | "fresh" | "stale" | "check" | "unknown";

export interface GetterInfo {
  /** `"stale"`: a direct input changed. `"check"`: only something further up did. */
  state: GetterState;
  runs: number;
  /** Reads that the cache answered. */
  hits: number;
  /** How long the last run took, with the getters that ran inside it. 0 before the first. */
  lastMs: number;
  dependsOn: Member[];
  /** Every direct input whose change led to the last run. Empty for a first run. */
  causes: Cause[];
}

/** An atom or a getter. It holds its readers weakly, since it may outlive their models. */
interface Source {
  /** How many times it has changed since inspection began. */
  changes: number;
  readers: Set<WeakRef<Tracked>>;
}

interface Reading {
  node: ModelNode;
  key: string;
  changesSeen: number;
}

class Tracked {
  readonly ref = new WeakRef(this);
  state: GetterState;
  runs = 0;
  hits = 0;
  lastMs = 0;
  causes: Cause[] = [];
  inputs = new Map<Source, Reading>();
  run:
    { previous: Map<Source, Reading> | undefined; version: number; startedAt: number } | undefined;
  runsBeforeRead = 0;
  /** The input getters that may have changed. */
  readonly awaited = new Set<Source>();

  constructor(readonly cell: Cell) {
    this.state = cell.version ? "unknown" : "unread";
  }
}

export interface GraphListener {
  invalidated(cell: Cell, state: "stale" | "check"): void;
  recomputed(cell: Cell, run: { ms: number; causes: Cause[]; changed: boolean }): void;
}

function membersOf(readings: Iterable<Reading>): Member[] {
  const members = new Map<string, Member>();
  for (const { node, key } of readings)
    members.set(`${node.id}.${key}`, { model: node.value as ModelBase, key });
  return [...members.values()];
}

export class GetterGraph implements Partial<Probe> {
  private readonly sources = new WeakMap<object, Source>();
  private readonly tracked = new WeakMap<Cell, Tracked>();
  private readonly running = new WeakMap<object, Tracked>();

  constructor(private readonly listener: GraphListener) {}

  describe(cell: Cell | undefined): GetterInfo {
    const tracked = cell && this.track(cell);
    if (!tracked)
      return { state: "unread", runs: 0, hits: 0, lastMs: 0, dependsOn: [], causes: [] };
    const { runs, hits, lastMs } = tracked;
    const { computed, options } = cell;
    const holdsNothing = !computed || (options?.cache === "observed" && !isObserved(computed));
    const state = holdsNothing ? "unread" : tracked.state;
    return {
      state,
      runs,
      hits,
      lastMs,
      dependsOn: membersOf(tracked.inputs.values()),
      causes: [...tracked.causes],
    };
  }

  observed(atom: IAtom, node: ModelNode, key: string): void {
    this.addInput(atom, node, key);
  }

  invalidated(atom: IAtom): void {
    this.change(atom);
  }

  willRead(cell: Cell): void {
    const tracked = this.track(cell);
    tracked.runsBeforeRead = tracked.runs;
  }

  didRead(cell: Cell): void {
    const tracked = this.track(cell);
    if (tracked.runs === tracked.runsBeforeRead) tracked.hits++;
    this.settle(tracked);
    this.addInput(cell, cell.node, cell.getter.key);
  }

  willRun(cell: Cell): void {
    const tracked = this.track(cell);
    const { inputs, state, ref } = tracked;
    for (const source of inputs.keys()) source.readers.delete(ref);
    tracked.inputs = new Map();
    tracked.awaited.clear();
    if (cell.computed) this.running.set(cell.computed, tracked);
    if (cell.refresher) this.sourceOf(cell.refresher).readers.add(ref);
    tracked.run = {
      previous: state === "unknown" ? undefined : inputs,
      version: cell.version,
      startedAt: performance.now(),
    };
    tracked.state = "fresh";
  }

  didRun(cell: Cell): void {
    const tracked = this.track(cell);
    const { run } = tracked;
    if (!run) return;
    tracked.run = undefined;
    tracked.lastMs = performance.now() - run.startedAt;
    tracked.runs++;
    // Judged now, not at the start: an input getter may prove to have changed only during the run.
    // Of a getter cached before inspection, the inputs that it reads now are all that is known.
    const changedInputs = [...(run.previous ?? tracked.inputs)]
      .filter(([source, { changesSeen }]) => source.changes > (run.previous ? changesSeen : 0))
      .map(([, reading]) => reading);
    const isRerun = run.version > 0;
    tracked.causes = !isRerun
      ? []
      : changedInputs.length
        ? membersOf(changedInputs)
        : [{ external: true }];
    const changed = cell.version !== run.version;
    this.listener.recomputed(cell, { ms: tracked.lastMs, causes: tracked.causes, changed });
    if (changed && isRerun) this.change(cell);
    else this.settleReaders(cell);
  }

  private track(cell: Cell): Tracked {
    let tracked = this.tracked.get(cell);
    if (!tracked) this.tracked.set(cell, (tracked = new Tracked(cell)));
    return tracked;
  }

  private sourceOf(key: object): Source {
    let source = this.sources.get(key);
    if (!source) this.sources.set(key, (source = { changes: 0, readers: new Set() }));
    return source;
  }

  private readersOf(key: object): Tracked[] {
    const { readers } = this.sourceOf(key);
    for (const ref of readers) if (!ref.deref()) readers.delete(ref);
    return Array.from(readers, (ref) => ref.deref()!);
  }

  private addInput(key: object, node: ModelNode, name: string): void {
    const derivation = currentDerivation();
    const reader = derivation && this.running.get(derivation);
    if (!reader) return;
    const source = this.sourceOf(key);
    source.readers.add(reader.ref);
    reader.inputs.set(source, { node, key: name, changesSeen: source.changes });
  }

  private change(key: object): void {
    this.sourceOf(key).changes++;
    const marked = this.readersOf(key).filter((reader) => reader.state !== "stale");
    for (const reader of marked) reader.state = "stale";
    for (const { cell } of marked) {
      for (const reader of this.readersOf(cell)) {
        reader.awaited.add(this.sourceOf(cell));
        if (reader.state !== "fresh") continue;
        reader.state = "check";
        marked.push(reader);
      }
    }
    for (const { cell, state } of marked)
      this.listener.invalidated(cell, state as "stale" | "check");
  }

  /** MobX has just confirmed this result. */
  private settle(tracked: Tracked): void {
    if (tracked.state !== "check" && tracked.state !== "stale") return;
    tracked.state = "fresh";
    tracked.awaited.clear();
    this.settleReaders(tracked.cell);
  }

  /** A reader that was to check is fresh again once all its input getters have come out equal. */
  private settleReaders(start: Cell): void {
    const settled = [start];
    for (const cell of settled) {
      const source = this.sourceOf(cell);
      for (const reader of this.readersOf(cell)) {
        if (reader.state !== "check") continue;
        reader.awaited.delete(source);
        if (reader.awaited.size) continue;
        reader.state = "fresh";
        settled.push(reader.cell);
      }
    }
  }
}
