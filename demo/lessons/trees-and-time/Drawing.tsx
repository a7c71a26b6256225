import { observer } from "mobx-settle/react";
import { useRef, type PointerEvent, type ReactElement } from "react";
import { svgPoint } from "../../kit/svgPoint";
import { Circle, Square, type Shape } from "../../models/shapes";
import type { Workshop } from "./Workshop";

const WIDTH = 340;
const HEIGHT = 230;

const within = (value: number, max: number): number => Math.min(Math.max(value, 0), max);

interface FigureProps {
  shape: Shape;
  lab: Workshop;
}

// Not named Figure inside, or the recursion would bypass `observer`.
const Figure = observer(function ShapeFigure({ shape, lab }: FigureProps): ReactElement {
  // A press inside the selected group drags that group. Any other press selects a shape.
  function pick(event: PointerEvent): void {
    if (lab.selected === lab.root || !event.currentTarget.closest(".selected"))
      lab.desk.setPicked(shape);
  }
  const events = { onPointerDown: pick, onDoubleClick: () => lab.desk.setPicked(shape) };
  const isSelected = shape === lab.selected && shape !== lab.root;
  return (
    <g
      className={isSelected ? "selected" : undefined}
      transform={`translate(${shape.at.x} ${shape.at.y})`}
    >
      {shape instanceof Circle ? (
        <circle r={shape.radius} {...events} />
      ) : shape instanceof Square ? (
        <rect
          x={-shape.side / 2}
          y={-shape.side / 2}
          width={shape.side}
          height={shape.side}
          rx={6}
          {...events}
        />
      ) : (
        shape.items.map((item) => <Figure key={item.name} shape={item} lab={lab} />)
      )}
    </g>
  );
});

/** For the pointer. The outline and the buttons beside it do the same from a keyboard. */
export const Drawing = observer(function Drawing({ lab }: { lab: Workshop }) {
  const grip = useRef<{ x: number; y: number }>(undefined);

  function grab(event: PointerEvent<SVGSVGElement>): void {
    if (event.target === event.currentTarget) return void lab.desk.setPicked(null);
    const { x, y } = svgPoint(event);
    grip.current = { x: x - lab.selected.at.x, y: y - lab.selected.at.y };
    (event.target as Element).setPointerCapture(event.pointerId);
  }

  function drag(event: PointerEvent<SVGSVGElement>): void {
    if (!grip.current) return;
    const { x, y } = svgPoint(event);
    lab.selected.setAt({
      x: Math.round(within(x, WIDTH) - grip.current.x),
      y: Math.round(within(y, HEIGHT) - grip.current.y),
    });
  }

  return (
    <svg
      className="drawing"
      viewBox={`0 0 ${WIDTH} ${HEIGHT}`}
      role="img"
      aria-label={`A picture of ${lab.root.count} shapes`}
      onPointerDown={grab}
      onPointerMove={drag}
      onLostPointerCapture={() => (grip.current = undefined)}
    >
      <Figure shape={lab.root} lab={lab} />
    </svg>
  );
});
