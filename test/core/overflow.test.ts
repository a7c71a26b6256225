// In a file of its own, so that the first rollback is compiled where the stack has run out.
import { Model } from "mobx-settle";
import { expect, test } from "vitest";
import { seenBy } from "../support/helpers";

class Counter extends Model({ n: 0, log: [0] }) {
  set next(next: number) {
    this.set({ next });
  }
  count() {
    this.n++;
    this.count();
  }
  record() {
    this.log.push(++this.n);
    this.record();
  }
}

test.each<[string, (counter: Counter) => unknown]>([
  ["a setter", (counter) => (counter.next = 1)],
  ["a method", (counter) => counter.count()],
  ["a method that fills an array", (counter) => counter.record()],
])("the endless recursion of %s is rolled back whole, wherever the stack ends", (_, recurse) => {
  const counter = new Counter();
  const seen = seenBy(() => counter.n);
  const after = (frames: number): unknown => (frames ? after(frames - 1) : recurse(counter));
  for (let frames = 0; frames < 24; frames++) {
    expect(() => after(frames)).toThrow(RangeError);
    expect([counter.n, counter.log.length]).toEqual([0, 1]);
  }
  counter.n = -1;
  expect(seen.filter(Boolean)).toEqual([-1]);
});
