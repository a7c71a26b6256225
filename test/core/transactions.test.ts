import { computed } from "mobx";
import {
  clone,
  field,
  InvariantError,
  Model,
  parentOf,
  runInAction,
  SettleError,
  transact,
} from "mobx-settle";
import { expect, test } from "vitest";
import { abandon, eventsOf, seenBy, thrownBy } from "../support/helpers";
import { Circle, Group, idsOf, orderOf } from "../support/order";

class Account extends Model({ balance: field(10, { min: 0 }), ceiling: 100 }) {
  pay(other: Account, amount: number) {
    other.balance += amount;
    this.balance -= amount;
  }
  describe() {
    return `${this.balance}`;
  }
  async load(first: number, second: number) {
    this.balance = 0;
    this.balance = first;
    await null;
    this.balance = second;
  }
  invariant() {
    return this.balance <= this.ceiling || "is over the ceiling";
  }
}

test("a failure undoes every model, unseen, and the next transaction works", () => {
  const [from, to] = [new Account(), new Account()];
  const seen = seenBy(() => [from.balance, to.balance].join());
  const events = eventsOf(to);
  expect(() => from.pay(to, 11)).toThrow("must be at least 0");
  expect([new Set(seen), events]).toEqual([new Set(["10,10"]), []]);
  from.pay(to, 1);
  expect(seen.at(-1)).toBe("9,11");
});

test("transact returns the result, and rethrows the very error", () => {
  const error = Symbol("anything");
  expect(transact("named", () => 1)).toBe(1);
  expect(
    thrownBy(() =>
      transact(() => {
        throw error;
      }),
    ),
  ).toBe(error);
});

test("a failed inner transaction that is caught undoes only itself", () => {
  const order = orderOf("a", "b");
  transact(() => {
    order.title = "kept";
    expect(() => transact(() => abandon(order.setTitle("lost").lines.reverse()))).toThrow(
      "abandoned",
    );
    order.lines.pop();
  });
  expect([order.title, idsOf(order.lines)]).toEqual(["kept", "a"]);
});

test("a method called from a reaction has its reads tracked; a write has not", () => {
  const account = new Account();
  const order = orderOf();
  const seen = seenBy(() => (order.settings.sizes, account.describe()));
  const { sizes } = order.settings;
  const pushes = seenBy(() => sizes.push(0));
  account.balance = 1;
  sizes.pop();
  expect([seen, pushes]).toEqual([["10", "1"], [3]]);
});

test("an async method is batched up to its first await, and a rejection undoes nothing", async () => {
  const account = new Account();
  const seen = seenBy(() => account.balance);
  await expect(account.load(1, -1)).rejects.toThrow("at least 0");
  expect(seen).toEqual([10, 1]);
});

test("an invariant that fails before the first await rejects", async () => {
  await expect(new Account().load(101, 1)).rejects.toBeInstanceOf(InvariantError);
});

test("transact refuses an async function without running it", () => {
  const account = new Account();
  const error = thrownBy(() => transact(async () => account.setBalance(1)));
  expect(error).toBeInstanceOf(SettleError);
  expect([error.message, account.balance]).toEqual([expect.stringContaining("Await first"), 10]);
});

test("runInAction only batches", () => {
  const account = new Account();
  expect(() => runInAction(() => abandon(account.setBalance(1)))).toThrow();
  expect(account.balance).toBe(1);
});

test("a rollback gives back the models that a new parent took", () => {
  const group = new Group({ shapes: [new Circle()] });
  const [circle] = group.shapes;
  const free = new Circle();
  expect(() =>
    transact(() => abandon((group.shapes[0] = new Group({ shapes: [circle, free] })))),
  ).toThrow("abandoned");
  expect(group.shapes[0]).toBe(circle);
  expect(parentOf(circle)).toBe(group);
  expect(parentOf(free)).toBeUndefined();
});

test("a rollback does not reach into what a getter has built and cached", () => {
  class Preview extends Model({ source: field.child(Circle), other: 0 }) {
    get doubled() {
      return clone(this.source).setRadius(this.source.radius * 2);
    }
  }
  const preview = new Preview();
  expect(() => transact(() => abandon(preview.setOther(1).doubled))).toThrow("abandoned");
  expect(preview.doubled.radius).toBe(2);
});

test("nor into what a computed value has", () => {
  const built = computed(() => Object.assign(new Circle(), { radius: 5 }), { keepAlive: true });
  expect(() => transact(() => abandon(built.get()))).toThrow("abandoned");
  expect(built.get().radius).toBe(5);
});
