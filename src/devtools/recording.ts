// A recording starts while the panel first renders, not in an effect, so that it sees the getters
// that later siblings read in the same render. React may throw a render away without a word, so
// a recording that no mounted panel claims in time ends itself.
import { inspect, type Inspection } from "../inspect/inspect.js";
import { attach } from "../inspect/probes.js";
import type { ModelBase } from "../model/model.js";
import { Timeline } from "./timeline/log.js";

const CLAIM_WITHIN_MS = 5000;

/** By model, then by the inspection that is shared, if any. */
const recordings = new WeakMap<ModelBase, Map<Inspection | undefined, Recording>>();

export function recordingOf(root: ModelBase, shared: Inspection | undefined): Recording {
  const ofRoot = recordings.get(root) ?? new Map<Inspection | undefined, Recording>();
  recordings.set(root, ofRoot);
  if (!ofRoot.has(shared)) {
    ofRoot.set(shared, new Recording(root, shared, () => ofRoot.delete(shared)));
  }
  return ofRoot.get(shared)!;
}

/** Waits until the next frame is painted, since an app should not wait for its devtool. */
function afterNextFrame(run: () => void): () => void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let frame: number | undefined;
  // Some simulated DOMs have no frames, and a throw here would fail a write.
  if (typeof requestAnimationFrame !== "function") timer = setTimeout(run, 16);
  else frame = requestAnimationFrame(() => (timer = setTimeout(run)));
  return () => {
    if (frame !== undefined) cancelAnimationFrame(frame);
    clearTimeout(timer);
  };
}

export class Recording {
  readonly inspection: Inspection;
  readonly timeline: Timeline;
  /** A new object for each frame in which there is something new to show. */
  paint: { recording: Recording } = { recording: this };
  /** Goes up whenever a model joins or leaves any tree. */
  membershipChanges = 0;

  private readonly panels = new Set<() => void>();
  private readonly disposers: (() => void)[];
  private readonly expiry = setTimeout(() => this.endIfUnclaimed(), CLAIM_WITHIN_MS);
  private cancelFrame: (() => void) | undefined;

  constructor(
    readonly root: ModelBase,
    shared: Inspection | undefined,
    onEnd: () => void,
  ) {
    // The timeline keeps its own summary, in which 10,000 recomputes do not push out their cause.
    this.inspection = shared ?? inspect(root, { limit: 0 });
    this.timeline = new Timeline(root, this.inspection.events);
    this.disposers = [
      onEnd,
      this.inspection.subscribe((event) => this.timeline.add(event)),
      // Events alone would not do: a cache hit has none, nor has a getter that proves to be fresh.
      attach({
        didChange: ({ field }) => {
          if (field.owns === "models") this.membershipChanges++;
          this.schedule();
        },
        invalidated: this.schedule,
        didRead: this.schedule,
        didRun: this.schedule,
      }),
    ];
    if (!shared) this.disposers.push(() => this.inspection.dispose());
  }

  readonly schedule = (): void => {
    this.cancelFrame ??= afterNextFrame(() => {
      this.cancelFrame = undefined;
      this.timeline.latest.end();
      this.paint = { recording: this };
      for (const repaint of this.panels) repaint();
    });
  };

  subscribe(repaint: () => void): () => void {
    clearTimeout(this.expiry);
    this.panels.add(repaint);
    return () => {
      this.panels.delete(repaint);
      // StrictMode subscribes again at once, and must not lose what was recorded.
      queueMicrotask(() => this.endIfUnclaimed());
    };
  }

  private endIfUnclaimed(): void {
    if (this.panels.size) return;
    for (const dispose of this.disposers.splice(0)) dispose();
    this.cancelFrame?.();
  }
}
