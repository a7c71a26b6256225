import type { ModelBase } from "mobx-settle";
import { inspect, type Inspection } from "mobx-settle/inspect";

export interface Inspected<Root> {
  model: Root;
  inspection: Inspection;
  dispose(): void;
}

/** The plainest lab: one model, under inspection. */
export function inspected<Root extends ModelBase>(model: Root): Inspected<Root> {
  const inspection = inspect(model);
  return { model, inspection, dispose: () => inspection.dispose() };
}
