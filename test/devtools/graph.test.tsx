import { fireEvent, render, screen, within } from "@testing-library/react";
import { autorun } from "mobx";
import { field, getSnapshot, Model, parentOf, runInAction, trackDirty } from "mobx-settle";
import { Inspector } from "mobx-settle/devtools";
import { describe, expect, test } from "vitest";
import { Diamond, invoiceOf, Line, ran } from "./models.js";
import { change, edges, nextFrame, node, nodes, textOf, trail, view } from "./support.js";

function showDiamond() {
  const model = new Diamond();
  render(<Inspector model={model} />);
  change(() => model.label);
  return model;
}

const states = () => ["left", "right", "isEven", "label"].map((key) => node(key).dataset.state);

describe("states", () => {
  test("a getter is labelled unread, fresh, stale or check, beside its cached value", () => {
    const model = new Diamond();
    render(<Inspector model={model} />);
    expect(textOf(node("left"))).toBe("left no value unread 0 runs");
    change(() => model.label);
    expect(textOf(node("left"))).toBe("left 3 fresh 1 run ran");
    change(() => (model.a = 2));
    expect(nodes().map(textOf)).toEqual([
      "a 2 written",
      "b 2",
      "c 3",
      "left 3 stale 1 run",
      "right 6 fresh 1 run",
      "isEven false check 1 run",
      'label "odd" check 1 run',
    ]);
  });

  test("a getter behind an equal result turns fresh without running", () => {
    const model = showDiamond();
    change(() => (model.a = 3));
    change(() => model.label);
    expect(states()).toEqual(["fresh", "fresh", "fresh", "fresh"]);
    expect(textOf(node("isEven"))).toBe("isEven false fresh 2 runs ran");
    expect(textOf(node("label"))).toBe('label "odd" fresh 1 run');
    expect(edges().filter((edge) => edge.dataset.cause === "true")).toHaveLength(2);
  });

  test("the writes of one batch are all marked, and the next change clears them", () => {
    const model = showDiamond();
    const written = () => ["a", "b", "c"].filter((key) => textOf(node(key)).includes("written"));
    change(() => runInAction(() => model.setA(7).setB(8).setC(9)));
    expect(written()).toEqual(["a", "b", "c"]);
    change(() => (model.b = 1));
    expect(written()).toEqual(["b"]);
  });

  test("fields are laid out in the order of their declaration", () => {
    showDiamond();
    const offset = (key: string, axis: string) =>
      parseFloat(node(key).style.getPropertyValue(axis));
    const places = ["a", "b", "c"].map((key) => offset(key, "--msi-x") + offset(key, "--msi-y"));
    expect(places).toEqual(places.toSorted((first, second) => first - second));
  });

  test("new values, states and counts move nothing", () => {
    const model = showDiamond();
    const geometry = () => [
      nodes().map((each) => each.getAttribute("style")),
      edges()
        .map((edge) => edge.getAttribute("d"))
        .sort(),
    ];
    const before = geometry();
    expect(edges()).toHaveLength(7);
    change(() => (model.a = 123456789012));
    expect(geometry()).toEqual(before);
    change(() => model.label);
    expect(geometry()).toEqual(before);
  });

  test("a throw, a cycle, an uncached getter and a suspended one each say what they are", () => {
    const getters = { plain: { cache: false }, held: { cache: "observed" } } as const;
    class Odd extends Model({ n: 1 }, { getters }) {
      get broken(): number {
        throw new RangeError("too far");
      }
      get loop(): number {
        return this.n + this.pool;
      }
      get pool(): number {
        return this.n + this.loop;
      }
      get plain() {
        return this.n;
      }
      get held() {
        return this.n;
      }
    }
    const model = new Odd();
    render(<Inspector model={model} />);
    const stop = autorun(() => model.held + model.plain);
    expect(() => model.broken).toThrow("too far");
    expect(() => model.loop).toThrow("depends on itself");
    nextFrame();
    expect(textOf(node("broken"))).toContain("threw RangeError: too far");
    expect(textOf(node("loop"))).toContain("depends on itself");
    expect(textOf(node("plain"))).toContain("uncached 1 run");
    expect(node("held").dataset.state).toBe("fresh");
    change(stop);
    expect(node("held").dataset.state).toBe("unread");
  });

  test("dirty marks follow edits, markClean and save", async () => {
    const model = new Diamond();
    const dirty = trackDirty(model);
    const marked = () => nodes().flatMap((each) => /^(\w).*dirty/.exec(textOf(each))?.[1] ?? []);
    render(<Inspector model={model} dirty={dirty} />);
    change(() => model.set({ a: 5, c: 5 }));
    expect(marked()).toEqual(["a", "c"]);
    change(() => dirty.markClean());
    expect(marked()).toEqual([]);
    change(() => (model.a = 6));
    const saved = dirty.save(async () => {});
    change(() => (model.b = 6));
    expect(marked()).toEqual(["a", "b"]);
    await saved;
    nextFrame();
    expect(marked()).toEqual(["b"]);
  });
});

