// Whether an edge of a tree, or a split of a network, sets some taxa apart from all others, and why not.
import type { Network } from '../../core/blocks/network';
import { sideOf } from '../../core/blocks/splits';
import { bitsOf, membersOf, sizeOf } from '../../core/blocks/taxon-bits';
import { countOf, listNames } from '../../core/phrases';
import { walk } from '../parts/walk';
import { frameOf, isTree } from './frames';

export interface Apart {
  readonly members: readonly number[];
  /** 1 for the vertices on their side. */
  readonly part: Uint8Array;
  /** The edges that lead there. */
  readonly band: readonly number[];
}

export interface Refusal {
  readonly reason: string;
  /** The fewest taxa that hold the chosen ones and are set apart. */
  readonly wider?: readonly string[];
}

/** The edges around a side, and the taxa on it. */
interface Side {
  readonly members: readonly number[];
  readonly isBorder: (edge: number) => boolean;
}

export function drawnAmong({ taxa, taxonVertex }: Network, names: Iterable<string>): number[] {
  const wanted = new Set(names);
  return taxa.labels.flatMap((name, taxon) => (wanted.has(name) && taxonVertex[taxon] >= 0 ? taxon : []));
}

export function setApart(network: Network, names: readonly string[]): Apart | Refusal {
  const { taxa, taxonVertex, from, to, root } = network;
  if (!frameOf(network)) return { reason: 'Only trees and split networks have groups to collapse.' };
  const members = drawnAmong(network, names);
  if (members.length < 2) return { reason: 'A wedge needs at least two of the taxa that are drawn.' };
  if (members.length === taxonVertex.filter((vertex) => vertex >= 0).length)
    return { reason: 'These are all the taxa, so nothing would be left.' };
  const tree = isTree(network);
  const side = tree ? leastClade(network, members) : leastSide(network, members);
  const lack = tree && root !== undefined ? 'They are no clade' : `No ${tree ? 'edge' : 'split'} sets them apart`;
  if (!side) return { reason: `${lack}${root === undefined ? '' : ': the root lies among them'}.` };
  if (side.members.length > members.length) {
    const chosen = new Set(members);
    const others = side.members.filter((taxon) => !chosen.has(taxon)).map((taxon) => taxa.labels[taxon]);
    return {
      reason: `${lack}: the smallest group that holds them has ${countOf(others.length, 'more taxon', 'more taxa')} (${listNames(others, 4)}).`,
      wider: side.members.map((taxon) => taxa.labels[taxon]),
    };
  }
  const starts = members.map((taxon) => taxonVertex[taxon]);
  const part = walk(network, starts, (_from, _onto, edge) => !side.isBorder(edge));
  if (root !== undefined && part[root]) return { reason: 'The root lies among them.' };
  const band = [...from.keys()].filter((edge) => part[from[edge]] !== part[to[edge]]);
  return band.length > 0 && taxonVertex.filter((vertex) => part[vertex]).length === members.length
    ? { members, part, band }
    : { reason: 'Their split no longer cuts the edited picture in two.' };
}

/** Without a root, either side of an edge counts. */
function leastClade(network: Network, members: readonly number[]): Side | undefined {
  const { x, taxonVertex, root } = network;
  const [all, own] = [new Int32Array(x.length), new Int32Array(x.length)];
  for (const vertex of taxonVertex) if (vertex >= 0) all[vertex]++;
  for (const taxon of members) own[taxonVertex[taxon]]++;
  const steps: [parent: number, child: number, edge: number][] = [];
  walk(network, root ?? 0, (...step) => steps.push(step));
  steps.reverse();
  for (const [parent, child] of steps) {
    all[parent] += all[child];
    own[parent] += own[child];
  }
  const total = all[root ?? 0];
  let best = { size: total, edge: -1 };
  for (const [, child, edge] of steps) {
    const above = own[child] === 0 && root === undefined ? total - all[child] : total;
    const size = own[child] === members.length ? all[child] : above;
    if (size < best.size) best = { size, edge };
  }
  if (best.edge < 0) return undefined;
  const part = walk(network, taxonVertex[members[0]], (_from, _onto, edge) => edge !== best.edge);
  return {
    members: [...taxonVertex.keys()].filter((taxon) => part[taxonVertex[taxon]]),
    isBorder: (edge) => edge === best.edge,
  };
}

function leastSide({ splits, edgeSplit, taxa }: Network, members: readonly number[]): Side | undefined {
  if (!splits) return undefined;
  const count = taxa.labels.length;
  const wanted = bitsOf(members, count);
  let best = { size: count, split: -1, stored: true };
  for (const split of new Set(edgeSplit)) {
    if (split < 0) continue;
    const side = sideOf(splits, split);
    const stored = wanted.every((word, i) => (word & ~side[i]) === 0);
    if (!stored && wanted.some((word, i) => (word & side[i]) !== 0)) continue;
    const size = stored ? sizeOf(side) : count - sizeOf(side);
    if (size < best.size) best = { size, split, stored };
  }
  if (best.split < 0) return undefined;
  const onStored = new Set(membersOf(sideOf(splits, best.split)));
  return {
    members: [...taxa.labels.keys()].filter((taxon) => onStored.has(taxon) === best.stored),
    isBorder: (edge) => edgeSplit[edge] === best.split,
  };
}
