import { PropertyGrid, useForm } from "mobx-settle/react";
import { StrictMode } from "react";
import { createRoot } from "react-dom/client";
import { Agency, NewTrip } from "../../react/trip/ours";

const agency = new Agency({ guides: [{ id: "ann", name: "Ann" }] });
const post = (trip: object) => fetch("trips", { method: "POST", body: JSON.stringify(trip) });
Object.assign(window, { agency });

function Grid() {
  const { model, formProps } = useForm(agency);
  return (
    <form {...formProps}>
      <PropertyGrid model={model} editableLists />
      <button>Save</button>
    </form>
  );
}

createRoot(document.getElementById("root")!).render(
  <StrictMode>
    <main>
      <h1>Trips</h1>
      {location.search.includes("grid") ? <Grid /> : <NewTrip agency={agency} post={post} />}
    </main>
  </StrictMode>,
);
