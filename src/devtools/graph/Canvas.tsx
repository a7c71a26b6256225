import {
  useLayoutEffect,
  useMemo,
  useRef,
  useState,
  type KeyboardEvent,
  type ReactElement,
} from "react";
import { usePanel } from "../context.js";
import { idOf } from "../members.js";
import { variables } from "../styles/variables.js";
import { useSize } from "../useSize.js";
import { BundleNode, MemberNode, sizeOf } from "./GraphNode.js";
import {
  bestLayout,
  flowsOf,
  LEAST_SCALE,
  scaleToFit,
  type Layout,
  type Outline,
} from "./layout.js";
import type { Bundle, Neighbourhood } from "./neighbourhood.js";

const MOST_SCALE = 1.2;

interface CanvasProps extends Neighbourhood {
  onOpen(bundle: Bundle, opener: HTMLElement): void;
}

export function Canvas({ vertices, edges, onOpen }: CanvasProps): ReactElement {
  const panel = usePanel();
  const element = useRef<HTMLDivElement>(null);
  const room = useSize(element, { width: 560, height: 420 });
  const [isToggled, setToggled] = useState(false);

  const indexes = new Map(vertices.map(({ id }, index) => [id, index]));
  const outline: Outline = {
    sizes: vertices.map((vertex) => sizeOf(vertex, panel)),
    links: edges.map(({ from, to }) => [indexes.get(from)!, indexes.get(to)!]),
  };
  const flows = useFlows(outline);
  const { width, height, boxes, paths } = bestLayout(flows, outline.sizes, room);

  const fit = Math.min(scaleToFit({ width, height }, room), MOST_SCALE);
  const canZoom = fit < 0.8;
  const isFitted = !canZoom || fit >= LEAST_SCALE !== isToggled;
  const readable = isToggled ? 1 : Math.min(Math.max((room.width - 16) / width, 0.7), 1);
  const scale = isFitted ? fit : readable;
  const selectedId = panel.selected && idOf(panel.selected);

  // A graph that has to scroll starts at the getter that matters most, not at its corner.
  const viewport = useRef<HTMLDivElement>(null);
  const focus = boxes[indexes.get(panel.foremost ? idOf(panel.foremost) : "") ?? -1];
  const [left, top] = focus
    ? [(focus.x + focus.width / 2) * scale, (focus.y + focus.height / 2) * scale]
    : [0, 0];
  useLayoutEffect(() => {
    const view = viewport.current!;
    const isInSight = (at: number, start: number, length: number): boolean =>
      at > start && at < start + length;
    if (!isInSight(left, view.scrollLeft, view.clientWidth))
      view.scrollLeft = left - view.clientWidth / 2;
    if (!isInSight(top, view.scrollTop, view.clientHeight))
      view.scrollTop = top - view.clientHeight / 2;
  }, [left, top]);

  return (
    <div ref={element} className="msi-canvas">
      <div ref={viewport} className="msi-viewport" data-fitted={isFitted} onKeyDown={moveFocus}>
        <div
          className="msi-extent"
          style={variables({ width: width * scale, height: height * scale })}
        >
          <div className="msi-drawing" style={variables({ width, height, scale: `${scale}` })}>
            {/* Causes come last, to be drawn over the edges that they share a route with. */}
            {[false, true].map((isCause) => (
              <svg key={`${isCause}`} className="msi-edges" aria-hidden="true">
                {edges.map(
                  (edge, index) =>
                    edge.isCause === isCause && (
                      <path
                        key={index}
                        className="msi-edge"
                        data-cause={isCause}
                        data-selected={edge.from === selectedId || edge.to === selectedId}
                        d={paths[index]}
                        style={variables({ path: `path("${paths[index]}")` })}
                      />
                    ),
                )}
              </svg>
            ))}
            {vertices.map((vertex, index) =>
              "member" in vertex ? (
                <MemberNode key={vertex.id} member={vertex.member} box={boxes[index]!} />
              ) : (
                <BundleNode
                  key={vertex.id}
                  bundle={vertex}
                  box={boxes[index]!}
                  onOpen={(opener) => onOpen(vertex, opener)}
                />
              ),
            )}
          </div>
        </div>
      </div>
      {canZoom && (
        <button
          type="button"
          className="msi-button msi-zoom"
          onClick={() => setToggled(!isToggled)}
        >
          {isFitted ? "Zoom in" : "Fit"}
        </button>
      )}
    </div>
  );
}

function useFlows(outline: Outline): Layout[] {
  const text = JSON.stringify(outline);
  return useMemo(() => flowsOf(JSON.parse(text) as Outline), [text]);
}

const DIRECTIONS: Record<string, [x: number, y: number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** An arrow key goes to the nearest node that way, preferring those straight ahead. */
function moveFocus(event: KeyboardEvent<HTMLElement>): void {
  const direction = DIRECTIONS[event.key];
  if (!direction || event.altKey || event.metaKey) return;
  const [alongX, alongY] = direction;
  const from = (event.target as HTMLElement).getBoundingClientRect();
  let best: { node: HTMLElement; distance: number } | undefined;
  for (const node of event.currentTarget.querySelectorAll("button")) {
    const to = node.getBoundingClientRect();
    const x = (to.left + to.right - from.left - from.right) / 2;
    const y = (to.top + to.bottom - from.top - from.bottom) / 2;
    const ahead = x * alongX + y * alongY;
    const distance = ahead + 2 * Math.abs(x * alongY + y * alongX);
    if (ahead > 10 && distance < (best?.distance ?? Infinity)) best = { node, distance };
  }
  if (!best) return;
  event.preventDefault();
  best.node.focus();
}
