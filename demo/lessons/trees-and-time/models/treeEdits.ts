import { parentOf, transact } from "mobx-settle";
import type { Group, Shape } from "./shapes";

// Parents are observable, so a breadcrumb made
// from this follows every move, and every undo.
export function trailOf(shape: Shape): Shape[] {
  const parent = parentOf<Group>(shape);
  return parent
    ? [...trailOf(parent), shape]
    : [shape];
}

export function nudge(shape: Shape): void {
  if (parentOf(shape)) shape.at.x += 10;
}

export function remove(shape: Shape): void {
  const items = parentOf<Group>(shape)?.items;
  items?.splice(items.indexOf(shape), 1);
}

// Several writes, but one event and one undo step.
export function moveOut(shape: Shape): void {
  const from = parentOf<Group>(shape);
  const to = from && parentOf<Group>(from);
  if (!to) return;
  transact("Move out", () => {
    remove(shape);
    to.items.push(shape);
    shape.at.x += from.at.x;
    shape.at.y += from.at.y;
  });
}
