// From characters or distances to the graph of their haplotypes. Vertices are numbered by their sequences, or by their
// names, so that nothing depends on the order of the rows.
import { GAP, type Characters } from '../../blocks/characters';
import type { Distances } from '../../blocks/distances';
import type { Taxa } from '../../blocks/taxa';
import { siteNameOf } from '../../characters/site-labels';
import { MOST_LINKS } from '../../limits';
import { countOf, listNames } from '../../phrases';
import { subtask, type Task } from '../../task';
import { definiteStates, keyOf, type StateOptions } from './definite-states';
import { checkHaplotypeCount, tooManyLinks } from './limits';
import { medianJoining } from './median-joining';
import { spanningLinks, treeLinks, type Link, type Triangle } from './spanning';
import { TypeSet } from './type-set';

export interface HaplotypeGraph {
  readonly taxa: Taxa;
  readonly taxonVertex: Int32Array;
  readonly vertexCount: number;
  readonly links: readonly Link[];
  /** From characters, by link: the names of the sites that change. */
  readonly sites?: readonly (readonly string[])[];
  /** From characters, by vertex: its states at the sites that vary. */
  readonly sequences?: readonly string[];
}

export interface Linking {
  readonly kind: 'medians' | 'network' | 'tree';
  readonly epsilon: number;
}

function spanned(distances: Triangle, { kind, epsilon }: Linking, task: Task): Link[] {
  const links = spanningLinks(distances, kind === 'tree' ? 0 : epsilon, MOST_LINKS);
  if (kind !== 'tree') {
    if (links.length > MOST_LINKS) throw tooManyLinks(epsilon);
    return links;
  }
  const tree = treeLinks(distances);
  const others = links.length - tree.length;
  if (others > 0) {
    const edges = `${links.length > MOST_LINKS ? 'over ' : ''}${countOf(others, 'edge')}`;
    task.warn(`This is one of several minimum spanning trees. It leaves out ${edges} that others have.`);
  }
  return tree;
}

export function graphOfCharacters(
  characters: Characters,
  linking: Linking,
  options: StateOptions,
  task: Task,
): HaplotypeGraph {
  const { taxa, siteWeights, symbols } = characters;
  const { sites, rows } = definiteStates(characters, options, subtask(task, 0, 0.1));
  const keys = rows.map(keyOf);
  const distinct = [...new Map(keys.map((key, taxon) => [key, rows[taxon]]))].sort(([a], [b]) => (a < b ? -1 : 1));
  checkHaplotypeCount(distinct.length);
  const set = new TypeSet(Float64Array.from(sites, (site) => siteWeights?.[site] ?? 1));
  distinct.forEach(([, type], index) => {
    task.progress(0.1 + (0.1 * index) / distinct.length, 'Comparing haplotypes');
    set.add(type);
  });
  const links =
    linking.kind === 'medians'
      ? medianJoining(set, linking.epsilon, subtask(task, 0.2, 1))
      : spanned(set.distances, linking, task);
  const vertexOf = new Map(distinct.map(([key], vertex) => [key, vertex]));
  const separator = symbols.some(({ length }) => length > 1) ? ' ' : '';
  return {
    taxa,
    taxonVertex: Int32Array.from(keys, (key) => vertexOf.get(key) ?? -1),
    vertexCount: set.types.length,
    links,
    sites: links.map(({ from, to }) => set.sitesBetween(from, to).map((site) => siteNameOf(characters, sites[site]))),
    sequences: set.types.map((type) =>
      Array.from(type, (cell) => (cell === GAP ? '-' : symbols[cell])).join(separator),
    ),
  };
}

/** Taxa share a vertex if their rows are equal. */
export function graphOfDistances({ taxa, values }: Distances, linking: Linking, task: Task): HaplotypeGraph {
  const { labels } = taxa;
  const n = labels.length;
  const rowOf = (taxon: number): Float64Array => values.subarray(taxon * n, (taxon + 1) * n);
  const firsts: number[] = [];
  const taxonVertex = new Int32Array(n);
  const apart: string[] = [];
  for (const taxon of [...labels.keys()].sort((a, b) => (labels[a] < labels[b] ? -1 : 1))) {
    const row = rowOf(taxon);
    const near = firsts.filter((first) => row[first] === 0);
    const twin = near.find((first) => rowOf(first).every((value, other) => value === row[other]));
    if (twin === undefined && near.length > 0) apart.push(`${labels[taxon]} (like ${labels[near[0]]})`);
    taxonVertex[taxon] = twin === undefined ? firsts.push(taxon) - 1 : taxonVertex[twin];
  }
  checkHaplotypeCount(firsts.length);
  if (apart.length > 0) {
    task.warn(
      `Kept apart ${countOf(apart.length, 'taxon')} at the distance 0 from another, ` +
        `since their distances to third taxa differ: ${listNames(apart)}.`,
    );
  }
  const distances = firsts.map((taxon, vertex) =>
    Float64Array.from(firsts.slice(0, vertex), (b) => values[taxon * n + b]),
  );
  return { taxa, taxonVertex, vertexCount: firsts.length, links: spanned(distances, linking, task) };
}
