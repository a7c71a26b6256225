// What the panel shows of one field or getter, taken from its node and its cache.

import type { Cell } from "../core/cell.js";
import type { GetterInfo, GetterState, Member } from "../inspect/getter-info.js";

import type { PanelContext } from "./context.js";
import { modelNodeFor } from "./members.js";
import { preview } from "./preview.js";

export type ShownState = GetterState | "uncached";

export type Facts =
  | { role: "field"; value: string; dirty: boolean }
  | ({ role: "getter"; value: string; state: ShownState } & Omit<GetterInfo, "state">)
  /** What a getter depends on through a snapshot, its parent, a link or a context. */
  | { role: "implicit"; value: string };

const IMPLICIT: Record<string, string> = {
  "(place)": "its parent",
  "(ids)": "who has an id",
  "(links)": "who links to an id",
  "(context)": "its contexts",
};

export type GetterFacts = Facts & { role: "getter" };

export function cellOf({ model, key }: Member): Cell | undefined {
  const { cells, shape } = modelNodeFor(model);
  return cells?.[shape.getters.get(key)?.slot ?? -1];
}

export function isGetter({ model, key }: Member): boolean {
  return modelNodeFor(model).shape.getters.has(key);
}

export function infoOf({ model, key }: Member, { inspection }: PanelContext): GetterInfo {
  return inspection.getter(model, key as never);
}

export function factsOf(member: Member, panel: PanelContext): Facts {
  const { model, key } = member;
  const node = modelNodeFor(model);
  const field = node.shape.fieldsByKey.get(key);
  if (field) {
    const dirty = panel.dirty?.isDirtyAt(model, key as never) ?? false;
    return { role: "field", value: `${field.read ? "→ " : ""}${preview(node.get(field))}`, dirty };
  }
  if (!isGetter(member)) {
    return { role: "implicit", value: IMPLICIT[key] ?? "all inside it" };
  }
  const info = infoOf(member, panel);
  const state = node.shape.getterOptions.get(key)?.cache === false ? "uncached" : info.state;
  const cell = cellOf(member);
  const value =
    !cell || state === "unread" || state === "uncached"
      ? "no value"
      : `${cell.failed ? "threw " : ""}${preview(cell.value)}`;
  return { ...info, role: "getter", state, value };
}
