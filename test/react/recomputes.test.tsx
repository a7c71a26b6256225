import { act, fireEvent, render, screen } from "@testing-library/react";
import { field, flush, Model, runInAction, trackDirty, transact } from "mobx-settle";
import { observer, useDirty, useField, useValue } from "mobx-settle/react";
import { memo, Profiler, StrictMode, useState } from "react";
import { describe, expect, test } from "vitest";
import { failOnWarnings } from "./support.js";

failOnWarnings();

function makeSum(coalesce: boolean) {
  const counter = { runs: 0 };
  class Sum extends Model({ a: 0, b: 0, c: 0 }, { coalesce }) {
    get total() {
      counter.runs++;
      return this.a + this.b + this.c;
    }
    fill() {
      writeBare(this);
    }
    describe() {
      return `${this.total}`;
    }
  }
  return { sum: new Sum(), counter };
}

function writeBare(sum) {
  sum.a = 1;
  sum.b = 2;
  sum.c = 3;
}
const writeChain = (sum) => void sum.setA(1).setB(2).setC(3);

const WithObserver = observer(({ sum }: any) => <p>{sum.total}</p>);
const WithUseValue = ({ sum }) => <p>{useValue(() => sum.total)}</p>;

describe.each([
  ["observer", WithObserver, 2],
  ["useValue", WithUseValue, 3],
])("getter runs for three writes, under %s", (_, View: any, runsForBareWrites) => {
  function mount(coalesce: boolean, wrapper?) {
    const { sum, counter } = makeSum(coalesce);
    const view = render(<View sum={sum} />, { wrapper });
    expect(counter.runs).toBe(1);
    counter.runs = 0;
    return { sum, counter, ...view };
  }

  describe.each([undefined, StrictMode])("in %s", (wrapper) => {
    test.each([
      ["runInAction", (sum) => runInAction(() => writeBare(sum))],
      ["transact", (sum) => transact(() => writeBare(sum))],
      ["a method", (sum) => sum.fill()],
      ["set", (sum) => void sum.set({ a: 1, b: 2, c: 3 })],
    ])("are 1 by %s", (_, write) => {
      const { sum, counter, container } = mount(false, wrapper);
      act(() => write(sum));
      expect([counter.runs, container.textContent]).toEqual([1, "6"]);
    });
  });

  describe.each([writeBare, writeChain])("by %o", (write) => {
    test("are 1, in a microtask, on a coalescing model", async () => {
      const { sum, counter, container } = mount(true);
      await act(async () => {
        write(sum);
        expect(counter.runs).toBe(0);
      });
      expect([counter.runs, container.textContent]).toEqual([1, "6"]);
    });

    test("are 1 at flush(), on a coalescing model", () => {
      const { sum, counter, container } = mount(true);
      write(sum);
      expect([counter.runs, container.textContent]).toEqual([0, "0"]);
      act(flush);
      expect([counter.runs, container.textContent]).toEqual([1, "6"]);
    });

    test(`are ${runsForBareWrites} on any other model`, () => {
      const { sum, counter, container } = mount(false);
      act(() => write(sum));
      expect([counter.runs, container.textContent]).toEqual([runsForBareWrites, "6"]);
    });
  });

  test("are 1, at the next read, once nothing shows the getter", () => {
    const { sum, counter, unmount } = mount(false);
    unmount();
    writeBare(sum);
    expect(counter.runs).toBe(0);
    const { container } = render(<View sum={sum} />);
    expect([counter.runs, container.textContent]).toEqual([1, "6"]);
  });
});

