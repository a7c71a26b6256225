import type { Inspection } from "mobx-settle/inspect";
import { useEffect, useState, type ReactElement } from "react";
import { formatNumber } from "./formats";

interface Measurement {
  reruns: number;
  /** The write with React's render, plus the next frame's callbacks, layout and paint. */
  workMs: number;
  /** From the write to the end of that frame, so with the wait for the display too. */
  paintedMs: number;
}

/** Times each transaction through to the frame that shows it. Returns a disposer. */
function measureEdits(inspection: Inspection, report: (result: Measurement) => void): () => void {
  let reruns = 0;
  let frame: number | undefined;
  const afterPaint = new MessageChannel();

  function follow(startedAt: number): void {
    reruns = 0;
    let renderedAt = startedAt;
    // React renders in a microtask at the latest, which is queued after the outer one here.
    queueMicrotask(() => queueMicrotask(() => (renderedAt = performance.now())));
    frame = requestAnimationFrame(() => {
      const frameAt = performance.now();
      afterPaint.port1.onmessage = () => {
        const now = performance.now();
        frame = undefined;
        report({
          reruns,
          workMs: renderedAt - startedAt + now - frameAt,
          paintedMs: now - startedAt,
        });
      };
      // A message that is sent during a frame arrives once the frame is painted.
      afterPaint.port2.postMessage(null);
    });
  }

  const unsubscribe = inspection.subscribe((event) => {
    if (event.type === "recompute") reruns++;
    if (event.type === "transaction" && frame === undefined) follow(event.time);
  });
  return () => {
    unsubscribe();
    if (frame !== undefined) cancelAnimationFrame(frame);
    afterPaint.port1.close();
  };
}

const formatMs = (ms: number): string => `${formatNumber(Math.round(ms * 10) / 10)} ms`;

export function EditMeter({ inspection }: { inspection: Inspection }): ReactElement {
  const [last, setLast] = useState<Measurement>();
  useEffect(() => measureEdits(inspection, setLast), [inspection]);
  return (
    <p className="muted invoice-meter">
      {last ? (
        <>
          Last edit: <b>{formatNumber(last.reruns)}</b> {last.reruns === 1 ? "getter" : "getters"}{" "}
          ran, <b>{formatMs(last.workMs)}</b> of work, painted after{" "}
          <b>{formatMs(last.paintedMs)}</b>.
        </>
      ) : (
        "Edit a line to measure how long it takes."
      )}
    </p>
  );
}
