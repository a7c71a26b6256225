// A shadow of MobX's dependency graph, as far as models take part in it. MobX does not expose a
// computed's state, so this repeats its rule: a change makes direct readers stale, and tells the
// readers of those to check. Getters outside the inspected subtree are followed too, since
// staleness can pass through them.
import type { IAtom } from "mobx";
import type { Cell } from "../core/cell.js";
import { currentDerivation, isObserved } from "../core/mobx-internals.js";
import { nodeOf, type ModelNode } from "../core/node.js";
import type { Probe } from "../core/probe.js";
import { weakly, type Weak } from "../core/weak.js";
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
class Source {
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
interface Reading {
  source: Source;
  node: ModelNode;
  key: string;
  changesSeen: number;
  /** The number of the run that last read it. */
  run: number;
}

class Tracked extends Source {
  readonly ref: Weak<Tracked> = weakly(this);
  state: GetterState;
  runs = 0;
  runsBeforeRead = 0;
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

  /** The members behind readings. For a read through `super`, `inner` says what stands for it. */
  members(readings: Iterable<Reading>, inner: (overridden: Tracked) => Cause[]): Member[] {
    const members = new Map<string, Member>();
    const add = (model: ModelBase, key: string): unknown =>
      members.set(`${nodeOf(model)!.id}.${key}`, { model, key });
    for (const { source, node, key } of readings) {
      if (source !== this.overridden) add(node.value as ModelBase, key);
      else for (const each of inner(this.overridden)) if (each.model) add(each.model, each.key);
    }
    return [...members.values()];
  }

  inputMembers(): Member[] {
    if (this.overridden) this.dependsOn = undefined;
    return (this.dependsOn ??= this.members(this.inputs.values(), (each) => each.inputMembers()));
  }

  visibleState(): GetterState {
    const inner = this.state === "check" && this.overridden?.visibleState();
    return inner === "stale" ? inner : this.state;
  }
}

export interface GraphListener {
  invalidated(cell: Cell, state: "stale" | "check"): void;
  recomputed(cell: Cell, run: { ms: number; causes: Cause[]; changed: boolean }): void;
}

export class GetterGraph implements Partial<Probe> {
  private readonly atoms = new WeakMap<IAtom, Source>();
  private readonly cells = new WeakMap<Cell, Tracked>();
  private readonly running: Tracked[] = [];
  private changes = 0;

  constructor(private readonly listener: GraphListener) {}

  /** The two lists keep their identity until they change. */
  describe(cell: Cell | undefined): GetterInfo {
    if (!cell) return { state: "unread", runs: 0, hits: 0, lastMs: 0, dependsOn: [], causes: [] };
    const tracked = this.track(cell);
    const { runs, hits, lastMs, causes } = tracked;
    const { computed, options } = cell;
    const holdsNothing = !computed || (options?.cache === "observed" && !isObserved(computed));
    const isInDoubt =
      tracked.state === "fresh" && tracked.readsUnknown && tracked.confirmedAt < this.changes;
    const state = holdsNothing ? "unread" : isInDoubt ? "unknown" : tracked.visibleState();
    return { state, runs, hits, lastMs, dependsOn: tracked.inputMembers(), causes };
  }

  observed(atom: IAtom, node: ModelNode, key: string): void {
    const reader = this.reader();
    if (reader) addInput(reader, this.sourceOf(atom), node, key);
  }

  invalidated(atom: IAtom): void {
    this.changes++;
    this.change(this.sourceOf(atom));
  }

  expiring(cell: Cell, atom: IAtom): void {
    const tracked = this.track(cell);
    if (tracked.state !== "unknown") this.sourceOf(atom).readerRefs.add(tracked.ref);
  }

  willRead(cell: Cell): void {
    const tracked = this.track(cell);
    tracked.runsBeforeRead = tracked.runs;
  }

  didRead(cell: Cell): void {
    const tracked = this.track(cell);
    if (tracked.runs === tracked.runsBeforeRead) tracked.hits++;
    if (tracked.state === "check" || tracked.state === "stale") settle(tracked);
    tracked.confirmedAt = this.changes;
    const reader = this.reader();
    if (!reader) return;
    reader.readsUnknown ||= tracked.readsUnknown || tracked.state === "unknown";
    const { node, getter } = cell;
    if (reader.cell.node === node && reader.cell.getter.key === getter.key)
      reader.overridden = tracked;
    addInput(reader, tracked, node, getter.key);
  }

