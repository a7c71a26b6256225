import { Model, field, transact } from "mobx-settle";
import { inspect } from "mobx-settle/inspect";
import { reads } from "./models/counted";
import { Item, Warehouse } from "./models/Warehouse";

export const SIZES = [100, 1000, 10_000];
/** The inspector explains the getter that ran last, so the aggregate comes last. */
const GETTERS = ["plainLow", "low", "plainWorth", "worth"] as const;

export type Getter = (typeof GETTERS)[number];

class Report extends Model({
  /** The size that was chosen, whatever has been added or removed since. */
  size: 0,
  change: "",
  reads: field.ref<ReadonlyMap<string, number>>(new Map()),
}) {}

/** A warehouse, the changes on offer, and how many items each getter read after the last one. */
export class Stocktake {
  readonly warehouse = new Warehouse();
  readonly inspection = inspect(this.warehouse);
  readonly report = new Report();
  private nextId = 0;
  private picks = 0;

  constructor() {
    this.fill(1000);
  }

  fill(size: number): void {
    this.report.size = size;
    this.nextId = 0;
    this.measure("Filling the list", () => {
      this.warehouse.setItems(Array.from({ length: size }, () => this.newItem()));
    });
  }

  restock(): void {
    const item = this.warehouse.items[this.pick()]!;
    this.measure(`Restocking item ${item.id}`, () => (item.stock += 5));
  }

  sellOut(): void {
    const { items } = this.warehouse;
    const at = this.pick();
    const item = items.slice(at).find(({ stock }) => stock > 0) ?? items[at]!;
    this.measure(`Selling out item ${item.id}`, () => item.setStock(0));
  }

  insert(): void {
    const item = this.newItem().setStock(1);
    this.measure(`Inserting item ${item.id}`, () =>
      this.warehouse.items.splice(this.pick(), 0, item),
    );
  }

  setReorderLevel(level: number): void {
    this.measure(`Setting the level to ${level}`, () => this.warehouse.setReorderAt(level));
  }

  dispose(): void {
    this.inspection.dispose();
  }

  private newItem(): Item {
    const id = this.nextId++;
    return new Item({ id, stock: 2 + ((id * 37) % 499), price: 1 + (id % 9) });
  }

  /** Another place in the list each time. */
  private pick(): number {
    return (++this.picks * 617) % this.warehouse.items.length;
  }

  private measure(change: string, write: () => unknown): void {
    reads.clear();
    // The page's own reads wait for the end of this, and so find the work done and counted.
    transact(change, () => {
      write();
      for (const getter of GETTERS) void this.warehouse[getter];
      this.report.set({ change, reads: new Map(reads) });
    });
  }
}
