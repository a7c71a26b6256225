import { act, cleanup, fireEvent, render } from "@testing-library/react";
import { autorun, observable, onBecomeObserved } from "mobx";
import { field, flush, Model, trackDirty } from "mobx-settle";
import { Inspector } from "mobx-settle/devtools";
import { inspect, watch, type Inspection } from "mobx-settle/inspect";
import { observer } from "mobx-react-lite";
import { Profiler } from "react";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { Diamond, Invoice, invoiceOf, Line, ran } from "./models.js";
import { change, frames, nextFrame, node, nodes, textOf, view } from "./support.js";

describe("looking changes nothing", () => {
  const Total = observer(({ invoice }: { invoice: Invoice }) => <p>{invoice.total}</p>);

  function story(withPanel: boolean, observed: boolean) {
    ran.length = 0;
    const invoice = invoiceOf(6);
    const inspection = inspect(invoice);
    const dirty = trackDirty(invoice);
    let reads = 0;
    const stops = [
      watch(Line, "price", () => reads++, { reads: true }),
      watch(Invoice, "total", () => reads++, { reads: true }),
      inspection.dispose,
    ];
    render(
      <>
        {withPanel && <Inspector model={invoice} dirty={dirty} />}
        {observed && <Total invoice={invoice} />}
      </>,
    );
    for (const step of [
      () => invoice.total,
      () => (invoice.lines[2]!.price = 4),
      () => invoice.doubleAll(),
      () => invoice.tax,
      () => invoice.lines.pop(),
      () => (invoice.rate = 0.1),
    ]) {
      change(() => act(() => void step()));
      if (!withPanel) continue;
      for (const name of ["subtotal", "rate", "total"]) fireEvent.click(node(name));
      fireEvent.click(view("Model tree").children[4]!);
      fireEvent.click(view("Model tree").children[0]!);
    }
    const hits = (["subtotal", "tax", "total"] as const).map(
      (key) => inspection.getter(invoice, key).hits,
    );
    stops.forEach((stop) => stop());
    cleanup();
    return { ran: [...ran], hits, reads };
  }

  test.each([true, false])("runs, hits and reads are as without it (observed: %s)", (observed) => {
    const without = story(false, observed);
    expect(without.ran.length).toBeGreaterThan(10);
    expect(story(true, observed)).toEqual(without);
  });

  test("coalesced writes still recompute once", () => {
    class Coalescing extends Diamond.extend({}, { coalesce: true }) {}
    const model = new Coalescing();
    render(<Inspector model={model} dirty={trackDirty(model)} />);
    onTestFinished(autorun(() => model.left));
    nextFrame();
    ran.length = 0;
    model.setA(7).setB(8).setA(9);
    expect(ran).toEqual([]);
    flush();
    expect(ran).toEqual(["left"]);
  });

  test("a value's own accessors are not called, and nothing is observed", () => {
    const store = observable({ count: 1 });
    const observed = vi.fn();
    onBecomeObserved(store, "count", observed);
    const line = new Line();
    const { proxy, revoke } = Proxy.revocable({}, {});
    class Holder extends Model({ held: field.ref<unknown>(null) }) {}
    const model = new Holder();
    render(<Inspector model={model} />);
    const lazy = {
      get amount() {
        return line.amount;
      },
    };
    change(() => (model.held = lazy));
    expect(textOf(node("held"))).toContain("{amount: …}");
    change(() => (model.held = store));
    model.held = proxy;
    change(revoke);
    expect(textOf(node("held"))).toContain("(unreadable)");
    expect(ran).toEqual([]);
    expect(observed).not.toHaveBeenCalled();
  });
});

describe("repainting", () => {
  test("happens once a frame however much changes, and not at all when nothing does", () => {
    const model = new Diamond();
    const committed = vi.fn();
    render(
      <Profiler id="panel" onRender={committed}>
        <Inspector model={model} />
      </Profiler>,
    );
    committed.mockClear();
    for (let a = 2; a < 200; a++) act(() => void model.setA(a).label);
    expect(committed).not.toHaveBeenCalled();
    expect(frames.size).toBe(1);
    nextFrame();
    expect(committed).toHaveBeenCalledOnce();
    expect(textOf(node("left"))).toContain("201 fresh ×198");
    expect(frames.size).toBe(0);
  });

  test("goes by a timer where there are no animation frames", async () => {
    vi.stubGlobal("requestAnimationFrame", undefined);
    const model = new Diamond();
    const { findByText } = render(<Inspector model={model} views={["graph"]} />);
    model.a = 42;
    expect(node("a").contains(await findByText("42", {}, { timeout: 30_000 }))).toBe(true);
  });

  test("does not follow the renders of its parent", () => {
    const model = new Diamond();
    const panel = () => <Inspector model={model} views={["graph"]} />;
    const { rerender } = render(panel());
    model.a = 9;
    rerender(panel());
    expect(textOf(node("a"))).toBe("a 1");
  });

  test("takes as many steps over 10,000 lines as over 100", () => {
    function stepsOfRepaint(lines: number) {
      const invoice = invoiceOf(lines);
      const real = inspect(invoice);
      const tracker = trackDirty(invoice);
      let steps = 0;
      const spies = new WeakMap<object, any>();
      const counting = <List extends object>(list: List): List => {
        const get = (target: List, key: PropertyKey) => (steps++, Reflect.get(target, key));
        if (!spies.has(list)) spies.set(list, new Proxy(list, { get }));
        return spies.get(list);
      };
      const inspection: Inspection = {
        ...real,
        getter(model, key) {
          const info = real.getter(model, key);
          return { ...info, dependsOn: counting(info.dependsOn), causes: counting(info.causes) };
        },
      };
      const dirty = {
        isDirtyAt: (model: any, key: any) => (steps++, tracker.isDirtyAt(model, key)),
      };
      render(<Inspector model={invoice} inspection={inspection} dirty={dirty} />);
      change(() => invoice.total);
      fireEvent.click(node("subtotal"));
      steps = 0;
      change(() => (invoice.lines[7]!.price = 3));
      const size = [nodes().length, document.querySelectorAll("*").length];
      cleanup();
      real.dispose();
      return { steps, size };
    }
    const small = stepsOfRepaint(100);
    expect(small.steps).toBeGreaterThan(0);
    expect(stepsOfRepaint(10_000)).toEqual(small);
  });
});

test("markup in values, keys, names and errors stays text", () => {
  const markup = '<img src="x" alt="">';
  class Notes extends Model({ text: "", lines: field.map(Line) }) {
    get echo() {
      throw new Error(this.text);
    }
  }
  const model = new Notes();
  render(<Inspector model={model} />);
  model.set({ text: markup }).lines.set(markup, new Line({ name: markup }));
  expect(() => model.echo).toThrow();
  nextFrame();
  fireEvent.click(view("Model tree").children[1]!);
  for (const name of ["Graph", "Timeline", "Why", "Models"]) {
    expect(textOf(view(name))).toContain(markup);
  }
  expect(document.querySelector("img")).toBeNull();
});
