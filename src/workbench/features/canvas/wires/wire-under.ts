import { isMainWire, methodOf, outputType, type Wire } from '../../../../graph/workflow/topology';
import type { Point, Workflow } from '../../../../graph/workflow/workflow';
import type { Method } from '../../../../kit/method';
import { fitsOnWire } from '../../../session/editing/add-method';
import type { WireEdge } from '../elements';
import { stretchesOf } from './find-way';

const REACH = 70;

function distanceToSegment(point: Point, a: Point, b: Point): number {
  const [dx, dy] = [b.x - a.x, b.y - a.y];
  const along = Math.min(1, Math.max(0, ((point.x - a.x) * dx + (point.y - a.y) * dy) / (dx * dx + dy * dy || 1)));
  return Math.hypot(a.x + along * dx - point.x, a.y + along * dy - point.y);
}

/** The nearest wire that a filter held at this point could be dropped on. */
export function wireUnder(
  workflow: Workflow,
  edges: readonly WireEdge[],
  method: Method | undefined,
  point: Point,
): Wire | undefined {
  let [nearest, least] = [undefined as Wire | undefined, REACH];
  for (const { data } of edges) {
    if (!data?.route) continue;
    const { wire, route } = data;
    if (!isMainWire(workflow, wire) || methodOf(workflow, wire.to)?.output === 'guide') continue;
    const distance = Math.min(...stretchesOf(route.corners).map(([a, b]) => distanceToSegment(point, a, b)));
    if (distance < least && fitsOnWire(method, outputType(workflow, wire.from))) [nearest, least] = [wire, distance];
  }
  return nearest;
}
