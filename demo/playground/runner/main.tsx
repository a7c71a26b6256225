import { inspect } from "mobx-settle/inspect";
import { flushSync } from "react-dom";
import { createRoot } from "react-dom/client";
import { EXERCISES } from "../exercises/all";
import type { Job, Order } from "../messages";
import { evaluate, type Exports } from "./evaluate";
import { judge } from "./judge";
import styles from "./live.css?inline";
import { LiveView } from "./LiveView";
import { actionsOf, isModel } from "./members";
import { forwardOutput, guard, tell, tellError } from "./page";

function show(exports: Exports): void {
  const model = [exports.default, ...Object.values(exports)].find(isModel);
  const subject = model && { model, inspection: inspect(model) };
  const container = document.body.appendChild(document.createElement("main"));
  const root = createRoot(container, { onUncaughtError: tellError });
  flushSync(() =>
    root.render(
      <>
        <style>{styles}</style>
        <LiveView subject={subject} actions={actionsOf(exports)} />
      </>,
    ),
  );
  const tellHeight = (): void => tell({ type: "height", height: container.offsetHeight });
  new ResizeObserver(tellHeight).observe(container);
  tellHeight();
  tell({ type: "shown" });
}

async function run({ code, exercise }: Job): Promise<void> {
  try {
    if (exercise === undefined) return show(await evaluate(code, guard));
    tell({ type: "verdicts", verdicts: await judge(code, EXERCISES.get(exercise)!.checks, guard) });
  } catch (error) {
    tell({ type: "failed", fault: guard.faultOf(error) });
  }
}

// The learner's line can lie below many of the library's.
Object.assign(Error, { stackTraceLimit: 100 });
forwardOutput();
window.addEventListener("message", ({ source, data }: MessageEvent<Order>) => {
  if (source !== window.parent) return;
  if (data.type === "ping") tell({ type: "pong" });
  else if (data.type === "run") void run(data.job);
});
tell({ type: "ready" });
