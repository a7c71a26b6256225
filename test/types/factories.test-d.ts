import { field, getSnapshot, Model, type ModelBase, type ModelClass } from "mobx-settle";
import { expectTypeOf, test } from "vitest";

function counterFrom(start: number) {
  return class extends Model({ count: field(start, { readonly: true }), step: 1 }) {
    advance() {
      this.asOwner((self) => (self.count += self.step));
    }
  };
}

function boxOf<Value>(initial: Value) {
  return class extends Model({ value: field<Value>(initial) }) {};
}

function stamped<Base extends ModelClass<object>>(Base: Base) {
  return class extends Base.extend({ stamp: 0 }) {
    touch() {
      this.stamp++;
    }
  };
}

function named<Fields extends object>(Base: ModelClass<Fields>) {
  return Base.extend({ name: "" });
}

function tagged<Base extends ModelClass<object>>(Base: Base) {
  return Base.extend({ tag: "" });
}

function described<Base extends new (...args: any[]) => ModelBase>(Base: Base) {
  return class extends Base {
    describe() {
      return JSON.stringify(this);
    }
  };
}

function ranked<Base extends typeof Note>(Base: Base) {
  return class extends Base.extend({ rank: 0 }).extend({ votes: 0 }) {
    get score() {
      return this.rank + this.votes + this.length;
    }
  };
}

class Note extends Model({ text: "" }) {
  get length() {
    return this.text.length;
  }
}

test("a class from a function keeps its types", () => {
  const counter = new (counterFrom(1))({ step: 2 });
  expectTypeOf(counter.count).toEqualTypeOf<number>();
  expectTypeOf(getSnapshot(counter).step).toEqualTypeOf<number>();
  expectTypeOf(new (boxOf(new Date()))().value).toEqualTypeOf<Date>();
});

test("a mixin keeps the members of both sides", () => {
  const note = new (stamped(Note))({ text: "a", stamp: 1 });
  expectTypeOf([note.stamp, note.length]).toEqualTypeOf<number[]>();
  expectTypeOf(note.touch).toBeFunction();
  expectTypeOf(new (named(Note))({ name: "a" }).text).toEqualTypeOf<string>();
  expectTypeOf(new (tagged(Note))({ tag: "a", text: "" }).length).toEqualTypeOf<number>();
  expectTypeOf(new (described(Note))().describe()).toEqualTypeOf<string>();
});

class Memo extends ranked(stamped(Note)).extend({ to: "" }) {}

test("mixins stack, and their constructors check what they are given", () => {
  const memo = new Memo({ text: "a", stamp: 1, rank: 2, votes: 3, to: "b" });
  expectTypeOf([memo.score, memo.stamp]).toEqualTypeOf<number[]>();
  expectTypeOf(memo.touch).toBeFunction();
  // @ts-expect-error -- wrong type
  new (stamped(Note))({ stamp: "1" });
});

test("a transient field is not in the snapshot, whether or not its type is given", () => {
  type Status = "idle" | "busy";
  class Job extends Model({
    kept: field<Status>("idle", { transient: false }),
    inferred: field(0, { transient: true, check: (value) => value >= 0 || "is negative" }),
    status: field<Status>("idle", { transient: true }),
    last: field<Status>("idle", { transient: true, nullable: true }),
    own: field<Status>("idle", { transient: true, readonly: true }),
    ownLast: field<Status>("idle", { transient: true, readonly: true, nullable: true }),
    seen: field.date<Date | null>(null, { transient: true }),
  }) {}
  const job = new Job();
  expectTypeOf(getSnapshot(job)).toEqualTypeOf<{ readonly kept: Status }>();
  expectTypeOf(job.inferred).toEqualTypeOf<number>();
  expectTypeOf(job.status).toEqualTypeOf<Status>();
  expectTypeOf(job.last).toEqualTypeOf<Status | null>();
  // @ts-expect-error -- readonly
  job.own = "busy";
});

test("a field whose type is unknown or never is not demanded", () => {
  const holding = <Value>(value: Value): ModelBase => new (Model({ value }))();
  const owning = <Class extends new () => ModelBase>(Class: Class): ModelBase =>
    new (Model({ child: field.child(Class) }))();
  holding(owning(Model({} as Record<string, never>)));
  new (Model({} as Record<string, never>))();
});
