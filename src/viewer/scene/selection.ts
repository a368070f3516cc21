import type { Network } from '../../core/blocks/network';
import { edgeKey, edgesWithKeys, isEdgeKey, vertexKeys, vertexWithKey } from '../parts/part-keys';
import { bandOf, smallerPart } from '../parts/walk';
import { geometryOf } from '../parts/geometry';
import { smallerSideNames, splitKeys, splitsByKey } from '../parts/split-keys';
import { wedgeAt } from '../parts/reshaped';

/** By taxon name and split key, so that one value serves every viewer. */
export interface Selection {
  readonly taxa: ReadonlySet<string>;
  readonly splits: ReadonlySet<string>;
}

/** A selection that was made in a picture can hold more. */
export interface PictureSelection extends Selection {
  /** The keys of single vertices and edges: those without taxon or split, and those that were picked by themselves. */
  readonly parts?: ReadonlySet<string>;
}

/** What the pointer is on: a split with the taxa of its smaller side, or the taxa of one vertex. */
export interface Target {
  readonly taxa: readonly string[];
  readonly split?: string;
  readonly parts?: readonly string[];
}

export type Hover = Target | null;

export const NO_SELECTION: Selection = { taxa: new Set(), splits: new Set() };

export function partsOf({ parts }: PictureSelection): string[] {
  return [...(parts ?? [])];
}

/** The keys of the selected single edges, and of the vertices without taxa. */
export function partsByKind(selection: PictureSelection): { edges: string[]; vertices: string[] } {
  const parts = partsOf(selection).filter((key) => !key.startsWith('taxon:'));
  return { edges: parts.filter(isEdgeKey), vertices: parts.filter((key) => !isEdgeKey(key)) };
}

export function isEmpty({ taxa, splits, parts }: PictureSelection): boolean {
  return taxa.size + splits.size + (parts?.size ?? 0) === 0;
}

/** An edge that stands for no split comes with those that belong with it, and with the taxa that they cut off. */
export function edgeTarget(network: Network, edge: number): Hover {
  const { splits, edgeSplit, taxonVertex } = network;
  const split = edgeSplit[edge];
  const wedge = wedgeAt(network, network.to[edge]);
  if (wedge) return { taxa: wedge.taxa };
  if (splits && split >= 0) return { split: splitKeys(splits)[split], taxa: smallerSideNames(splits, split) };
  const band = bandOf(network, edge);
  const side = smallerPart(network, band);
  return {
    taxa: network.taxa.labels.filter((_, taxon) => side?.[taxonVertex[taxon]]),
    parts: band.map((each) => edgeKey(network, each)),
  };
}

export function singleEdgeTarget(network: Network, edge: number): Target {
  return { taxa: [], parts: [edgeKey(network, edge)] };
}

export function vertexTarget(network: Network, vertex: number): Target {
  const taxa = network.taxa.labels.filter((_, taxon) => network.taxonVertex[taxon] === vertex);
  return { taxa, parts: [vertexKeys(network)[vertex]] };
}

export function sameTarget(a: Hover, b: Hover): boolean {
  if (!a || !b) return a === b;
  if (a.split !== b.split || a.parts?.[0] !== b.parts?.[0]) return false;
  return a.taxa.length === b.taxa.length && a.taxa.every((name, i) => name === b.taxa[i]);
}

export function selectionOf(target: Hover): PictureSelection {
  return {
    taxa: new Set(target?.taxa),
    splits: new Set(target?.split === undefined ? [] : [target.split]),
    ...(target?.parts && { parts: new Set(target.parts) }),
  };
}

export function isSelected(selection: PictureSelection, { taxa, split, parts }: Target): boolean {
  if (split !== undefined) return selection.splits.has(split);
  return parts ? parts.every((key) => selection.parts?.has(key)) : taxa.every((name) => selection.taxa.has(name));
}

/** Adds `other` to a selection, or takes it away. */
export function combined(selection: PictureSelection, other: PictureSelection, add: boolean): PictureSelection {
  const merge = (set: Iterable<string> = [], items: ReadonlySet<string> = new Set()): Set<string> =>
    new Set(add ? [...set, ...items] : [...set].filter((item) => !items.has(item)));
  const parts = merge(selection.parts, other.parts);
  return {
    taxa: merge(selection.taxa, other.taxa),
    splits: merge(selection.splits, other.splits),
    ...(parts.size > 0 && { parts }),
  };
}

/** With `extend` a click adds its target, or takes it away if it was selected. */
export function afterClick(selection: Selection, target: Hover, extend: boolean): Selection {
  if (!extend) return selectionOf(target);
  return target ? combined(selection, selectionOf(target), !isSelected(selection, target)) : selection;
}

export function allOf({ taxa, taxonVertex, splits }: Network): Selection {
  return {
    taxa: new Set(taxa.labels.filter((_, taxon) => taxonVertex[taxon] >= 0)),
    splits: new Set(splits && splitKeys(splits)),
  };
}

/** The other taxa, and the other splits if several are selected. One split stays, and so changes to its other side. */
export function inverted(network: Network, selection: Selection): Selection {
  const rest = combined(allOf(network), selection, false);
  return selection.splits.size > 1 ? rest : { taxa: rest.taxa, splits: selection.splits };
}

/** Two points for each segment of the splits with these keys. */
export function endsOfSplits(network: Network, keys: ReadonlySet<string>): number[] {
  const { splits, edgeSplit } = network;
  if (!splits || keys.size === 0) return [];
  const wanted = new Uint8Array(splits.weights.length + 1);
  for (const key of keys) {
    const split = splitsByKey(splits).get(key);
    if (split !== undefined) wanted[split + 1] = 1;
  }
  return endsOfEdges(network, (edge) => wanted[edgeSplit[edge] + 1] === 1);
}

/** Two points for each segment of the selected splits and edges. */
export function endsOfSelection(network: Network, { splits, parts }: PictureSelection): number[] {
  const edges = edgesWithKeys(network, parts ?? []);
  const ends = endsOfSplits(network, splits);
  return edges.size > 0 ? ends.concat(endsOfEdges(network, (edge) => edges.has(edge))) : ends;
}

export function verticesOf(network: Network, { parts }: PictureSelection): number[] {
  return [...(parts ?? [])].flatMap((key) => vertexWithKey(network, key) ?? []);
}

/** Taxa count as their vertices, so that those found by name can be edited from the keyboard. */
export function verticesWithTaxa(network: Network, selection: PictureSelection): number[] {
  const { taxa, taxonVertex } = network;
  const named = taxonVertex.filter((vertex, taxon) => vertex >= 0 && selection.taxa.has(taxa.labels[taxon]));
  return [...new Set([...verticesOf(network, selection), ...named])];
}

function endsOfEdges(network: Network, wanted: (edge: number) => boolean): number[] {
  const { ends, segmentEdge } = geometryOf(network);
  const found: number[] = [];
  for (let segment = 0; segment < segmentEdge.length; segment++) {
    if (wanted(segmentEdge[segment])) found.push(ends[2 * segment], ends[2 * segment + 1]);
  }
  return found;
}
