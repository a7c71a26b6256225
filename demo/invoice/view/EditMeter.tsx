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

/**
 * Called during a frame, this runs once the frame is painted. The priority puts it ahead of the
 * panel's own repaint, which follows the frame and is no part of it.
 */
function afterPaint(run: () => void): void {
  if (typeof scheduler === "undefined") setTimeout(run);
  else void scheduler.postTask(run, { priority: "user-blocking" });
}

/** Times each transaction through to the frame that shows it. Returns a disposer. */
function measureEdits(inspection: Inspection, report: (result: Measurement) => void): () => void {
  let reruns = 0;
  let isFollowing = false;

  function follow(startedAt: number): void {
    isFollowing = true;
    reruns = 0;
    let renderedAt = startedAt;
    // React renders in a microtask at the latest, which is queued after the outer one here.
    queueMicrotask(() => queueMicrotask(() => (renderedAt = performance.now())));
    requestAnimationFrame(() => {
      const frameAt = performance.now();
      afterPaint(() => {
        const now = performance.now();
        isFollowing = false;
        const workMs = renderedAt - startedAt + (now - frameAt);
        report({ reruns, workMs, paintedMs: now - startedAt });
      });
    });
  }

  return inspection.subscribe((event) => {
    if (event.type === "recompute") reruns++;
    if (event.type === "transaction" && !isFollowing) follow(event.time);
  });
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
