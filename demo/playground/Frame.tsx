import { useLayoutEffect, useRef, useState, type ReactElement } from "react";
import script from "virtual:playground-runner";
import { isReport, type Order } from "./messages";
import type { Run, Session } from "./Session";

const POLICY =
  "default-src 'none'; script-src 'unsafe-inline' 'unsafe-eval'; style-src 'unsafe-inline'";

const DOCUMENT = `<!doctype html><html lang="en"><meta charset="utf-8"><title>Live view</title>
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="color-scheme" content="light dark">
<body><script>${script.replace(/<(?=\/?script|!--)/gi, "\\x3C")}</script>`;

/** Counted in pings and not by the clock, so that a sleeping computer does not look like a hang. */
const MAX_UNANSWERED = 8;
const PING_MS = 1000;

interface Props {
  session: Session;
  run: Run;
  /** `"outdated"` is the last good view, kept while the text has an error. */
  look: "live" | "outdated" | "unseen";
}

/** One run in a document of its own, so that its timers and reactions end with it. */
export function Frame({ session, run, look }: Props): ReactElement {
  const frame = useRef<HTMLIFrameElement>(null);
  const [height, setHeight] = useState<number>();

  useLayoutEffect(() => {
    const inside = frame.current!.contentWindow!;
    // A frame with no origin can be addressed only as "*".
    const send = (order: Order): void => inside.postMessage(order, "*");
    let unanswered = 0;
    const listen = ({ source, data }: MessageEvent): void => {
      if (source !== inside || !isReport(data)) return;
      unanswered = 0;
      if (data.type === "ready") send({ type: "run", job: run.job });
      else if (data.type === "height") setHeight(data.height);
      else session.hear(run, data);
    };
    const pings = setInterval(() => {
      if (++unanswered > MAX_UNANSWERED) session.giveUp();
      else send({ type: "ping" });
    }, PING_MS);
    window.addEventListener("message", listen);
    return () => {
      clearInterval(pings);
      window.removeEventListener("message", listen);
    };
  }, [session, run]);

  return (
    <iframe
      ref={frame}
      className={`frame ${look}`}
      title={look === "live" ? "Live view" : "Another run"}
      inert={look !== "live"}
      sandbox="allow-scripts"
      srcDoc={DOCUMENT}
      style={{ height }}
    />
  );
}
