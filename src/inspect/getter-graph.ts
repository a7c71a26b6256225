// A shadow of MobX's dependency graph, as far as models take part in it. MobX does not expose a
// computed's state, so this repeats its rule: a change makes direct readers stale, and tells the
// readers of those to check. Getters outside the inspected subtree are followed too, since
// staleness can pass through them.
import type { IAtom } from "mobx";
import type { Cell } from "../core/cell.js";
import { currentDerivation, isObserved } from "../core/mobx-internals.js";
import { type ModelNode } from "../core/node.js";
import type { Probe } from "../core/probe.js";
import type { Tally } from "../core/spec.js";
import type { Cause, GetterInfo, ItemCount } from "./getter-info.js";
import { Source, Tracked, type Reading } from "./tracked.js";

export interface GraphListener {
  invalidated(cell: Cell, state: "stale" | "check"): void;
  recomputed(
    cell: Cell,
    run: { ms: number; causes: Cause[]; changed: boolean; items?: ItemCount },
  ): void;
}

export class GetterGraph implements Partial<Probe> {
  private readonly atoms = new WeakMap<IAtom, Source>();
  private readonly cells = new WeakMap<Cell, Tracked>();
  /** How many items each cache had read when it was first met. */
  private readonly firstTallies = new WeakMap<Tally, number>();
  private readonly running: Tracked[] = [];
  private changes = 0;

  constructor(private readonly listener: GraphListener) {}

  /** The two lists keep their identity until they change. */
  describe(cell: Cell | undefined): GetterInfo {
    if (!cell) return { state: "unread", runs: 0, hits: 0, lastMs: 0, dependsOn: [], causes: [] };
    const tracked = this.track(cell);
    const { runs, hits, lastMs, causes, items } = tracked;
    const { computed, options } = cell;
    const holdsNothing = !computed || (options?.cache === "observed" && !isObserved(computed));
    const isInDoubt =
      tracked.state === "fresh" && tracked.readsUnknown && tracked.confirmedAt < this.changes;
    const state = holdsNothing ? "unread" : isInDoubt ? "unknown" : tracked.visibleState();
    return {
      state,
      runs,
      hits,
      lastMs,
      dependsOn: tracked.inputMembers(),
      causes,
      ...(items && { items }),
    };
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
    tracked.talliedBeforeRead = cell.getter.tally?.reads ?? 0;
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
    const { tally } = getter;
    if (!tally && reader.cell.node === node && reader.cell.getter.key === getter.key)
      reader.overridden = tracked;
    const isFirst = reader.inputs.get(tracked)?.run !== reader.runs;
    const reading = addInput(reader, tracked, node, getter.key);
    if (!tally || !isFirst || reader.cell.getter.tally) return;
    // The cache has most often run before its reader, when MobX asked whether it had changed.
    const { read = 0, of = 0 } = reader.items ?? {};
    const since =
      reading.tallied ??
      (reader.run!.wasUnknown ? this.firstTallies.get(tally)! : tracked.talliedBeforeRead);
    reader.items = { read: read + tally.reads - since, of: of + tally.size };
    reading.tallied = tally.reads;
  }

  willRun(cell: Cell): void {
    const tracked = this.track(cell);

    const wasUnknown = tracked.state === "unknown";
    tracked.readsUnknown = false;
    tracked.items = undefined;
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
      tracked.forgetInputMembers();
      if (source === tracked.overridden) tracked.overridden = undefined;
    }
    tracked.run = undefined;
    tracked.runs++;
    const isRerun = run.version > 0;
    const causes = isRerun ? tracked.members(run.changed, (each) => each.causes) : [];
    tracked.causes = isRerun && !causes.length ? [{ external: true }] : causes;
    const changed = cell.version !== run.version;
    if (isMember(cell)) {
      const { lastMs: ms, items } = tracked;
      this.listener.recomputed(cell, {
        ms,
        causes: tracked.causes,
        changed,
        ...(items && { items }),
      });
    }
    if (changed && isRerun) this.change(tracked);
    settle(tracked);
  }

  private track(cell: Cell): Tracked {
    let tracked = this.cells.get(cell);
    if (tracked) return tracked;
    this.cells.set(cell, (tracked = new Tracked(cell)));
    const { tally } = cell.getter;
    if (tally && !this.firstTallies.has(tally)) this.firstTallies.set(tally, tally.reads);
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
      if (isMember(tracked.cell)) this.listener.invalidated(tracked.cell, state);
    }
  }
}

/** Not one that is overridden, nor a part of a cache. */
function isMember({ node, getter }: Cell): boolean {
  return node.shape.getters.get(getter.key) === getter;
}

/** Causes are noted during a run, since an input getter may prove to have changed only then. */
function addInput(reader: Tracked, source: Source, node: ModelNode, key: string): Reading {
  const { changed, wasUnknown } = reader.run!;
  let reading = reader.inputs.get(source);
  if (!reading) {
    // Of a getter cached before inspection, the inputs that it reads now are all that is known.
    reading = { source, node, key, changesSeen: wasUnknown ? 0 : source.changes, run: -1 };
    reader.inputs.set(source, reading);
    reader.forgetInputMembers();
    source.readerRefs.add(reader.ref);
  }
  if (source.changes > reading.changesSeen) changed.push(reading);
  reading.changesSeen = source.changes;
  reading.run = reader.runs;
  return reading;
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
