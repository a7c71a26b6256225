import { field, Model, trackDirty } from "mobx-settle";
import { observer, PropertyGrid, useField, useValue } from "mobx-settle/react";
import { StrictMode } from "react";
import { createRoot } from "react-dom/client";

class Address extends Model({ city: field("Oslo", { label: "City" }) }) {}
class Line extends Model({
  item: field("Green tea", { label: "Item" }),
  quantity: field(1, { min: 1, max: 100, integer: true, label: "Quantity" }),
}) {}

class Order extends Model(
  {
    title: field("ad", { label: "Title" }),
    code: field("AD", { label: "Code", schema: upperCase() }),
    price: field(1.5, { min: -100, max: 2000, label: "Price" }),
    due: field.date(new Date("2030-03-10"), { nullable: true, label: "Due" }),
    size: field("Small", { oneOf: ["Small", "Large"], label: "Size" }),
    paid: field(false, { label: "Paid" }),
    serial: field("A-17", { readonly: true, label: "Serial number given by the warehouse" }),
    tags: field(["loose"], { label: "Tags" }),
    address: field.child(Address, { label: "Address" }),
    lines: field.list(Line, { label: "Lines" }),
  },
  { coalesce: location.search.includes("coalesce") },
) {}

function upperCase() {
  return { "~standard": { validate: (text: string) => ({ value: text.toUpperCase() }) } };
}

const order = new Order({ lines: [{}, { item: "Cups" }] });
const dirty = trackDirty(order);
Object.assign(window, { order, submitted: 0 });

const Heading = observer(() => <h1>{order.title}</h1>);

function Page() {
  const title = useField(order, "title");
  const price = useField(order, "price");
  function onSubmit(event) {
    event.preventDefault();
    (window as any).submitted++;
  }
  return (
    <main>
      <Heading />
      <form onSubmit={onSubmit}>
        <PropertyGrid model={order} dirty={dirty} />
        <p>
          <textarea aria-label="Notes" {...title.inputProps} />
          <input aria-label="Slider" {...price.inputProps} type="range" step={0.125} />
          <output>{useValue(() => order.price)}</output>
        </p>
        <button>Save</button>
      </form>
    </main>
  );
}

createRoot(document.getElementById("root")!).render(
  <StrictMode>
    <Page />
  </StrictMode>,
);
