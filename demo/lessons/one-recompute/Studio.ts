import { Model, field } from "mobx-settle";
import { CalmFractal, Fractal } from "./models/Fractal";
import { inOneBatch, oneByOne } from "./models/writes";
import { Race } from "./Race";
import { createScenePicker } from "./scenes";

export type Way = "oneByOne" | "inOneBatch" | "coalesced";
export type Deed = Way | "load" | "slide" | "read" | "switch";

class Screen extends Model({ onCalm: false, observed: true, deed: field<Deed>("load") }) {}

/**
 * Coalescing belongs to a class, so there is an instance of each. Both are observed all along and
 * the page shows the one that was written last: changing over costs no run that goes uncounted.
 */
export class Studio {
  readonly screen = new Screen();
  private readonly eager = new Race(new Fractal());
  private readonly calm = new Race(new CalmFractal());
  private readonly pickScene = createScenePicker();

  constructor() {
    this.eager.observe();
    this.calm.observe();
  }

  get race(): Race {
    return this.screen.onCalm ? this.calm : this.eager;
  }

  setAll(way: Way): void {
    const shown = this.race.values;
    this.screen.set({ deed: way, onCalm: way === "coalesced" });
    const values = this.pickScene(shown, this.race.values);
    const write = way === "inOneBatch" ? inOneBatch : oneByOne;
    this.race.write((target) => write(target, values));
  }

  slide(setter: "setA" | "setB" | "setC", value: number): void {
    this.screen.deed = "slide";
    this.race.write((target) => target[setter](value));
  }

  read(): void {
    this.screen.deed = "read";
    this.race.read();
  }

  setObserved(observed: boolean): void {
    this.screen.set({ observed, deed: "switch" });
    for (const race of [this.eager, this.calm]) {
      if (observed) race.observe();
      else race.stopObserving();
    }
  }

  dispose(): void {
    this.eager.dispose();
    this.calm.dispose();
  }
}
