// A page with only the panel on it. The query chooses the model and the props.
import { transact, trackDirty } from "mobx-settle";
import { Inspector } from "mobx-settle/devtools";
import { StrictMode } from "react";
import { createRoot } from "react-dom/client";
import { Diamond, invoiceOf } from "../../devtools/models.js";

const query = new URLSearchParams(location.search);
const model = query.has("lines") ? invoiceOf(Number(query.get("lines"))) : new Diamond();
const dirty = query.has("dirty") ? trackDirty(model) : undefined;
const read = () => (model instanceof Diamond ? model.label : model.total);
if (query.has("late")) read();

function Reader() {
  read();
  return null;
}

const main = document.querySelector("main")!;
const root = createRoot(query.has("shadow") ? main.attachShadow({ mode: "open" }) : main);
root.render(
  <StrictMode>
    <Inspector
      model={model}
      dirty={dirty}
      views={query.get("views")?.split(",") as never}
      height="100vh"
    />
    <Reader />
  </StrictMode>,
);
Object.assign(window, { model, read, root, transact });
