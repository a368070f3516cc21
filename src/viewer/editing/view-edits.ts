// What has been done to one viewer's picture, as the keys `view/<viewer>/<kind>[/<key>]` of a document's settings.
import * as StrictMath from '../../core/strict-math';
import { memoised } from '../parts/memo';
import type { Point } from '../shapes/plane';
import type { Settings } from '../styling/settings';

/** The picture is mirrored from left to right if `flip`, and then turned clockwise by `rotation` degrees. */
export interface Orientation {
  readonly rotation: number;
  readonly flip: boolean;
}

/** Vertices and edges go by the keys of part-keys.ts, and places are those before any rotation. */
export interface GraphEdits {
  readonly vertices: readonly (readonly [key: string, place: Point])[];
  readonly edges: readonly (readonly [key: string, weight: number])[];
  readonly deleted: readonly string[];
  /** Of vertices without taxa, and of single edges. */
  readonly labels: readonly (readonly [key: string, text: string])[];
}

export interface ViewEdits extends Orientation {
  /** In degrees clockwise from where the layout put the split, before any flip. */
  readonly turns: readonly (readonly [split: string, degrees: number])[];
  readonly hidden: readonly string[];
  /** How far vertices were dragged, before any rotation, in lengths of the computed network's longer side. */
  readonly moves: readonly (readonly [vertex: string, by: Point])[];
  readonly graph: GraphEdits;
}

export type EditKind =
  | 'rotation'
  | 'flip'
  | 'turn'
  | 'hidden'
  | 'vertex'
  | 'edge'
  | 'deleted'
  | 'label'
  | 'moved'
  | 'short'
  | 'longest'
  | 'wedge'
  | 'wedge-name'
  | 'inset'
  | 'inset-at';

export function viewKey(viewer: string, kind: EditKind, key?: string): string {
  return key === undefined ? `view/${viewer}/${kind}` : `view/${viewer}/${kind}/${key}`;
}

/** What graph editing leaves in the settings. */
export const GRAPH_KINDS: readonly EditKind[] = ['vertex', 'edge', 'deleted', 'moved'];

/** Such edits are tied to the places of vertices, so splits can no longer be turned or hidden under them. */
export function hasGraphEdits({ graph, moves }: ViewEdits): boolean {
  return graph.vertices.length + graph.edges.length + graph.deleted.length + moves.length > 0;
}

/** The keys that are set for a viewer, of these kinds. */
export function viewKeysIn(settings: Settings, viewer: string, kinds: readonly EditKind[]): string[] {
  const starts = kinds.map((kind) => viewKey(viewer, kind));
  return Object.keys(settings).filter((key) => starts.some((start) => key.startsWith(start)));
}

/** Whether edges are to be shortened, groups collapsed or regions magnified. */
export function isReshaped(settings: Settings, viewer: string): boolean {
  return viewKeysIn(settings, viewer, ['short', 'longest', 'wedge', 'inset']).length > 0;
}

const isNumber = (value: unknown): value is number => Number.isFinite(value);
const isWeight = (value: unknown): value is number => isNumber(value) && value >= 0;
const isTrue = (value: unknown): value is true => value === true;
const isText = (value: unknown): value is string => typeof value === 'string';
export const isPoint = (value: unknown): value is Point =>
  isNumber((value as Point | null)?.x) && isNumber((value as Point).y);

/** Farther than this, the rest of the network would be a dot. */
const FARTHEST = 1000;
export const isMove = (value: unknown): value is Point =>
  isPoint(value) && StrictMath.hypot(value.x, value.y) <= FARTHEST;

const read = memoised((_settings: Settings) => new Map<string, ViewEdits>());

/** Settings come from files and other people, so a value of the wrong form is passed over. */
export function viewEdits(settings: Settings, viewer: string): ViewEdits {
  const known = read(settings).get(viewer);
  if (known) return known;
  const keys = Object.keys(settings)
    .filter((key) => key.startsWith(`view/${viewer}/`))
    .sort();
  const entries = <Value>(kind: EditKind, valid: (value: unknown) => value is Value): [string, Value][] => {
    const start = viewKey(viewer, kind, '');
    return keys.flatMap((key) => {
      const value = settings[key];
      return key.startsWith(start) && valid(value) ? [[key.slice(start.length), value] as [string, Value]] : [];
    });
  };
  const rotation = settings[viewKey(viewer, 'rotation')];
  const edits = {
    rotation: isNumber(rotation) ? rotation : 0,
    flip: isTrue(settings[viewKey(viewer, 'flip')]),
    turns: entries('turn', isNumber),
    hidden: entries('hidden', isTrue).map(([key]) => key),
    moves: entries('moved', isMove),
    graph: {
      vertices: entries('vertex', isPoint),
      edges: entries('edge', isWeight),
      deleted: entries('deleted', isTrue).map(([key]) => key),
      labels: entries('label', isText),
    },
  };
  read(settings).set(viewer, edits);
  return edits;
}

/** Stores an angle as 0 to 360 degrees, to a hundredth. An angle of 0 needs no key. */
export function setAngle(settings: Record<string, unknown>, key: string, degrees: number): void {
  const angle = (((Math.round(100 * degrees) % 36_000) + 36_000) % 36_000) / 100;
  if (angle === 0) delete settings[key];
  else settings[key] = angle;
}
