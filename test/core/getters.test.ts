import {
  autorun,
  compareStructural,
  computed,
  observable,
  onBecomeObserved,
  onBecomeUnobserved,
  reaction,
  when,
} from "mobx";
import { field, Model, refresh, runInAction, SettleError, transact } from "mobx-settle";
import { expect, test } from "vitest";
import { seenBy, thrownBy } from "../support/helpers";

function diamond() {
  const runs: string[] = [];
  class Diamond extends Model({ n: 1 }) {
    get sign() {
      runs.push("sign");
      return Math.sign(this.n);
    }
    get capped() {
      runs.push("capped");
      return Math.min(this.n, 5);
    }
    get both() {
      runs.push("both");
      return this.sign * this.capped;
    }
  }
  return { model: new Diamond(), runs };
}

test("each getter of a diamond runs once, and an equal result stops there", () => {
  const { model, runs } = diamond();
  const seen = seenBy(() => model.both);
  runs.length = 0;
  model.n = 5;
  expect(runs.splice(0).sort()).toEqual(["both", "capped", "sign"]);
  model.n = 6;
  expect([runs.sort(), seen]).toEqual([
    ["capped", "sign"],
    [1, 5],
  ]);
});

test("a getter stays cached after its last observer leaves, and is never stale in a batch", () => {
  const { model, runs } = diamond();
  autorun(() => model.both)();
  model.both;
  expect(runs.length).toBe(3);
  expect(transact(() => [model.setN(2).both, model.setN(3).both])).toEqual([2, 3]);
});

test("fields and getters work with MobX in both directions", async () => {
  const rate = observable.box(2);
  class Price extends Model({ net: 1 }) {
    get gross() {
      return this.net * rate.get();
    }
  }
  const price = new Price();
  const text = computed(() => `${price.gross}`);
  const seen: string[] = [];
  const stop = reaction(
    () => text.get(),
    (value) => seen.push(value),
  );
  const reached = when(() => price.net > 1);
  runInAction(() => rate.set(3));
  price.net = 2;
  await reached;
  expect(seen).toEqual(["3", "6"]);
  stop();
});

test("a throw is cached until an input changes, or until refresh", () => {
  let runs = 0;
  class Parser extends Model({ text: "{" }) {
    get parsed() {
      runs++;
      return JSON.parse(this.text);
    }
  }
  const parser = new Parser();
  expect(thrownBy(() => parser.parsed)).toBe(thrownBy(() => parser.parsed));
  refresh(parser, "parsed");
  expect(runs).toBe(1);
  thrownBy(() => parser.parsed);
  expect([parser.setText("1").parsed, runs]).toEqual([1, 3]);
});

test("refresh reaches observers, and getters that were overridden", () => {
  let clock = 0;
  class Base extends Model({}) {
    get now() {
      return clock;
    }
  }
  class Later extends Base {
    get now() {
      return super.now + 1;
    }
  }
  const later = new Later();
  const seen = seenBy(() => later.now);
  clock = 5;
  refresh(later, "now");
  expect(seen).toEqual([1, 6]);
  expect(() => refresh(later, "soon" as never)).toThrow(
    'Later has no getter "soon". Use one of: now.',
  );
});

test.each(["first", "second"] as const)(
  "a cycle entered at %s names its getters, and ends with its cause",
  (key) => {
    class Loop extends Model({ looping: true }) {
      get first(): number {
        return this.looping ? this.second : 1;
      }
      get second(): number {
        return this.first + 1;
      }
    }
    const loop = new Loop();
    const error = thrownBy(() => loop[key]);
    expect(error).toBeInstanceOf(SettleError);
    expect(error.message).toMatch(new RegExp(`Loop.${key} → Loop.\\w+ → Loop.${key}`));
    loop.looping = false;
    expect([loop.second, loop.first]).toEqual([2, 1]);
  },
);

