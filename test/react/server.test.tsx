import { act, fireEvent } from "@testing-library/react";
import { field, fromSnapshot, getSnapshot, Model, trackDirty, trackHistory } from "mobx-settle";
import {
  observer,
  PropertyGrid,
  useDirty,
  useField,
  useHistory,
  useValue,
} from "mobx-settle/react";
import { enableStaticRendering } from "mobx-react-lite";
import { StrictMode } from "react";
import { hydrateRoot } from "react-dom/client";
import { renderToString } from "react-dom/server";
import { expect, onTestFinished, test } from "vitest";
import { failOnWarnings, watchedSource } from "./support.js";

failOnWarnings();

class Line extends Model({ quantity: 1.5, gift: false }) {}
class Order extends Model({
  name: "tea",
  due: new Date("2030-03-10"),
  size: field("S", { oneOf: ["S", "L"] }),
  tags: ["a"],
  lines: field.list(Line),
}) {}

function Page({ order, source, dirty, history }) {
  const summary = useValue(() => ({ name: order.name, from: source.get() }));
  return (
    <main>
      <h1>{`${summary.name} ${summary.from}`}</h1>
      <input id="name" {...useField(order, "name").inputProps} />
      <p>{`${useDirty(dirty).isDirty} ${useHistory(history).canUndo}`}</p>
      <PropertyGrid model={order} dirty={dirty} locale="de" />
    </main>
  );
}

const pageFor = (order, source) => (
  <StrictMode>
    <Page order={order} source={source} dirty={trackDirty(order)} history={trackHistory(order)} />
  </StrictMode>
);

function hydrate(html: string, element) {
  const container = document.body.appendChild(document.createElement("div"));
  container.innerHTML = html;
  const recovered: unknown[] = [];
  const onRecoverableError = (error) => recovered.push(error);
  let root;
  act(() => void (root = hydrateRoot(container, element, { onRecoverableError })));
  onTestFinished(() => {
    act(() => root.unmount());
    container.remove();
  });
  expect(recovered).toEqual([]);
  return container;
}

test("a server render observes nothing", () => {
  const source = watchedSource("shop");
  const html = renderToString(pageFor(new Order({ lines: [{}] }), source));
  expect(html).toContain("<h1>tea shop</h1>");
  expect(html).toContain('value="1,5"');
  expect([source.observers(), source.log]).toEqual([0, []]);
});

test("the page hydrates with no warning, and is then live", () => {
  const onServer = new Order({ lines: [{}] });
  const html = renderToString(pageFor(onServer, watchedSource("shop")));
  const order = fromSnapshot(Order, getSnapshot(onServer));
  const source = watchedSource("shop");
  const page = hydrate(html, pageFor(order, source));
  fireEvent.change(page.querySelector("#name")!, { target: { value: "ink" } });
  expect(page.querySelector("h1")!.textContent).toBe("ink shop");
  expect([page.querySelector("p")!.textContent, source.observers()]).toEqual(["true true", 1]);
});

test("observer needs enableStaticRendering to leave nothing on a server", () => {
  const View = observer(({ source }: any) => <p>{source.get()}</p>);
  const [without, source] = [watchedSource("a"), watchedSource("a")];
  renderToString(<View source={without} />);
  enableStaticRendering(true);
  const html = renderToString(<View source={source} />);
  enableStaticRendering(false);
  expect([without.observers(), source.observers()]).toEqual([1, 0]);

  const page = hydrate(html, <View source={source} />);
  act(() => source.set("b"));
  expect(page.textContent).toBe("b");
});
