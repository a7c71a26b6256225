import { act, fireEvent, render, screen } from "@testing-library/react";
import { SettleError } from "mobx-settle";
import * as devtools from "mobx-settle/devtools";
import { inspect } from "mobx-settle/inspect";
import { StrictMode, Suspense } from "react";
import { hydrateRoot } from "react-dom/client";
import { renderToString } from "react-dom/server";
import { describe, expect, test, vi } from "vitest";
// Whether inspection still costs anything cannot be seen through the public entries.
import { probe } from "../../src/core/probe.js";
import { Diamond, invoiceOf } from "./models.js";
import { change, edges, frames, nextFrame, node, textOf, trail, view } from "./support.js";

const { Inspector } = devtools;

function Reader({ model }: { model: Diamond }) {
  return <p>{model.label}</p>;
}

test("the entry exports the panel alone", () => {
  expect(Object.keys(devtools)).toEqual(["Inspector"]);
});

describe("mounting", () => {
  test("sees what a later sibling reads in the same render, under StrictMode too", async () => {
    const model = new Diamond();
    render(
      <StrictMode>
        <Inspector model={model} />
        <Reader model={model} />
      </StrictMode>,
    );
    await act(async () => {});
    nextFrame();
    expect(textOf(node("label"))).toContain("fresh 1 run");
    expect(edges()).toHaveLength(7);
    change(() => (model.a = 2));
    expect(view("Transactions").children).toHaveLength(2);
  });

  test("starts afresh when it is given another model", () => {
    const { rerender } = render(<Inspector model={invoiceOf(2)} />);
    fireEvent.click(screen.getByText("Part 1"));
    const next = new Diamond();
    rerender(<Inspector model={next} />);
    change(() => next.left);
    expect(trail()).toBe("Diamond");
    expect(textOf(node("left"))).toContain("fresh");
  });

  test("shows only the views that are asked for", () => {
    render(<Inspector model={invoiceOf(1)} views={["timeline", "why"]} height="20em" />);
    const shown = ["Models", "Graph", "Why", "Timeline"].filter((name) =>
      screen.queryByLabelText(name),
    );
    expect(shown).toEqual(["Why", "Timeline"]);
    expect(view("Inspector: Invoice").style.height).toBe("20em");
  });

  test.each([
    [{ model: {} }, 'got {} for "model". Give it an instance of a class that extends Model()'],
    [{ dirty: true }, 'got true for "dirty". Give it the result of trackDirty(model)'],
    [{ inspection: 1 }, 'got 1 for "inspection". Give it the result of inspect(model)'],
    [{ views: ["grahp"] }, 'got ["grahp"] for "views". Give it a list of one or more of "graph"'],
    [{ views: [] }, 'got [] for "views"'],
    [{ height: NaN }, 'got NaN for "height"'],
  ])("refuses %j, and says what to pass", (props: any, message) => {
    const attempt = () => renderToString(<Inspector model={new Diamond()} {...props} />);
    expect(attempt).toThrow(SettleError);
    expect(attempt).toThrow(message);
  });
});

describe("unmounting", () => {
  test("ends its own inspection and its pending frame", async () => {
    const model = new Diamond();
    const { unmount } = render(<Inspector model={model} />, { wrapper: StrictMode });
    model.a = 2;
    expect([!!probe, frames.size]).toEqual([true, 1]);
    await act(async () => unmount());
    model.a = 3;
    expect([!!probe, frames.size]).toEqual([false, 0]);
  });

  test("leaves a shared inspection, and another panel, running", async () => {
    const model = new Diamond();
    const inspection = inspect(model);
    const first = render(<Inspector model={model} inspection={inspection} />);
    const second = render(<Inspector model={model} inspection={inspection} />);
    await act(async () => first.unmount());
    change(() => model.left);
    expect(textOf(node("left"))).toContain("1 run");
    await act(async () => second.unmount());
    model.setA(2).left;
    expect(inspection.getter(model, "left").runs).toBe(2);
    inspection.dispose();
    expect(probe).toBeUndefined();
  });

  test("a render that React throws away is released too", () => {
    vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
    function Forever(): never {
      throw new Promise(() => {});
    }
    render(
      <Suspense>
        <Inspector model={new Diamond()} />
        <Forever />
      </Suspense>,
    );
    expect(probe).toBeDefined();
    vi.runAllTimers();
    expect(probe).toBeUndefined();
  });

  test("lets the model be collected, which a mounted panel does not", async () => {
    async function survives(held: WeakRef<object>) {
      for (let round = 0; round < 5; round++) {
        await new Promise((resolve) => setTimeout(resolve));
        globalThis.gc!();
      }
      return !!held.deref();
    }
    const { rerender } = render(<p />);
    const held = (() => {
      const invoice = invoiceOf(5);
      rerender(<Inspector model={invoice} />);
      change(() => invoice.setRate(1).total);
      return new WeakRef(invoice);
    })();
    expect(await survives(held)).toBe(true);
    // React keeps the last tree as a spare, until the next render.
    for (const text of ["gone", "really", "gone"]) rerender(<p>{text}</p>);
    expect(await survives(held)).toBe(false);
  });
});

describe("on a server", () => {
  function renderOnServer(element: React.ReactElement) {
    const { document } = globalThis;
    vi.stubGlobal("document", undefined);
    try {
      return renderToString(element);
    } finally {
      vi.stubGlobal("document", document);
    }
  }

  test("renders its frame, attaches nothing, and hydrates without a warning", async () => {
    const warned = vi.spyOn(console, "error");
    const page = (model: Diamond) => (
      <StrictMode>
        <Inspector model={model} height={300} />
        <Reader model={model} />
      </StrictMode>
    );
    const html = renderOnServer(page(new Diamond()));
    expect(html).toContain("height:300px");
    expect(probe).toBeUndefined();

    const container = document.body.appendChild(document.createElement("div"));
    container.innerHTML = html;
    const onRecoverableError = vi.fn();
    const root = await act(async () =>
      hydrateRoot(container, page(new Diamond()), { onRecoverableError }),
    );
    nextFrame();
    expect(textOf(node("label"))).toContain("fresh 1 run");
    await act(async () => root.unmount());
    container.remove();
    expect(onRecoverableError).not.toHaveBeenCalled();
    expect(warned).not.toHaveBeenCalled();
    expect(probe).toBeUndefined();
  });
});