test("a getter that writes to its own model throws, in place or through a method", () => {
  class Sneaky extends Model({ count: 0, log: [] as number[] }) {
    get direct() {
      return this.count++;
    }
    get inPlace() {
      return this.log.push(1);
    }
    get indirect() {
      return this.set({ count: 5 });
    }
  }
  const sneaky = new Sneaky();
  for (const key of ["direct", "inPlace", "indirect"] as const) {
    expect(() => sneaky[key]).toThrow(
      new RegExp(`Sneaky.${key} wrote .* Move the write to a method`),
    );
  }
  expect(sneaky.toJSON()).toEqual({ count: 0, log: [] });
});

test("a promise is a lazy load, made once per input", async () => {
  let loads = 0;
  class User extends Model({ id: 1 }) {
    get profile() {
      loads++;
      return Promise.resolve(this.id);
    }
  }
  const user = new User();
  expect(loads).toBe(0);
  expect(user.profile).toBe(user.profile);
  expect([await user.setId(2).profile, loads]).toEqual([2, 2]);
});

test("equals keeps the previous result, and is inherited", () => {
  class Parity extends Model({ n: 0 }, { getters: { info: { equals: compareStructural } } }) {
    get info() {
      return { even: this.n % 2 === 0 };
    }
  }
  const parity = new (Parity.extend({ more: 0 }))();
  const first = parity.info;
  expect(parity.setN(2).info).toBe(first);
  expect(parity.setN(3).info).toEqual({ even: false });
});

test.each([
  [true, ["open"], 1],
  ["observed", ["open", "close"], 3],
  [false, ["open", "close"], 4],
] as const)("cache: %s decides how long a resource stays open", (cache, expected, expectedRuns) => {
  const resource = observable.box(0);
  const log: string[] = [];
  let runs = 0;
  onBecomeObserved(resource, () => log.push("open"));
  onBecomeUnobserved(resource, () => log.push("close"));
  class Feed extends Model({}, { getters: { latest: { cache } } }) {
    get latest() {
      runs++;
      return resource.get();
    }
  }
  const feed = new Feed();
  autorun(() => feed.latest + feed.latest)();
  feed.latest + feed.latest;
  expect([log, runs]).toEqual([expected, expectedRuns]);
});

test("options for a getter that does not exist are an error, every time", () => {
  class Typo extends Model({}, { getters: { aera: { cache: false } } }) {}
  for (let time = 0; time < 2; time++) expect(() => new Typo()).toThrow('no getter "aera"');
});

test("a structural equals tells one model from another", () => {
  const Option = Model({ n: 0 });
  const options = [{ n: 1 }, { n: 2 }].map((values) => new Option(values));
  class Picker extends Model({ index: 0 }, { getters: { picked: { equals: compareStructural } } }) {
    get picked() {
      return { list: [options[this.index % 2]] };
    }
  }
  const picker = new Picker();
  const seen = seenBy(() => picker.picked.list[0].n);
  picker.setIndex(2).setIndex(3);
  expect(seen).toEqual([1, 2]);
});

test.each([1, 2, 3, 5])("a cycle of %i that closes after a first read ends with its cause", (n) => {
  class Step extends Model({
    isClosed: false,
    next: field.ref<any>(null),
    first: field.ref<any>(null),
  }) {
    get value(): number {
      return this.next ? this.next.value : this.isClosed ? this.first.back : 1;
    }
    get back(): number {
      return this.value;
    }
  }
  for (let entry = 0; entry < n; entry++) {
    const steps = Array.from({ length: n }, () => new Step());
    steps.forEach((step, at) => step.set({ next: steps[at + 1] ?? null, first: steps[0] }));
    expect(steps[0].back).toBe(1);
    steps[n - 1].isClosed = true;
    expect(() => steps[entry].value).toThrow("depends on itself");
    steps[n - 1].isClosed = false;
    expect(steps.flatMap((step) => [step.value, step.back])).toEqual(Array(2 * n).fill(1));
  }
});
