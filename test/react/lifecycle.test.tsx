import { act, render } from "@testing-library/react";
import { Model, refresh } from "mobx-settle";
import { observer, useValue } from "mobx-settle/react";
import * as React from "react";
import { startTransition, StrictMode, Suspense, useState } from "react";
import { describe, expect, onTestFinished, test } from "vitest";
import { Boundary, failOnWarnings, isReact19, watchedSource } from "./support.js";

const takeWarnings = failOnWarnings();
const never = new Promise(() => {});

const Shown = ({ source }) => <p>{useValue(() => source.get())}</p>;

describe("subscriptions", () => {
  test("StrictMode leaves one while mounted, and none after", () => {
    const source = watchedSource("a");
    const { container, unmount } = render(<Shown source={source} />, { wrapper: StrictMode });
    expect(source.observers()).toBe(1);
    act(() => source.set("b"));
    expect([container.textContent, source.observers()]).toEqual(["b", 1]);
    unmount();
    expect(source.observers()).toBe(0);
  });

  test("what a component reads stays observed across its renders", () => {
    const source = watchedSource("a");
    const { rerender, unmount } = render(<Shown source={source} />);
    rerender(<Shown source={source} />);
    act(() => source.set("b"));
    unmount();
    expect(source.log).toEqual(["observed", "unobserved"]);
  });

  test("a first render that suspends observes nothing", () => {
    const source = watchedSource("a");
    function Stuck() {
      useValue(() => source.get());
      throw never;
    }
    render(
      <Suspense fallback="wait">
        <Stuck />
      </Suspense>,
    );
    expect([source.observers(), source.log]).toEqual([0, []]);
  });

  test("a transition that never commits leaves none, and the screen still updates", async () => {
    const [shown, next] = [watchedSource("a"), watchedSource("stuck")];
    const handle = React.createRef<any>();
    function View() {
      const [source, setSource] = useState(shown);
      React.useImperativeHandle(handle, () => setSource);
      const text = useValue(() => source.get());
      if (text === "stuck") throw never;
      return text;
    }
    const { container } = render(
      <Suspense fallback="wait">
        <View />
      </Suspense>,
    );
    await act(async () => startTransition(() => handle.current(next)));
    expect(next.log).toContain("observed");
    expect([shown.observers(), next.observers()]).toEqual([1, 0]);
    await act(async () => shown.set("b"));
    expect(container.textContent).toBe("b");
  });

  test("useValue inside an observer does not subscribe the observer", () => {
    const source = watchedSource(1);
    let renders = 0;
    const View = observer(function View() {
      React.useEffect(() => void renders++);
      return `${useValue(() => source.get() > 5)}`;
    });
    render(<View />);
    act(() => source.set(2));
    expect([renders, source.observers()]).toEqual([1, 1]);
  });

  test.runIf(isReact19)("a hidden Activity lets go, and catches up when shown", () => {
    const source = watchedSource("a");
    const child = <Shown source={source} />;
    const app = (mode) => <React.Activity mode={mode}>{child}</React.Activity>;
    const { container, rerender } = render(app("visible"));
    rerender(app("hidden"));
    expect(source.observers()).toBe(0);
    source.set("b");
    rerender(app("visible"));
    expect([container.textContent, source.observers()]).toEqual(["b", 1]);
  });
});

describe("errors", () => {
  class Ratio extends Model({ divisor: 1 }) {
    get inverse() {
      if (!this.divisor) throw new Error("no inverse");
      return 1 / this.divisor;
    }
  }

  test.each([0, 1])("reach the error boundary, not the writer, starting from %d", (divisor) => {
    // React 18 also throws the error at the window, where jsdom would print it.
    const silence = (event) => event.preventDefault();
    window.addEventListener("error", silence);
    onTestFinished(() => window.removeEventListener("error", silence));
    const ratio = new Ratio({ divisor });
    const source = watchedSource(0);
    const View = () => useValue(() => source.get() + ratio.inverse);
    const { container } = render(
      <Boundary>
        <View />
      </Boundary>,
    );
    act(() => void ratio.setDivisor(0));
    expect([container.textContent, source.observers()]).toEqual(["failed: no inverse", 0]);
    expect(takeWarnings().join()).not.toContain("[mobx]");
  });
});

describe("Suspense", () => {
  test("a thrown promise is tried again, though nothing observable has changed", async () => {
    const id = watchedSource("a");
    const loaded = new Set(["a"]);
    const { promise, resolve } = deferred();
    function read() {
      if (!loaded.has(id.get())) throw promise;
      return id.get();
    }
    const View = () => <p>{useValue(read)}</p>;
    const { container } = render(
      <Suspense fallback="wait">
        <View />
      </Suspense>,
    );
    await act(async () => id.set("b"));
    expect(container.textContent).toContain("wait");
    await act(async () => resolve(loaded.add("b")));
    expect(container.textContent).toBe("b");
    await act(async () => id.set("a"));
    expect([container.textContent, id.observers()]).toEqual(["a", 1]);
  });

  test.runIf(isReact19).each([
    ["useValue", ({ page }) => React.use(useValue(() => page.text))],
    ["observer", observer(({ page }: any) => React.use<string>(page.text))],
  ])("a promise getter loads once per input, with use and %s", async (_, View: any) => {
    const loads: any[] = [];
    class Page extends Model({ id: 1 }) {
      get text() {
        loads.push({ id: this.id, ...deferred() });
        return loads.at(-1).promise;
      }
    }
    const page = new Page();
    const app = (
      <Suspense fallback="wait">
        <View page={page} />
      </Suspense>
    );
    const { container } = await act(async () => render(app, { wrapper: StrictMode }));
    expect(container.textContent).toBe("wait");
    await act(async () => loads[0].resolve("one"));
    expect(container.textContent).toBe("one");
    await act(async () => void page.setId(2));
    await act(async () => loads[1].resolve("two"));
    expect(container.textContent).toBe("two");
    await act(async () => refresh(page, "text"));
    await act(async () => loads[2].resolve("again"));
    expect(container.textContent).toBe("again");
    expect(loads.map(({ id }) => id)).toEqual([1, 2, 2]);
  });
});

function deferred() {
  let resolve: any;
  const promise = new Promise((given) => (resolve = given));
  return { promise, resolve };
}
