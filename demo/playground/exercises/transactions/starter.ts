import { Model, field } from "mobx-settle";

class Money extends Model({
  wallet: field(100, { min: 0 }),
  jar: field(0, { max: 200 }),
}) {
  get total(): number {
    return this.wallet + this.jar;
  }
}

export const money = new Money();

export function putAside(): void {
  money.jar += 60;
  money.wallet -= 60;
}
