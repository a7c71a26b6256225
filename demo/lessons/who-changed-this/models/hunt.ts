import {
  logEvents,
  watch,
  type Inspection,
  type WatchEvent,
} from "mobx-settle/inspect";
import { Product } from "./Shop";

export type Catch = WatchEvent<Product, number>;

// On the class, so it covers every instance.
// It fires during the write: a breakpoint in
// `report` would stop with the writer on the stack.
export function watchPrices(
  report: (event: Catch) => void,
): () => void {
  return watch(Product, "price", report, {
    when: ({ oldValue, newValue }) =>
      oldValue >= 0 && newValue < 0,
  });
}

// Events that fail `when` are never formatted.
export function logBargains(
  inspection: Inspection,
  sink: (line: string) => void,
): () => void {
  return logEvents(inspection, {
    when: (event) =>
      event.type === "write" &&
      event.key === "price" &&
      Number(event.newValue) < 1,
    sink,
  });
}
