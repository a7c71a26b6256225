import {
  Model,
  aggregate,
  field,
  query,
} from "mobx-settle";
import { counted } from "./counted";

export class Item extends Model({
  id: 0,
  stock: field(0, { min: 0 }),
  price: 0,
}) {}

const worth = (item: Item): number =>
  item.stock * item.price;

// Made once. It keeps a cache for each list.
const worthOf = aggregate(
  counted("worth", worth),
  (a, b) => a + b,
  0,
);

export class Warehouse extends Model({
  items: field.list(Item),
  reorderAt: 10,
}) {
  get plainWorth(): number {
    return this.items
      .map(counted("plainWorth", worth))
      .reduce((a, b) => a + b, 0);
  }
  get worth(): number {
    return worthOf(this.items);
  }

  private isLow = (item: Item): boolean =>
    item.stock < this.reorderAt;

  private lowOf = query({
    where: counted("low", this.isLow),
    orderBy: (item: Item) => item.stock,
  });

  get plainLow(): readonly Item[] {
    return this.items
      .filter(counted("plainLow", this.isLow))
      .sort((a, b) => a.stock - b.stock);
  }
  get low(): readonly Item[] {
    return this.lowOf(this.items);
  }
}
