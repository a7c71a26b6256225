import { makeAutoObservable } from "mobx";
import * as art from "../julia";

// The same getters, in plain MobX. Only its count
// is compared, so it paints thumbnails.
export class PlainFractal {
  constructor(
    public a: number,
    public b: number,
    public c: number,
    private onPaint: () => void,
  ) {
    makeAutoObservable(this);
  }
  setA(a: number): void {
    this.a = a;
  }
  setB(b: number): void {
    this.b = b;
  }
  setC(c: number): void {
    this.c = c;
  }
  get seed(): art.Seed {
    return art.seed(this.a, this.b);
  }
  get view(): art.View {
    return art.view(this.seed);
  }
  get palette(): art.Palette {
    return art.palette(this.seed, this.c);
  }
  get picture(): art.Picture {
    this.onPaint();
    return art.paint(this.view, this.palette, 144);
  }
}