describe("a coalesced write and a setState in one handler", () => {
  function Clicker({ sum, children }: any) {
    const [clicks, setClicks] = useState(0);
    function onClick() {
      writeBare(sum);
      setClicks(clicks + 1);
    }
    return <button onClick={onClick}>{children(clicks)}</button>;
  }

  function click(sum, Inner, Outer) {
    const { container } = render(
      <>
        <Clicker sum={sum}>{(clicks) => <Inner sum={sum} clicks={clicks} />}</Clicker>
        <Outer sum={sum} />
      </>,
    );
    fireEvent.click(screen.getByRole("button"));
    return container;
  }

  test("is quiet and current with the hooks, even when a render calls a method", async () => {
    const { sum, counter } = makeSum(true);
    const dirty = trackDirty(sum);
    const describe = () => sum.describe();
    const Late = () => `${useDirty(dirty).isDirty} ${useField(sum, "a").value} `;
    const Inner = ({ clicks }) => (
      <>
        {useValue(describe)} {useValue(() => sum.describe())} {clicks > 0 && <Late />}
      </>
    );
    const container = click(sum, Inner, WithUseValue);
    expect(screen.getByRole("button").textContent).toBe("6 6 true 1 ");
    await act(async () => {});
    expect([container.textContent, counter.runs]).toEqual(["6 6 true 1 6", 2]);
  });

  test("is quiet with observer, whose components catch up in the microtask", async () => {
    const { sum, counter } = makeSum(true);
    const container = click(sum, WithObserver, WithObserver);
    expect(screen.getByRole("button").textContent).toBe("6");
    await act(async () => {});
    expect([container.textContent, counter.runs]).toEqual(["66", 2]);
  });

  test("is quiet with observer and the hooks in one tree", async () => {
    const { sum, counter } = makeSum(true);
    const Mixed = ({ clicks }) => (
      <>
        <WithUseValue sum={sum} />
        <WithObserver sum={sum} clicks={clicks} />
        <WithUseValue sum={sum} />
      </>
    );
    const container = click(sum, Mixed, WithObserver);
    await act(async () => {});
    expect([container.textContent, counter.runs]).toEqual(["6666", 2]);
  });
});

describe("in a list of 1,000 rows", () => {
  class Line extends Model({ quantity: 1 }) {}
  class Order extends Model({ lines: field.list(Line) }) {
    get total() {
      return this.lines.reduce((sum, line) => sum + line.quantity, 0);
    }
  }
  const rendered: string[] = [];
  const note = (name: string) => void rendered.push(name);
  const rows = (lines, Row, dirty) =>
    lines.map((line, at) => <Row key={at} at={at} line={line} dirty={dirty} />);

  const HookRow = memo(function HookRow({ line, at, dirty }: any) {
    note(`row ${at}`);
    const isDirty = useValue(() => dirty.isDirtyAt(line));
    return <input data-dirty={isDirty} {...useField(line, "quantity").inputProps} />;
  });
  const withHooks = {
    Total: ({ order }) => (note("total"), (<output>{useValue(() => order.total)}</output>)),
    List: function List({ order, dirty }) {
      note("list");
      return rows(
        useValue(() => order.lines),
        HookRow,
        dirty,
      );
    },
  };

  const ObserverRow = observer(({ line, at, dirty }: any) => {
    note(`row ${at}`);
    const onChange = (event) => line.setQuantity(+event.target.value);
    return <input data-dirty={dirty.isDirtyAt(line)} value={line.quantity} onChange={onChange} />;
  });
  const withObserver = {
    Total: observer(({ order }: any) => (note("total"), (<output>{order.total}</output>))),
    List: observer(
      ({ order, dirty }: any) => (note("list"), rows(order.lines, ObserverRow, dirty)),
    ),
  };

  test.each([
    ["the hooks", withHooks],
    ["observer", withObserver],
  ])("one edit renders that row and the total, and nothing else, with %s", (_, parts: any) => {
    const order = new Order({ lines: Array.from({ length: 1000 }, () => ({})) });
    let commits = 0;
    const { container } = render(
      <Profiler id="order" onRender={() => commits++}>
        <parts.List order={order} dirty={trackDirty(order)} />
        <parts.Total order={order} />
      </Profiler>,
    );
    expect(rendered.splice(0)).toHaveLength(1002);
    commits = 0;
    const box = container.children[500];
    fireEvent.change(box, { target: { value: "7" } });
    expect(rendered.splice(0).sort()).toEqual(["row 500", "total"]);
    expect([commits, container.lastChild!.textContent]).toEqual([1, "1006"]);
    expect([...container.querySelectorAll("[data-dirty=true]")]).toEqual([box]);
  });
});
