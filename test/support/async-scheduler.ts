import { configure } from "mobx";
import { flush, Model, onChange, trackDirty, trackHistory, transact } from "mobx-settle";
import { expect, test } from "vitest";
import { seenBy } from "./helpers";

export class Point extends Model({ x: 0, y: 0 }) {}
export class CoalescingPoint extends Point.extend({}, { coalesce: true }) {}

const timers = () => new Promise((resolve) => setTimeout(resolve, 5));

/** MobX cannot take a scheduler back, so each moment of installing one has its own test file. */
export function testWithAsyncScheduler(): void {
  configure({ reactionScheduler: (run) => void setTimeout(run) });

  test.each([Point, CoalescingPoint])("each transaction is an undo step (%#)", async (Class) => {
    const point = new Class();
    const history = trackHistory(point);
    transact(() => (point.x = 1));
    transact(() => (point.y = 1));
    history.undo();
    expect([point.x, point.y]).toEqual([1, 0]);
    await timers();
    expect([history.canUndo, history.canRedo]).toEqual([true, true]);
    history.undo();
    expect([point.x, point.y]).toEqual([0, 0]);
  });

  test("each transaction is an event, in order", async () => {
    const point = new Point();
    const heard: unknown[] = [];
    onChange(point, ({ name, patches }) => heard.push([name, patches.map(({ path }) => path)]));
    transact("first", () => (point.x = 1));
    transact("second", () => (point.y = 1));
    await timers();
    expect(heard).toEqual([
      ["first", ["/x"]],
      ["second", ["/y"]],
    ]);
  });

  test("trackers are current at once, and reactions wait for the app's scheduler", async () => {
    const point = new Point();
    const [dirty, history] = [trackDirty(point), trackHistory(point)];
    const seen = seenBy(() => point.x);
    await timers();
    point.x = 1;
    expect([dirty.isDirty, history.canUndo, seen]).toEqual([true, true, [0]]);
    await timers();
    expect(seen).toEqual([0, 1]);
  });

  test("coalesced writes still arrive, as one event", async () => {
    const point = new CoalescingPoint();
    let events = 0;
    onChange(point, () => events++);
    const seen = seenBy(() => point.x + point.y);
    await timers();
    point.x = 1;
    point.y = 1;
    flush();
    await timers();
    expect([seen, events]).toEqual([[0, 2], 1]);
  });
}
