// These run on React's own scheduler: act() would hide the gaps between a render, a paint and the
// passive effects.
import { computed, observable, runInAction } from "mobx";
import { Model, trackDirty, trackHistory } from "mobx-settle";
import { PropertyGrid, useDirty, useField, useHistory, useValue } from "mobx-settle/react";
import * as React from "react";
import { flushSync } from "react-dom";
import { createRoot } from "react-dom/client";
import { afterEach, beforeEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { failOnWarnings, isReact19 } from "./support.js";

failOnWarnings();
beforeEach(() => void vi.stubGlobal("IS_REACT_ACT_ENVIRONMENT", false));
afterEach(() => void vi.unstubAllGlobals());

class Counter extends Model({ count: 0, other: 0 }) {}

function fromBox(makeHook: (box) => () => unknown) {
  const box = observable.box(0);
  const useText = makeHook(box);
  return { Cell: () => <i>{`${useText()}`}</i>, write: () => runInAction(() => box.set(1)) };
}

function fromModel(makeHook: (model) => () => unknown) {
  const model = new Counter();
  const useText = makeHook(model);
  return { Cell: () => <i>{`${useText()}`}</i>, write: () => void model.setCount(1) };
}

const stable = (read) =>
  function useStable() {
    return useValue(read);
  };
const inline = (read) =>
  function useInline() {
    return useValue(() => read());
  };
const through = (useHook, source, pick) =>
  function useThrough() {
    return pick(useHook(source, "count"));
  };
const useBound = (model, key) => useField(model, key);

/** Each shows 0 until it is written, and then 1. */
const sources = Object.entries({
  "a box": () => fromBox((box) => stable(() => box.get())),
  "a box, read inline": () => fromBox((box) => inline(() => box.get())),
  "a computed": () =>
    fromBox((box) => {
      const copy = computed(() => box.get());
      return stable(() => copy.get());
    }),
  "a field": () => fromModel((model) => stable(() => model.count)),
  "useField on a getter over a box": () =>
    fromBox((box) => {
      class Facade extends Model({}) {
        get count() {
          return box.get();
        }
        set count(next) {
          box.set(next);
        }
      }
      return through(useBound, new Facade(), ({ value }) => value);
    }),
  isDirty: () => fromModel((model) => through(useDirty, trackDirty(model), (s) => +s.isDirty)),
  paths: () =>
    fromModel((model) => {
      const dirty = trackDirty(model);
      model.other = 1;
      return through(useDirty, dirty, ({ paths }) => paths.length - 1);
    }),
  "a history that is cleared": () => {
    const model = new Counter();
    const history = trackHistory(model);
    model.count = 1;
    return { Cell: () => <i>{+!useHistory(history).canUndo}</i>, write: history.clear };
  },
  PropertyGrid: () => {
    const model = new (Model({ count: 0 }))();
    return { Cell: () => <PropertyGrid model={model} />, write: () => void model.setCount(1) };
  },
});

function stage() {
  const container = document.createElement("div");
  const root = createRoot(container);
  onTestFinished(() => {
    vi.stubGlobal("IS_REACT_ACT_ENVIRONMENT", false);
    root.unmount();
  });
  const text = () =>
    Array.from(container.querySelectorAll<any>("i, input"), (e) => e.value ?? e.textContent).join(
      "",
    );
  return { root, text };
}

function During({ layout }: { layout: () => void }) {
  React.useLayoutEffect(() => void layout(), [layout]);
  return null;
}

/** Commits in a transition, and gives the text at the commit and at the first chance to paint. */
function commit({ root, text }, element) {
  return new Promise<{ committed: string; painted: string }>((resolve) => {
    function layout() {
      const committed = text();
      queueMicrotask(() => resolve({ committed, painted: text() }));
    }
    React.startTransition(() =>
      root.render(
        <>
          {element}
          <During layout={layout} />
        </>,
      ),
    );
  });
}

const idle = () => new Promise((resolve) => setTimeout(resolve, 15));

describe.each(sources)("%s", (_, make) => {
  test("does not tear when it changes in the middle of a concurrent mount", async () => {
    const { Cell, write } = make();
    let isQueued = false;
    function Pause() {
      React.useState(() => {
        if (!isQueued) queueMicrotask(write);
        isQueued = true;
        // React yields once its time slice of 5 ms is used up.
        for (const start = performance.now(); performance.now() - start < 7;);
      });
      return null;
    }
    const { committed } = await commit(stage(), [
      <Cell key="a" />,
      <Pause key="b" />,
      <Cell key="c" />,
    ]);
    expect(committed).toBe("11");
  });

  test("shows a write from a layout effect in the first frame", async () => {
    const { Cell, write } = make();
    const { painted } = await commit(stage(), [
      <Cell key="a" />,
      <During key="b" layout={write} />,
    ]);
    expect(painted).toBe("1");
  });

  test.runIf(isReact19)("is current in the first frame of an Activity shown again", async () => {
    const { Cell, write } = make();
    const cell = <Cell />;
    const view = stage();
    await commit(view, <React.Activity mode="visible">{cell}</React.Activity>);
    await commit(view, <React.Activity mode="hidden">{cell}</React.Activity>);
    await idle();
    write();
    const { painted } = await commit(view, <React.Activity mode="visible">{cell}</React.Activity>);
    expect(painted).toBe("1");
  });
});

test.runIf(isReact19)(
  "a render that shows an Activity does not use its hidden reading",
  async () => {
    const box = observable.box(0);
    const read = () => box.get();
    const Cell = () => <i>{useValue(read)}</i>;
    const { root, text } = stage();
    let committed;
    const app = (mode) => (
      <React.Activity mode={mode}>
        <Cell />
        <During layout={() => (committed = text())} />
      </React.Activity>
    );
    root.render(app("hidden"));
    await vi.waitFor(() => expect(text()).toBe("0"));
    runInAction(() => box.set(1));
    flushSync(() => root.render(app("visible")));
    expect(committed).toBe("1");
  },
);

test("a result that is never equal mounts concurrently, though the render sets state", async () => {
  const read = () => new URL("https://example.test/a");
  function Cell() {
    const url = useValue(read);
    const [mirror, setMirror] = React.useState<URL>();
    if (mirror !== url) setMirror(url);
    return <i>{mirror?.pathname}</i>;
  }
  expect((await commit(stage(), <Cell />)).painted).toBe("/a");
});
