import type { Node, Rect } from '@xyflow/react';
import type { WireEdge } from '../elements';
import { Obstacles } from './find-way';
import { routeWires } from './routes';

/** How far along a node's top its ports are, as in the style sheet. */
const PORTS = { main: 0.5, further: 0.84 };
const LETTER_WIDTH = 5.8;

const rectOf = ({ position, width = 0, height = 0 }: Node): Rect => ({ ...position, width, height });

/** An edge whose route is unchanged keeps its identity, so that a drag draws only the wires that move. */
const lastRouted = new WeakMap<WireEdge, WireEdge>();

let obstacles = new Obstacles([]);

/** The edges with their routes. Wires do not flee from what is being dragged, which may be meant to land on one. */
export function routedEdges(
  edges: readonly WireEdge[],
  nodes: readonly Node[],
  isDragged: (id: string) => boolean,
): WireEdge[] {
  const rects = new Map(nodes.map((node) => [node.id, rectOf(node)]));
  const ends = edges.map(({ source, target, data }) => {
    const [from, to] = [rects.get(source), rects.get(target)] as Rect[];
    return {
      start: { x: from.x + from.width / 2, y: from.y + from.height },
      end: { x: to.x + to.width * (data?.atFurtherPort ? PORTS.further : PORTS.main), y: to.y },
      recedes: Boolean(data?.recedes),
      labelWidth: LETTER_WIDTH * (data?.name.length ?? 0),
    };
  });
  const boxes = [...rects].flatMap(([id, rect]) => (isDragged(id) ? [] : rect));
  if (JSON.stringify(boxes) !== JSON.stringify(obstacles.boxes)) obstacles = new Obstacles(boxes);
  return routeWires(ends, obstacles).map((route, index) => {
    const edge = edges[index];
    const last = lastRouted.get(edge);
    if (last && JSON.stringify(last.data?.route) === JSON.stringify(route)) return last;
    const routed = { ...edge, data: edge.data && { ...edge.data, route } };
    lastRouted.set(edge, routed);
    return routed;
  });
}
