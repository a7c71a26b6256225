import type { ReactElement } from "react";

export default function InvoicePage(): ReactElement {
  return <h1>Invoice editor</h1>;
}