  willRun(cell: Cell): void {
    const tracked = this.track(cell);

    const wasUnknown = tracked.state === "unknown";
    tracked.readsUnknown = false;
    tracked.confirmedAt = this.changes;
    tracked.run = { changed: [], wasUnknown, version: cell.version, startedAt: performance.now() };
    tracked.state = "fresh";
    if (cell.computed) this.running.push(tracked);
  }

  didRun(cell: Cell): void {
    const tracked = this.track(cell);
    const { run, inputs } = tracked;
    if (!run) return;
    tracked.lastMs = performance.now() - run.startedAt;
    if (cell.computed) this.running.pop();
    for (const reading of inputs.values()) {
      if (reading.run === tracked.runs) continue;
      const { source } = reading;
      if (source.changes > reading.changesSeen) run.changed.push(reading);
      source.readerRefs.delete(tracked.ref);
      inputs.delete(source);
      tracked.dependsOn = undefined;
      if (source === tracked.overridden) tracked.overridden = undefined;
    }
    tracked.run = undefined;
    tracked.runs++;
    const isRerun = run.version > 0;
    const causes = isRerun ? tracked.members(run.changed, (each) => each.causes) : [];
    tracked.causes = isRerun && !causes.length ? [{ external: true }] : causes;
    const changed = cell.version !== run.version;
    if (!isOverridden(cell)) {
      this.listener.recomputed(cell, { ms: tracked.lastMs, causes: tracked.causes, changed });
    }
    if (changed && isRerun) this.change(tracked);
    settle(tracked);
  }

  private track(cell: Cell): Tracked {
    let tracked = this.cells.get(cell);
    if (!tracked) this.cells.set(cell, (tracked = new Tracked(cell)));
    return tracked;
  }

  private sourceOf(atom: IAtom): Source {
    let source = this.atoms.get(atom);
    if (!source) this.atoms.set(atom, (source = new Source()));
    return source;
  }

  /** The getter that MobX credits with a read: not one further out, behind another derivation. */
  private reader(): Tracked | undefined {
    const innermost = this.running.at(-1);
    return innermost?.cell.computed === currentDerivation() ? innermost : undefined;
  }

  private change(source: Source): void {
    source.changes++;
    const marked = source.readers().filter(({ state, run }) => state !== "stale" && !run);
    for (const reader of marked) reader.state = "stale";
    for (const input of marked) {
      for (const reader of input.readers()) {
        if (reader.run) continue;
        reader.awaited.add(input);
        if (reader.state !== "fresh") continue;
        reader.state = "check";
        marked.push(reader);
      }
    }
    for (const tracked of marked) {
      const state = tracked.visibleState() as "stale" | "check";
      if (!isOverridden(tracked.cell)) this.listener.invalidated(tracked.cell, state);
    }
  }
}

function isOverridden({ node, getter }: Cell): boolean {
  return node.shape.getters.get(getter.key) !== getter;
}

/** Causes are noted during a run, since an input getter may prove to have changed only then. */
function addInput(reader: Tracked, source: Source, node: ModelNode, key: string): void {
  const { changed, wasUnknown } = reader.run!;
  let reading = reader.inputs.get(source);
  if (!reading) {
    // Of a getter cached before inspection, the inputs that it reads now are all that is known.
    reading = { source, node, key, changesSeen: wasUnknown ? 0 : source.changes, run: -1 };
    reader.inputs.set(source, reading);
    reader.dependsOn = undefined;
    source.readerRefs.add(reader.ref);
  }
  if (source.changes > reading.changesSeen) changed.push(reading);
  reading.changesSeen = source.changes;
  reading.run = reader.runs;
}

/** A confirmed result is fresh. So is a reader once all that it waited for has come out equal. */
function settle(confirmed: Tracked): void {
  const settled = [confirmed];
  for (const input of settled) {
    input.state = "fresh";
    input.awaited.clear();
    for (const reader of input.readers()) {
      const wasLast = reader.awaited.delete(input) && !reader.awaited.size;
      if (wasLast && reader.state === "check") settled.push(reader);
    }
  }
}
