import { Model, field } from "mobx-settle";

export class Product extends Model({
  id: 0,
  price: 0,
}) {}

export class Shop extends Model({
  night: 0,
  products: field.list(Product, { key: "id" }),
}) {
  followSupplier(): void {
    for (const item of this.products) {
      const mix = item.id * 7 + this.night * 11;
      item.price = 4 + (mix % 48);
    }
  }
  applyCoupons(): void {
    for (const item of this.products)
      item.price -= 5;
  }
  addTax(): void {
    for (const item of this.products)
      item.price *= 1.2;
  }
  runNightlyJobs(): void {
    this.night++;
    this.followSupplier();
    this.applyCoupons();
    this.addTax();
  }
}
