import { observer } from "mobx-settle/react";
import type { PointerEvent } from "react";
import { svgPoint } from "../../kit/svgPoint";
import type { Vector } from "./models/Vector";

/** How far the sliders and the pointer go. */
export const REACH = 6;

const toTenths = (value: number): number => Math.round(value * 10) / 10;

/** For the pointer. The sliders beside it do the same from a keyboard. */
export const Plane = observer(function Plane({ vector }: { vector: Vector }) {
  const { x, y, length, angle } = vector;
  const half = Math.max(REACH, length) + 0.8;
  const lines = Array.from(
    { length: 25 },
    (_, index) => `M${index - 12} -12v24M-12 ${index - 12}h24`,
  );

  function follow(event: PointerEvent<SVGSVGElement>): void {
    if (!event.currentTarget.hasPointerCapture(event.pointerId)) return;
    const point = svgPoint(event);
    const scale = Math.min(1, REACH / Math.hypot(point.x, point.y));
    vector.set({ x: toTenths(point.x * scale), y: toTenths(-point.y * scale) });
  }

  return (
    <svg
      className="plane"
      viewBox={`${-half} ${-half} ${2 * half} ${2 * half}`}
      role="img"
      aria-label="The vector, as an arrow to drag"
      onPointerDown={(event) => {
        event.currentTarget.setPointerCapture(event.pointerId);
        follow(event);
      }}
      onPointerMove={follow}
    >
      <path className="plane-grid" d={lines.join("")} />
      <path className="plane-axes" d="M-12 0h24M0 -12v24" />
      <circle className="plane-guide" r={length} />
      <path className="plane-guide" d={`M${x} 0V${-y}H0`} />
      <g className="plane-arrow" transform={`rotate(${-angle})`}>
        <circle cx={length} r={0.75} />
        <path d={`M0 0H${length}m-0.5 -0.32l0.5 0.32l-0.5 0.32`} />
      </g>
    </svg>
  );
});
