// Turns the runs in a tree into parts that can be taken back. All recorders end their runs
// together, so that they agree on which write made which version.
import { atBatchEnd, type Collector } from "../core/batch.js";
import { current, provisionally, revise, type Author } from "../core/context.js";
import { ABSENT, type Node } from "../core/node.js";
import { changedNodes } from "../tracking/changes.js";
import { Tape, type Run } from "../tracking/tape.js";
import { Item, type Edit, type Part, type Slot } from "./ledger.js";
import { Stamps, type Note } from "./stamps.js";

export interface RecorderOptions {
  wants(author: Author): boolean;
  /** Whether a node is in the tree. */
  holds(node: Node): boolean;
  /** `left` is what the run took out of the tree. Return true to keep the run's baseline going. */
  onPart(part: Part, left: Node[], run: Run): boolean | void;
  /** A run that is not wanted has ended. */
  onOther?(): void;
  /** Called at the end of a batch with changes. It must call `endRuns`. */
  readonly collector?: Collector;
  /** For one that leaves the changes in some nodes to another recorder. */
  ignores?(node: Node): boolean;
  readonly visitors?: WeakSet<Node>;
}

const open = new Set<Recorder>();
const collector: Collector = { isDue: false, collect: () => endRuns() };

export class Recorder {
  readonly tape: Tape;

  constructor(
    roots: Set<Node>,
    readonly options: RecorderOptions,
  ) {
    this.tape = new Tape(roots, {
      visitors: options.visitors,
      onNewAuthor: () => endRuns(),
      onChange: () => {
        open.add(this);
        atBatchEnd(options.collector ?? collector);
      },
    });
  }
}

export function isForeign({ origin, isResponse, skippedBy }: Author): boolean {
  return origin !== undefined || !!isResponse || !!skippedBy;
}

function isWanted({ tape: { run }, options }: Recorder): boolean {
  return !!run.author && options.wants(run.author);
}

function holdDeletion({ to }: Edit): void {
  if (to.value === ABSENT) revise(to, "holders", (to.holders ?? 0) + 1);
}

/** `entered` is given by a caller that has entered its own writes. */
export function endRuns(entered?: Stamps): void {
  if (!open.size) return;
  const stamps = entered ?? new Stamps();
  const recorders = [...open];
  open.clear();
  if (current.depth) provisionally({ undo: () => recorders.forEach((each) => open.add(each)) });
  const wanted = recorders.filter(isWanted);
  // Those that defer to another come first, so that their parts are taken back after its.
  if (recorders.length > 1) recorders.sort((a, b) => +!a.options.ignores - +!b.options.ignores);
  const parts = recorders.map((recorder) => {
    const { run } = recorder.tape;
    const { author } = run;
    stamps.isKept = wanted.some(({ tape }) => tape.run.author === author);
    stamps.isForeign = !!author && isForeign(author);
    return readPart(run, stamps, recorder.options);
  });
  // A model put in something that a step has kept was heard arriving by that step alone.
  if (parts.length > 1) {
    for (const [item, move] of parts.flatMap(({ moves }) => [...moves]))
      move.wasSeenArriving ||= parts.some((other) => other.moves.get(item)?.wasSeenArriving);
  }
  recorders.forEach((recorder, index) => {
    const { tape, options } = recorder;
    const { run } = tape;
    const part = parts[index]!;
    if (!wanted.includes(recorder)) {
      if (run.baseline.records.size) options.onOther?.();
      return tape.cut();
    }
    part.writes.forEach(holdDeletion);
    const left = run.baseline
      .departed()
      .filter((node) => !options.holds(node) && !stamps.inherited.has(node));
    tape.cut(part.writes.size + part.moves.size > 0 && !!options.onPart(part, left, run));
  });
}

function readPart({ baseline }: Run, stamps: Stamps, options: RecorderOptions): Part {
  const part: Part = { writes: new Map(), moves: new Map(), moment: stamps.moment };
  const enter = ({ edit, kind }: Note): void => {
    const { place, from, to } = edit;
    if (!(place instanceof Item)) return void part.writes.set(place, edit as Edit<Slot>);
    const move = part.moves.get(place) ?? {
      place,
      from,
      to,
      wasSeenLeaving: false,
      wasSeenArriving: false,
      isOut: false,
    };
    move[kind === "leave" ? "wasSeenLeaving" : "wasSeenArriving"] = true;
    part.moves.set(place, move);
  };
  changedNodes(baseline).forEach((node) => {
    if (!options.ignores?.(node)) stamps.notesOf(baseline, node).forEach(enter);
  });
  if (!part.moves.size) return part;
  for (const move of part.moves.values()) {
    const { model } = move.place;
    move.isOut = model ? !options.holds(model) : !move.wasSeenArriving;
    if (move.wasSeenArriving || model?.parent) revise(move.place, "leftFrom", undefined);
  }
  return part;
}
