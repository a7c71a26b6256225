// A root with all trackers on it, and what the test expects of them.
import { autorun, reaction } from "mobx";
import {
  applyPatch,
  applySnapshot,
  onChange,
  trackDirty,
  trackHistory,
  type HistoryGroup,
  type Patch,
} from "mobx-settle";
import { dataOf, editedText, Item } from "./models";

/** The states that undo and redo may lead to. */
export interface Timeline {
  first: string;
  seen: Set<string>;
  /** Known as long as every event is one step with a visible change. */
  steps?: { past: string[]; now: string; future: string[] };
}

/** Replaced whole, so that a failed transaction can put the earlier one back. */
export interface Expected {
  baseline: any;
  baselineOf: Map<Item, any>;
  /** Others have written since, so `baseline` is only some earlier state. */
  isStale?: boolean;
  /** Unknown once history was used among other changes, until it is cleared. */
  timeline?: Timeline;
}

export function storedIn(root: Item): Item[] {
  const all = [root];
  for (const { kids, named, spare } of all)
    all.push(...kids, ...named.values(), ...(spare ? [spare] : []));
  return all;
}

export class Trackers {
  readonly dirty;
  readonly history;
  private readonly stopListening;

  constructor(tree: Tree) {
    this.dirty = trackDirty(tree.root);
    this.history = trackHistory(tree.root, { limit: 1000, mergeWithin: tree.merges ? 1e9 : 0 });
    this.stopListening = onChange(tree.root, ({ patches }) => {
      if (tree.trackers === this) tree.hear(patches);
    });
  }

  dispose(): void {
    this.stopListening();
    this.dirty.dispose();
    this.history.dispose();
  }
}

export class Tree {
  readonly replica = new Item();
  /** Every model that has been in this tree, or in one of those. */
  readonly members = new Set<Item>();
  trackers!: Trackers;
  expected!: Expected;
  /** Groups that may still be open. */
  readonly groups: HistoryGroup[] = [];
  /** One origin's part of a transaction may break an invariant, so such events are applied together. */
  unapplied?: Patch[];
  events = 0;
  reactions = 0;
  isTravelling = false;
  /** What an observer last saw of the trackers. */
  shown?: string;
  private stopShowing?: () => void;
  private readonly stopReacting?: () => void;

  constructor(
    readonly root: Item,
    readonly merges: boolean,
    reacts: boolean,
    private readonly isObserved: boolean,
  ) {
    applySnapshot(this.replica, dataOf(root));
    this.adopt(new Trackers(this));
    if (reacts)
      this.stopReacting = reaction(
        () => `${root.low} ${root.kids.length}`,
        () => {
          root.log.splice(0, root.log.length >> 1, ++this.reactions);
          (root.kids[0] ?? root).echo++;
        },
      );
  }

  get status(): string {
    const { dirty, history } = this.trackers;
    return `isDirty ${dirty.isDirty}, canUndo ${history.canUndo}, canRedo ${history.canRedo}`;
  }

  adopt(trackers: Trackers): void {
    this.stopShowing?.();
    this.trackers?.dispose();
    this.trackers = trackers;
    this.expectClean();
    this.expectNoSteps();
    if (this.isObserved) this.stopShowing = autorun(() => void (this.shown = this.status));
  }

  expectClean(): void {
    const baselineOf = new Map(storedIn(this.root).map((model) => [model, dataOf(model)]));
    this.expected = { ...this.expected, baseline: dataOf(this.root), baselineOf, isStale: false };
  }

  expectNoSteps(): void {
    const now = editedText(dataOf(this.root));
    const steps = this.merges ? undefined : { past: [], now, future: [] };
    if (this.groups.length) return this.forgetTimeline();
    this.expected = { ...this.expected, timeline: { first: now, seen: new Set([now]), steps } };
  }

  forgetTimeline(): void {
    this.expected = { ...this.expected, timeline: undefined };
  }

  forgetBaseline(): void {
    this.unapplied ??= [];
    this.expected = { ...this.expected, isStale: true, baselineOf: new Map() };
  }

  hear(patches: Parameters<typeof applyPatch>[1]): void {
    this.events++;
    if (this.unapplied) this.unapplied.push(...patches);
    else applyPatch(this.replica, patches);
    const { timeline } = this.expected;
    if (!timeline || this.isTravelling) return;
    const now = editedText(dataOf(this.root));
    const { steps } = timeline;
    timeline.seen.add(now);
    timeline.steps =
      steps && steps.now !== now
        ? { past: [...steps.past, steps.now], now, future: [] }
        : undefined;
  }

  dispose(): void {
    this.stopReacting?.();
    this.stopShowing?.();
    this.trackers.dispose();
  }
}
