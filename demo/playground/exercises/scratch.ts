import { Model, field } from "mobx-settle";

class Order extends Model({
  price: field(12, { min: 0 }),
  quantity: field(2, { min: 1, integer: true }),
  express: false,
}) {
  get subtotal(): number {
    return this.price * this.quantity;
  }
  get shipping(): number {
    return this.express ? 9 : 3;
  }
  get total(): number {
    console.log("total runs");
    return this.subtotal + this.shipping;
  }
}

export const order = new Order();

export function buyInBulk(): void {
  order.set({ price: 10, quantity: 50 });
}
