import type { Poster } from "./Poster";
import { Ratio } from "./Ratio";

export function chain(poster: Poster): void {
  poster.setTheme("Ember").setSize(40);
}

export function setMany(poster: Poster): void {
  poster.set({
    theme: "Moss",
    ratio: new Ratio(1, 1),
  });
}
