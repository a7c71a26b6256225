import { observer } from "mobx-settle/react";
import { useRef, type PointerEvent, type ReactElement } from "react";
import { svgPoint } from "../../kit/svgPoint";
import { Circle, Square, type Shape } from "./models/shapes";
import type { Workshop } from "./Workshop";

const WIDTH = 340;
const HEIGHT = 230;

const within = (value: number, max: number): number => Math.min(Math.max(value, 0), max);

interface FigureProps {
  shape: Shape;
  lab: Workshop;
  onPress(shape: Shape): void;
}

// Not named Figure inside, or the recursion would bypass `observer`.
const Figure = observer(function ShapeFigure({ shape, lab, onPress }: FigureProps): ReactElement {
  const isSelected = shape === lab.selected && shape !== lab.root;
  const press = (): void => onPress(shape);
  return (
    <g
      className={isSelected ? "selected" : undefined}
      transform={`translate(${shape.at.x} ${shape.at.y})`}
    >
      {shape instanceof Circle ? (
        <circle r={shape.radius} onPointerDown={press} />
      ) : shape instanceof Square ? (
        <rect
          x={-shape.side / 2}
          y={-shape.side / 2}
          width={shape.side}
          height={shape.side}
          rx={6}
          onPointerDown={press}
        />
      ) : (
        shape.items.map((item) => (
          <Figure key={item.name} shape={item} lab={lab} onPress={onPress} />
        ))
      )}
    </g>
  );
});

/**
 * A click selects a shape. A drag moves the selection if it starts inside it, and else the shape
 * that it starts on. The outline and the buttons beside it serve a keyboard.
 */
export const Drawing = observer(function Drawing({ lab }: { lab: Workshop }) {
  /** The shape under the pointer, for as long as the press may still be a click. */
  const pressed = useRef<Shape>(undefined);
  const grip = useRef<{ x: number; y: number }>(undefined);

  function grab(event: PointerEvent<SVGSVGElement>): void {
    const target = event.target as Element;
    if (!target.closest(".selected")) lab.desk.setPicked(pressed.current ?? null);
    if (!pressed.current) return;
    const { x, y } = svgPoint(event);
    grip.current = { x: x - lab.selected.at.x, y: y - lab.selected.at.y };
    target.setPointerCapture(event.pointerId);
  }

  function drag(event: PointerEvent<SVGSVGElement>): void {
    if (!grip.current) return;
    const point = svgPoint(event);
    const x = Math.round(within(point.x, WIDTH) - grip.current.x);
    const y = Math.round(within(point.y, HEIGHT) - grip.current.y);
    const { at } = lab.selected;
    const isTremor = pressed.current && Math.hypot(x - at.x, y - at.y) < 3;
    if (isTremor) return;
    pressed.current = undefined;
    lab.selected.setAt({ x, y });
  }

  function release(): void {
    if (pressed.current) lab.desk.setPicked(pressed.current);
    pressed.current = grip.current = undefined;
  }

  return (
    <svg
      className="drawing"
      viewBox={`0 0 ${WIDTH} ${HEIGHT}`}
      role="img"
      aria-label={`A picture of ${lab.root.count} shapes`}
      onPointerDown={grab}
      onPointerMove={drag}
      onLostPointerCapture={release}
    >
      <Figure shape={lab.root} lab={lab} onPress={(shape) => (pressed.current = shape)} />
    </svg>
  );
});
