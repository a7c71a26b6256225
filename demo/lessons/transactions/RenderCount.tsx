import { useLayoutEffect, useRef, type ReactElement } from "react";

/**
 * Shows how many renders of its parent React has committed. Each brings a new props object, and
 * counting those leaves out StrictMode's rehearsals. It writes to the DOM, so as to cause no render.
 */
export function RenderCount(props: { of: string }): ReactElement {
  const output = useRef<HTMLOutputElement>(null);
  const seen = useRef({ props, count: 1 });
  useLayoutEffect(() => {
    if (seen.current.props !== props) seen.current = { props, count: seen.current.count + 1 };
    output.current!.textContent = String(seen.current.count);
  });
  return (
    <p className="muted">
      Renders: <output ref={output} aria-label={`Renders of ${props.of}`} aria-live="off" />
    </p>
  );
}
