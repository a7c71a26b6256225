import { computed, spy } from "mobx";
import {
  field,
  flush,
  getSnapshot,
  InvariantError,
  Model,
  parentOf,
  trackDirty,
  trackHistory,
  transact,
} from "mobx-settle";
import { describe, expect, onTestFinished, test } from "vitest";
import { abandon, eventsOf, seenBy, thrownBy } from "../support/helpers";

describe("on a coalescing class, delivery follows transactions", () => {
  class Pointer extends Model({ x: 0, y: 0 }, { coalesce: true }) {
    get sum() {
      return this.x + this.y;
    }
    lower(read: () => unknown) {
      read();
      this.y = 1;
    }
  }

  function setUp() {
    const pointer = new Pointer();
    const [dirty, history] = [trackDirty(pointer), trackHistory(pointer)];
    const doubled = computed(() => pointer.x * 2);
    const reads = {
      "a getter": () => pointer.sum,
      "a MobX computed": () => doubled.get(),
      "a snapshot": () => getSnapshot(pointer),
      isDirty: () => dirty.isDirty,
      canUndo: () => history.canUndo,
    };
    onTestFinished(flush);
    return { pointer, history, reads, seen: seenBy(() => `${pointer.x},${pointer.y}`) };
  }

  const READS = ["a getter", "a MobX computed", "a snapshot", "isDirty", "canUndo"] as const;

  test.each(READS)("a method that reads %s delivers when it ends", (name) => {
    const { pointer, reads, seen } = setUp();
    pointer.x = 1;
    expect(seen).toEqual(["0,0"]);
    pointer.lower(reads[name]);
    expect(seen).toEqual(["0,0", "1,1"]);
  });

  test.each(READS)("so does a transact that reads %s", (name) => {
    const { pointer, reads, seen } = setUp();
    const events = eventsOf(pointer);
    pointer.x = 1;
    transact(() => {
      pointer.y = 1;
      reads[name]();
    });
    expect(seen).toEqual(["0,0", "1,1"]);
    expect(events.flatMap(({ patches }) => patches)).toHaveLength(2);
  });

  test("bare writes up to a flush are one step", () => {
    const { pointer, history } = setUp();
    pointer.x = 1;
    pointer.y = 1;
    flush();
    pointer.x = 2;
    history.undo();
    expect([pointer.x, pointer.y]).toEqual([1, 1]);
    history.undo();
    expect([pointer.x, pointer.y, history.canUndo]).toEqual([0, 0, false]);
  });
});

class Booking extends Model({ seats: 1, limit: 4, note: "", extras: field.list(() => Booking) }) {
  invariant() {
    return this.seats <= this.limit || "too many seats";
  }
  tryFor(seats: number) {
    this.note = "asked";
    try {
      transact({ check: "now" }, () => (this.seats = seats));
    } catch (error) {
      this.note += `, ${(error as InvariantError).reason}`;
    }
  }
  async send(seats: number, requests: number[], options = {}) {
    transact(options, () => (this.seats = seats));
    await requests.push(seats);
  }
}

describe("transact with options", () => {
  test("returns the result, and names the event", () => {
    const booking = new Booking();
    const events = eventsOf(booking);
    expect(transact({ name: "book", check: "now" }, () => (booking.seats = 2))).toBe(2);
    expect(events.map(({ name }) => name)).toEqual(["book"]);
  });

  test('check: "now" lets a method catch a refusal, and keep its other writes', () => {
    const booking = new Booking();
    booking.tryFor(9);
    expect([booking.seats, booking.note]).toEqual([1, "asked, too many seats"]);
    booking.tryFor(3);
    expect([booking.seats, booking.note]).toEqual([3, "asked"]);
  });

  test("without it, an inner transaction is judged with the outermost", () => {
    const booking = new Booking();
    transact(() => {
      transact({ name: "inner" }, () => (booking.seats = 9));
      booking.limit = 9;
    });
    expect(booking.seats).toBe(9);
  });

  test("it judges ownership too", () => {
    const [first, second] = [new Booking({ extras: [{}] }), new Booking()];
    transact(() => {
      const share = () => transact({ check: "now" }, () => second.extras.push(first.extras[0]));
      expect(share).toThrow(/already has a parent/);
      second.note = "kept";
    });
    expect([second.extras.length, second.note]).toEqual([0, "kept"]);
    expect(parentOf(first.extras[0])).toBe(first);
  });

  test("what it accepted is still rolled back, and judged again, with the outer one", () => {
    const booking = new Booking();
    const accept = () => transact({ check: "now" }, () => (booking.seats = 3));
    expect(() => transact(() => abandon(accept()))).toThrow("abandoned");
    expect(thrownBy(() => transact(() => [accept(), (booking.limit = 2)]))).toBeInstanceOf(
      InvariantError,
    );
    expect([booking.seats, booking.limit]).toEqual([1, 4]);
  });

  test("it does not excuse what the outer transaction broke before it", () => {
    const [broken, other] = [new Booking(), new Booking()];
    const both = () => {
      broken.seats = 9;
      other.tryFor(2);
    };
    expect(() => transact(both)).toThrow(InvariantError);
    expect([broken.seats, other.seats]).toEqual([1, 1]);
  });
});

describe("an async method that breaks an invariant", () => {
  test("has made its request, and its rejection names the remedies", async () => {
    const [booking, requests] = [new Booking(), [] as number[]];
    const error = await booking.send(9, requests).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InvariantError);
    expect(error.reason).toBe("too many seats");
    expect(error.message).toContain('check: "now"');
    expect(error.message).toContain("optimistic");
    expect([requests, booking.seats]).toEqual([[9], 1]);
  });

  test('makes no request with check: "now"', async () => {
    const [booking, requests] = [new Booking(), [] as number[]];
    await expect(booking.send(9, requests, { check: "now" })).rejects.toThrow(InvariantError);
    expect([requests, booking.seats]).toEqual([[], 1]);
  });
});

// MobX's production build has no spy.
test.skipIf(process.env.MOBX_BUILD === "production")("spy gets a method's arguments", () => {
  class Cart extends Model({ total: 0 }) {
    add(price: number, { times }: { times: number }) {
      this.total += price * times;
    }
  }
  const cart = new Cart();
  const calls: unknown[] = [];
  onTestFinished(spy((event) => event.type === "action" && calls.push(event.arguments)));
  cart.add(3, { times: 2 });
  expect(calls[0]).toEqual([3, { times: 2 }]);
});

describe("a getter that writes to another model", () => {
  class Meter extends Model({ reads: 0 }) {}

  test.each([true, "observed", false] as const)("is heard at once, with cache: %s", (cache) => {
    const meter = new Meter();
    class Report extends Model({}, { getters: { body: { cache } } }) {
      get body() {
        meter.reads = 1;
        return "text";
      }
    }
    const [seen, events] = [seenBy(() => meter.reads), eventsOf(meter)];
    expect(new Report().body).toBe("text");
    expect(seen).toEqual([0, 1]);
    expect(events).toHaveLength(1);
  });
});
