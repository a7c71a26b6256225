import { Graph, layout as runDagre, type Point } from "@dagrejs/dagre";
import type { Size } from "../useSize.js";

/** All that a layout depends on. It has no states or values in it, so they move nothing. */
export interface Outline {
  sizes: Size[];
  /** Pairs of indexes into `sizes`. */
  links: [from: number, to: number][];
}

export type Box = Point & Size;

export interface Layout extends Size {
  /** In the order of `sizes`. In a flow, those that nothing links are missing. */
  boxes: (Box | undefined)[];
  /** SVG path data, in the order of `links`. */
  paths: string[];
}

type Direction = "LR" | "TB";

/** Text is too small to read below this, so there the graph scrolls instead. */
export const LEAST_SCALE = 0.62;

const MARGIN = 13;
const GAP = 14;
const ARROW = 5;

/** The linked nodes, laid out across and down. Which of the two fits best depends on the room. */
export function flowsOf(outline: Outline): Layout[] {
  if (!outline.links.length) return [{ width: 0, height: MARGIN, boxes: [], paths: [] }];
  return [flow(outline, "LR"), flow(outline, "TB")];
}

function flow({ sizes, links }: Outline, direction: Direction): Layout {
  const graph = new Graph();
  graph.setGraph({
    rankdir: direction,
    nodesep: GAP,
    edgesep: 8,
    ranksep: direction === "LR" ? 36 : 32,
    marginx: MARGIN,
    marginy: MARGIN,
  });
  const linked = new Set(links.flat());
  sizes.forEach((size, index) => linked.has(index) && graph.setNode(`${index}`, { ...size }));
  for (const [from, to] of links) graph.setEdge(`${from}`, `${to}`, {});
  runDagre(graph);
  const { width, height } = graph.graph() as Size;
  const centres = sizes.map((_, index) => graph.node(`${index}`) as Point | undefined);
  const isMirrored = isBackToFront(
    centres.filter((centre) => !!centre),
    direction,
  );
  const place = ({ x, y }: Point): Point =>
    !isMirrored ? { x, y } : direction === "LR" ? { x, y: height - y } : { x: width - x, y };
  const boxes = sizes.map((size, index) => {
    if (!centres[index]) return undefined;
    const { x, y } = place(centres[index]);
    return { ...size, x: x - size.width / 2, y: y - size.height / 2 };
  });
  const paths = links.map(([from, to]) => {
    const { points } = graph.edge(`${from}`, `${to}`) as { points: Point[] };
    // Dagre's bends beside the two ends only add kinks. Those between keep clear of other nodes.
    return route(boxes[from]!, points.slice(2, -2).map(place), boxes[to]!, direction);
  });
  return { width, height, boxes, paths };
}

/** Dagre is as likely to put a rank's nodes in the order c, b, a as in that of their declaration. */
function isBackToFront(centres: Point[], direction: Direction): boolean {
  const [along, across] = direction === "LR" ? (["x", "y"] as const) : (["y", "x"] as const);
  const lastInRank = new Map<number, number>();
  let agreement = 0;
  for (const centre of centres) {
    agreement += Math.sign(centre[across] - (lastInRank.get(centre[along]) ?? centre[across]));
    lastInRank.set(centre[along], centre[across]);
  }
  return agreement < 0;
}

/** A smooth line from one box to another, with its arrowhead. */
function route(from: Box, bends: Point[], to: Box, direction: Direction): string {
  const isAcross = direction === "LR";
  // Worked out as if the flow went across, and turned when it is written.
  const turn = ({ x, y }: Point): Point => (isAcross ? { x, y } : { x: y, y: x });
  const write = (x: number, y: number): string =>
    (isAcross ? [x, y] : [y, x]).map((value) => value.toFixed(1)).join(" ");
  const sign = turn(to).x >= turn(from).x ? 1 : -1;
  const port = (box: Box, side: number): Point => {
    const [corner, extent] = [turn(box), turn({ x: box.width, y: box.height })];
    return { x: corner.x + (side > 0 ? extent.x : 0), y: corner.y + extent.y / 2 };
  };
  const tip = port(to, -sign);
  const neck = { x: tip.x - sign * (ARROW + 2), y: tip.y };
  let last = port(from, sign);
  let path = `M ${write(last.x, last.y)}`;
  for (const next of [...bends.map(turn), neck]) {
    const middle = (last.x + next.x) / 2;
    path += ` C ${write(middle, last.y)} ${write(middle, next.y)} ${write(next.x, next.y)}`;
    last = next;
  }
  const point = write(tip.x - sign, tip.y);
  const barb = (side: number): string => write(tip.x - sign * (ARROW + 1), tip.y + side * 3.5);
  return `${path} L ${point} M ${barb(-1)} L ${point} L ${barb(1)}`;
}

export function scaleToFit({ width, height }: Size, room: Size): number {
  return Math.min(room.width / width, room.height / height);
}

/** The flow that shows largest in `room`, with the nodes that nothing links in rows below it. */
export function bestLayout(flows: Layout[], sizes: Size[], room: Size): Layout {
  const [across, down] = flows.map((each) => addUnlinked(each, sizes, room.width));
  if (!down) return across!;
  const [scaleAcross, scaleDown] = [scaleToFit(across!, room), scaleToFit(down, room)];
  // Where neither fits, the narrower is better: it scrolls one way, and that is the wheel's.
  if (Math.max(scaleAcross, scaleDown) < LEAST_SCALE) {
    return across!.width * LEAST_SCALE <= room.width || across!.width <= down.width
      ? across!
      : down;
  }
  return scaleDown > 1.1 * Math.min(scaleAcross, 1) || scaleAcross < LEAST_SCALE ? down : across!;
}

function addUnlinked(linked: Layout, sizes: Size[], roomWidth: number): Layout {
  const limit = Math.max(linked.width, roomWidth) - MARGIN;
  let { width, height } = linked;
  let x = MARGIN;
  let y = height + (linked.paths.length ? GAP / 2 : 0);
  const boxes = sizes.map((size, index) => {
    if (linked.boxes[index]) return linked.boxes[index];
    if (x > MARGIN && x + size.width > limit) [x, y] = [MARGIN, height - MARGIN + GAP];
    const box = { ...size, x, y };
    x += size.width + GAP;
    width = Math.max(width, box.x + size.width + MARGIN);
    height = Math.max(height, y + size.height + MARGIN);
    return box;
  });
  return { width, height, boxes, paths: linked.paths };
}
