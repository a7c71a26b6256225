// The panel is in the ordinary DOM, where tests and server rendering can reach it, so the cascade
// has to do what a shadow root would. An important declaration in a layer outranks every rule
// outside one, important or not. So each of ours is made so, starting with a reset of them all.
import { useLayoutEffect, useRef, type ReactElement } from "react";
import { BASE } from "./base.js";
import { GRAPH } from "./graph.js";
import { LISTS } from "./lists.js";

function stylesheetText(): string {
  return `@layer mobx-settle {${(BASE + GRAPH + LISTS).replaceAll(";", " !important;")}}`;
}

/** Styles the document, frame or shadow root that it is in, for as long as it is mounted. */
export function Styles(): ReactElement {
  const anchor = useRef<HTMLSpanElement>(null);
  useLayoutEffect(() => {
    const { ownerDocument, isConnected } = anchor.current!;
    const host = isConnected ? (anchor.current!.getRootNode() as Document) : ownerDocument;
    // A simulated DOM has none, and needs no styles.
    if (!host.adoptedStyleSheets) return;
    // Unlike a style element, a constructed sheet needs no nonce under a content security policy.
    const sheet = new ownerDocument.defaultView!.CSSStyleSheet();
    sheet.replaceSync(stylesheetText());
    host.adoptedStyleSheets = [...host.adoptedStyleSheets, sheet];
    return () => {
      host.adoptedStyleSheets = host.adoptedStyleSheets.filter((other) => other !== sheet);
    };
  }, []);
  return <span ref={anchor} hidden />;
}
