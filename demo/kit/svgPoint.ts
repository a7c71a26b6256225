import type { PointerEvent } from "react";

/** Where a pointer is, in the units of the `viewBox` of the drawing that handles the event. */
export function svgPoint(event: PointerEvent<SVGSVGElement>): { x: number; y: number } {
  const toDrawing = event.currentTarget.getScreenCTM()?.inverse();
  return new DOMPoint(event.clientX, event.clientY).matrixTransform(toDrawing);
}
