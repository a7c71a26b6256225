import type { ReactElement } from "react";
import { hrefOf, pages, type Page } from "./pages";

export function Pager({ current }: { current: Page }): ReactElement {
  const index = pages.indexOf(current);
  const previous = pages[index - 1];
  const next = pages[index + 1];
  return (
    <footer className="pager">
      {previous && (
        <a href={hrefOf(previous)} rel="prev">
          <span aria-hidden="true">←</span> <span className="muted">Previous:</span>{" "}
          {previous.title}
        </a>
      )}
      {next && (
        <a href={hrefOf(next)} rel="next">
          <span className="muted">Next:</span> {next.title} <span aria-hidden="true">→</span>
        </a>
      )}
    </footer>
  );
}
