import type { Network } from '../../core/blocks/network';
import { TICK_LENGTH } from '../../core/networks/haplotype/measures';
import * as StrictMath from '../../core/strict-math';
import { geometryOf, type Geometry } from '../parts/geometry';
import { breakLabels, edgeLabels } from './labels/edge-labels';
import type { Label } from './labels/label';
import { innerStates } from './labels/state-labels';
import { ringLabels, vertexLabels } from './labels/vertex-labels';
import { discsOf, samplesByVertex } from './marks/discs';
import { markersOf, taxaByVertex, withInnerMarkers, type Marker } from './marks/markers';
import { strokeColor, strokesOf, type Stroke } from './marks/strokes';
import { supportDotsOf, type SupportDot } from './figure/support-dots';
import { memoised } from '../parts/memo';
import type { LegendSection, Style } from '../styling/style';
import { reshapingLegend } from './marks/reshaping-marks';

export { strokeColor, type Marker, type Stroke };

/**
 * All that is drawn, in order, at no particular zoom. Widths, radii and fonts are in pixels at every zoom, except that
 * a haplotype network is drawn through `sceneAt`.
 */
export interface Scene {
  readonly network: Network;
  readonly style: Style;
  /** Below 1 in a small viewer, where type and nodes of the usual size would crowd out the network. */
  readonly typeScale: number;
  readonly geometry: Geometry;
  readonly strokes: readonly Stroke[];
  readonly markers: readonly Marker[];
  readonly supportDots: readonly SupportDot[];
  readonly labels: readonly Label[];
  /** With rings of traits, these stand in for the labels of the taxa. */
  readonly ringLabels: readonly Label[];
  /** Only what this network shows. */
  readonly legend: readonly LegendSection[];
  readonly fontSize: number;
  /** In a haplotype network: the pixels for each unit of length that its discs and ticks are sized for. */
  readonly unitSize?: number;
}

/** Type does not shrink with a viewer below this size. */
const LEAST_FONT = 9;
/** Discs and ticks grow with the scale up to this `unitSize`, in so many steps for each doubling. */
const [LARGEST_UNIT, STEPS] = [36, 6];

export function usualFontSize(network: Network, style: Style): number {
  const count = taxaByVertex(network).size;
  return style.fontSize ?? (count > 100 ? 11 : count > 40 ? 12 : 13);
}

export function buildScene(network: Network, style: Style, typeScale = 1, unitSize = LARGEST_UNIT * typeScale): Scene {
  const { haplotypes } = network;
  const shrink = (size: number): number => Math.max(Math.min(size, LEAST_FONT), Math.round(2 * size * typeScale) / 2);
  const usual = usualFontSize(network, style);
  const nodes = haplotypes ? discsOf(network, haplotypes, style, unitSize) : markersOf(network, style, typeScale);
  const markers = withInnerMarkers(nodes.markers, network, style, typeScale);
  const sizeOf = (size = usual, share = 1): number => Math.max(share * shrink(size), style.leastFontSize ?? 0);
  const support = supportDotsOf(network, style, typeScale);
  const edges = strokesOf(network, style);
  const labels = [
    ...vertexLabels(network, style, markers, sizeOf),
    ...breakLabels(network, style, sizeOf),
    ...edgeLabels(network, style, sizeOf).map((label) =>
      haplotypes ? { ...label, clearance: label.clearance + (TICK_LENGTH * unitSize) / 2 } : label,
    ),
  ];
  return {
    network,
    style,
    typeScale,
    geometry: geometryOf(network),
    strokes: edges.strokes,
    markers,
    supportDots: support.dots,
    labels: labels.filter(({ text }) => text !== ''),
    ringLabels: style.rings ? ringLabels(network, style, labels, sizeOf) : [],
    legend: style.hideLegend
      ? []
      : [
          ...legendOfDrawn(network, style),
          ...nodes.legend,
          ...edges.legend,
          ...support.legend,
          ...reshapingLegend(network),
        ],
    fontSize: sizeOf(),
    ...(haplotypes && { unitSize }),
  };
}

const smaller = memoised((_scene: Scene) => new Map<number, Scene>());

/** The scene to draw at `scale`: a haplotype network's discs and ticks shrink until they fit as they were laid out. */
export function sceneAt(scene: Scene, scale: number): Scene {
  const { network, style, typeScale, geometry, unitSize } = scene;
  if (unitSize === undefined) return scene;
  const steps = Math.ceil(STEPS * StrictMath.log2((unitSize * geometry.unit) / scale));
  if (!(steps > 0 && steps < Infinity)) return scene;
  const shrunk =
    smaller(scene).get(steps) ?? buildScene(network, style, typeScale, unitSize / StrictMath.pow(2, steps / STEPS));
  smaller(scene).set(steps, shrunk);
  return shrunk;
}

/** A trait that colours the nodes too has one section for both. */
function withRings({ legend = [], rings = [] }: Style, word: string): LegendSection[] {
  const sections = [...legend];
  rings.forEach(({ name, legend: [own, ...notes] }, index) => {
    const title = `${word} ${index + 1}: ${name}`;
    const twin = sections.findIndex(
      (one) => one.title === name && (own.ramp ? one.ramp : one.entries.some(({ color }) => color)),
    );
    const [merged] = twin < 0 ? [] : sections.splice(twin, 1);
    const hollow = own.entries.slice(-1).map((entry) => ({ ...entry, text: 'no value in a cell' }));
    sections.push(merged ? { ...merged, title, entries: [...merged.entries, ...hollow] } : { ...own, title });
    sections.push(...notes.filter((note) => !sections.some((one) => one.title === note.title)));
  });
  return sections;
}

function legendOfDrawn(network: Network, style: Style): LegendSection[] {
  const { note } = innerStates(network, style);
  const drawn = new Set(
    network.haplotypes
      ? samplesByVertex(network).flatMap((members) => members.map(({ name }) => name))
      : [...taxaByVertex(network).values()].flat(),
  );
  return withRings(style, network.labelSide === 'right' ? 'Strip' : 'Ring').flatMap((section) => {
    if (section.ofStates && note) return [section, { title: note, entries: [] }];
    const entries = section.entries.filter(({ taxa }) => !taxa || taxa.some((name) => drawn.has(name)));
    return entries.length > 0 || section.ramp || section.entries.length === 0 ? [{ ...section, entries }] : [];
  });
}
