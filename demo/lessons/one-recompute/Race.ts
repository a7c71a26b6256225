import { autorun, untracked } from "mobx";
import { inspect, type Inspection } from "mobx-settle/inspect";
import type { Fractal } from "./models/Fractal";
import { PlainFractal } from "./models/PlainFractal";
import type { Target, Values } from "./models/writes";
import { Score } from "./Score";

/** A model and its twin in plain MobX, which get the same writes and the same reads. */
export class Race {
  readonly inspection: Inspection;
  readonly ours = new Score();
  readonly plain = new Score();
  private readonly twin: PlainFractal;
  private twinRuns = 0;
  private observers: (() => void)[] = [];

  constructor(readonly fractal: Fractal) {
    this.inspection = inspect(fractal);
    this.twin = new PlainFractal(...this.values, () => this.twinRuns++);
  }

  get values(): Values {
    return [this.fractal.a, this.fractal.b, this.fractal.c];
  }

  /** With `autorun`, which hears of every write at once. React would batch its renders. */
  observe(): void {
    this.restartScores();
    this.observers = [autorun(() => this.readTwin()), autorun(() => this.readOurs())];
  }

  stopObserving(): void {
    this.restartScores();
    for (const stop of this.observers.splice(0)) stop();
  }

  write(how: (target: Target) => void): void {
    this.restartScores();
    // Ours goes last, since any other MobX activity may deliver coalesced writes early.
    how(this.twin);
    how(this.fractal);
  }

  read(): void {
    this.restartScores();
    this.readTwin();
    this.readOurs();
  }

  dispose(): void {
    this.stopObserving();
    this.inspection.dispose();
  }

  private restartScores(): void {
    this.ours.restart();
    this.plain.restart();
  }

  private readOurs(): void {
    const { picture } = this.fractal;
    const { runs, lastMs } = this.inspection.getter(this.fractal, "picture");
    untracked(() => this.ours.record(picture, runs, lastMs));
  }

  private readTwin(): void {
    const { picture } = this.twin;
    untracked(() => this.plain.record(picture, this.twinRuns));
  }
}
