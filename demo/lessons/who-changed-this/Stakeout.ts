import { Model, field } from "mobx-settle";
import { inspect } from "mobx-settle/inspect";
import { logBargains, watchPrices, type Catch } from "./models/hunt";
import { Shop } from "./models/Shop";

const PRODUCTS = 48;

class Findings extends Model({
  watching: false,
  logging: false,
  caught: field.ref<Catch | null>(null),
  lines: [] as string[],
  events: 0,
}) {}

/** The shop, and the traps that are set in it. */
export class Stakeout {
  readonly shop = new Shop({
    products: Array.from({ length: PRODUCTS }, (_, id) => ({ id })),
  });
  readonly findings = new Findings();
  readonly inspection;

  constructor() {
    this.shop.followSupplier();
    this.inspection = inspect(this.shop);
  }

  runNight(): void {
    const { watching, logging } = this.findings;
    const found = { caught: null as Catch | null, lines: [] as string[], events: 0 };
    const disposers = [
      watching && watchPrices((event) => (found.caught = event)),
      logging && logBargains(this.inspection, (line) => found.lines.push(line)),
      this.inspection.subscribe(() => found.events++),
    ];
    this.shop.runNightlyJobs();
    for (const dispose of disposers) if (dispose) dispose();
    this.findings.set(found);
  }

  dispose(): void {
    this.inspection.dispose();
  }
}
