import { transaction, untracked } from "mobx";
import type { Member } from "../inspect/getter-info.js";
import { refresh } from "../model/reflection.js";
import type { PanelContext } from "./context.js";
import { infoOf, isGetter } from "./facts.js";
import { idOf } from "./members.js";

/**
 * Reruns getters that were cached before inspection began, and any such among their inputs, so
 * that the graph becomes complete. It is called only at the user's own request.
 */
export function trace(getters: readonly Member[], panel: PanelContext): void {
  const found = new Map(
    getters.map((getter) => [idOf(getter), { getter, readers: [] as string[] }]),
  );
  const traced = new Set<string>();
  transaction(() => {
    for (const [id, { getter }] of found) {
      if (infoOf(getter, panel).state === "unknown") {
        traced.add(id);
        rerun([getter]);
      }
      for (const input of infoOf(getter, panel).dependsOn.filter(isGetter)) {
        if (!found.has(idOf(input))) found.set(idOf(input), { getter: input, readers: [] });
        found.get(idOf(input))!.readers.push(id);
      }
    }
    // A getter that read an unknown one stays in doubt until it has read it again, now known.
    const inDoubt = new Set([...traced].flatMap((id) => found.get(id)!.readers));
    for (const id of inDoubt) for (const reader of found.get(id)!.readers) inDoubt.add(reader);
    rerun(Array.from(inDoubt, (id) => found.get(id)!.getter));
  });
}

function rerun(getters: Member[]): void {
  for (const { model, key } of getters) refresh(model, key as never);
  for (const { model, key } of getters) {
    try {
      untracked(() => Reflect.get(model, key));
    } catch {
      // The error is cached, and is shown as the getter's value.
    }
  }
}