describe("getters cached before the panel was there", () => {
  test("are explained, and traced down to the lines only on request", () => {
    const invoice = invoiceOf(5);
    invoice.total;
    ran.length = 0;
    render(<Inspector model={invoice} />);
    nextFrame();
    expect(textOf(node("total"))).toBe("total 62.5 unknown");
    expect(textOf(view("Graph"))).toContain("the state of 3 getters is unknown");
    expect(textOf(view("Why"))).toContain("call inspect(model) before the first read");
    expect(ran).toEqual([]);

    change(() => fireEvent.click(screen.getByText("Rerun now")));
    expect(edges()).toHaveLength(6);
    const runs = ran.filter((key) => key === "total").length;
    expect(textOf(node("total"))).toBe(`total 62.5 fresh ${runs} runs ran`);
    change(() => (invoice.rate = 0.5));
    expect([node("subtotal").dataset.state, node("tax").dataset.state]).toEqual(["fresh", "stale"]);
    change(() => invoice.total);
    change(() => (invoice.lines[2]!.price = 1));
    expect(node("total").dataset.state).toBe("check");
  });
});

describe("other models", () => {
  test("a few inputs get a node each, which leads to its model and that model's readers", () => {
    const invoice = invoiceOf(2);
    render(<Inspector model={invoice} views={["graph"]} />);
    change(() => invoice.total);
    fireEvent.click(screen.getByRole("button", { name: /^\/lines\/1 amount 10 fresh/ }));
    expect(trail()).toBe("Invoice Line /lines/1");
    expect(textOf(node("subtotal"))).toMatch(/^Invoice subtotal 20 fresh/);
    expect(edges()).toHaveLength(3);
    fireEvent.click(node("subtotal"));
    expect(textOf(node("total"))).toContain("25 fresh");
  });

  test("many inputs become one node, with a list that starts with what ran", () => {
    const invoice = invoiceOf(45);
    render(<Inspector model={invoice} views={["graph"]} />);
    change(() => invoice.total);
    change(() => invoice.lines[30]!.setQuantity(2) && invoice.total);
    expect(textOf(node("Line.amount"))).toBe("Line.amount × 45 Show the list 1 ran");
    fireEvent.click(node("Line.amount"));
    expect(textOf(view("In the last change"))).toBe("/lines/30/amount 20 fresh");
    expect(view("All inputs").children).toHaveLength(20);
    fireEvent.click(screen.getByText("Previous"));
    expect(view("All inputs").children).toHaveLength(5);
    fireEvent.click(within(view("All inputs")).getByText("/lines/44/amount"));
    expect(trail()).toBe("Invoice Line /lines/44");
  });

  test("inputs of too many kinds share a node", () => {
    const keys = Array.from({ length: 30 }, (_, index) => `k${index}`);
    const Wide = Model(Object.fromEntries(keys.map((key) => [key, 1])));
    class Sum extends Model({ wide: field.child(Wide) }) {
      get sum() {
        return keys.reduce((sum, key) => sum + this.wide[key], 0);
      }
    }
    const model = new Sum();
    render(<Inspector model={model} />);
    change(() => model.sum);
    expect(nodes()).toHaveLength(2 + 12 + 1);
    expect(textOf(node("Other inputs"))).toContain("× 18");
  });

  test("a model outside the tree, a snapshot and a parent are shown as inputs", () => {
    const outside = new Line({ price: 7 });
    class Report extends Model({ n: 1 }) {
      get text() {
        return [outside.price, getSnapshot(this).n, parentOf(this)].join();
      }
    }
    const model = new Report();
    render(<Inspector model={model} />);
    change(() => model.text);
    expect(textOf(node("(contents)"))).toBe("(contents) all inside it");
    expect(textOf(node("(place)"))).toBe("(place) its parent");
    change(() => (outside.price = 8));
    expect(textOf(node("price"))).toBe("Line price 8");
    expect(node("text").dataset.state).toBe("stale");
    fireEvent.click(node("price"));
    expect(screen.getByText(/outside this tree/)).toBeDefined();
    expect(trail()).toBe("Report Line");
  });
});
