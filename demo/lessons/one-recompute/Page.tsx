import type { ReactElement } from "react";

export default function Page(): ReactElement {
  return <h1>Three setters, one recompute</h1>;
}
