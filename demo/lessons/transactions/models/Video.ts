import { Model, field } from "mobx-settle";

const CODECS = { MP4: "H.264", WebM: "VP9" };

export class Video extends Model({
  format: field<"MP4" | "WebM">("MP4"),
  codec: "H.264",
  quality: field(70, { min: 1, max: 100 }),
  subtitles: false,
}) {
  // Checked when the outermost transaction ends,
  // so it may be broken on the way there.
  override invariant(): true | string {
    const needed = CODECS[this.format];
    return (
      this.codec === needed ||
      `${this.format} needs ${needed}`
    );
  }
  get encoding(): string {
    return `${this.format} with ${this.codec}`;
  }
}
