import { Model, field } from "mobx-settle";
import type { Picture } from "./julia";

/** What one `picture` getter has computed since the last click. */
export class Score extends Model({
  totalRuns: 0,
  runsAtClick: 0,
  ms: 0,
  pictures: field.ref<Picture[]>([]),
  /** Outlasts the click, so it may be out of date. */
  latest: field.ref<Picture | null>(null),
}) {
  get runs(): number {
    return this.totalRuns - this.runsAtClick;
  }

  restart(): void {
    this.set({ runsAtClick: this.totalRuns, ms: 0, pictures: [] });
  }

  /** Notes a read, given how often the getter has ever run and how long its last run took. */
  record(picture: Picture, totalRuns: number, lastMs = 0): void {
    if (totalRuns === this.totalRuns) return;
    const pictures = [...this.pictures, picture];
    this.set({ totalRuns, ms: this.ms + lastMs, pictures, latest: picture });
  }
}
