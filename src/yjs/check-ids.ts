import { fail } from "../core/errors.js";
import type { Shape } from "../core/spec.js";
import { shapeOf } from "../model/shape.js";

/** Refuses a class that can hold, at any depth, a list of models with no ids. */
export function checkIds(shape: Shape, seen = new Set<Shape>()): void {
  if (seen.size === seen.add(shape).size) return;
  for (const field of shape.fields) {
    for (const Class of field.owns === "models" && !field.transient
      ? field.classes().values()
      : []) {
      const inner = shapeOf(Class.prototype);
      if (field.kind === "list" && !inner.idField) {
        fail(
          `bindYjs() cannot share ${shape.name}.${field.key}, because a ${inner.name} has no id. Give it a field.id().`,
        );
      }
      checkIds(inner, seen);
    }
  }
}
