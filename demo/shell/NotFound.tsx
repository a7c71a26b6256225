import type { ReactElement } from "react";

export function NotFound(): ReactElement {
  return (
    <div className="dead-end">
      <h1>Page not found</h1>
      <p className="lede">The course has no page at this address.</p>
      <a className="button primary" href="#/">
        Go to the first lesson
      </a>
    </div>
  );
}
