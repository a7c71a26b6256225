import { Model } from "mobx-settle";
import * as art from "../julia";

export class Fractal extends Model({
  a: 36,
  b: 30,
  c: 62,
}) {
  get seed(): art.Seed {
    return art.seed(this.a, this.b);
  }
  get view(): art.View {
    return art.view(this.seed);
  }
  get palette(): art.Palette {
    return art.palette(this.seed, this.c);
  }
  // Expensive: it works out every pixel.
  get picture(): art.Picture {
    return art.paint(this.view, this.palette);
  }
}

// The same, but observers hear of bare writes
// together, in a microtask.
export class CalmFractal extends Fractal.extend(
  {},
  { coalesce: true },
) {}
