// Identical taxa are found by hashing, in O(taxa · sites). One with missing data is also compared with those that it may match.
import { MISSING, selectTaxa, type Characters } from '../blocks/characters';
import { distancesAmong, type Distances } from '../blocks/distances';
import type { Taxa } from '../blocks/taxa';
import { denseRowsOf } from '../characters/cells';
import { condensed } from '../characters/condense';
import { countOf, listNames } from '../phrases';
import type { Task } from '../task';
import { suspectFinder } from './match-suspects';

export interface GroupingOptions {
  /** Whether to merge taxa that are not identical, but that no known site tells apart. */
  readonly mergeMatching: boolean;
  /** TYPE1, TYPE2, …, or else the name of each group's first taxon. */
  readonly numbered: boolean;
}

interface Evidence {
  /** Equal for identical taxa. */
  readonly rows: readonly (Uint8Array | Float64Array)[];
  readonly missingCounts: readonly number[];
  /** Among these are all that match the taxon without being identical to it, and that lack no more than it does. */
  suspects(taxon: number): readonly number[];
  matches(a: number, b: number): boolean;
  /** How matching taxa differ, to follow their number in a warning. */
  readonly difference: string;
}

function characterEvidence(block: Characters): Evidence {
  // The weights of `counted` say how many of the sites that count each column stands for.
  const counted = condensed({ ...block, siteWeights: block.siteWeights?.map((weight) => +(weight > 0)) });
  const { siteWeights } = counted;
  const sizes = siteWeights?.filter((size) => size > 0);
  const rows = denseRowsOf(counted, 'Grouping haplotypes').map((row) =>
    siteWeights ? row.filter((_, site) => siteWeights[site] > 0) : row,
  );
  const missingCounts = rows.map((row) =>
    row.reduce((count, cell, site) => count + (cell === MISSING ? (sizes?.[site] ?? 1) : 0), 0),
  );
  const matches = (a: number, b: number): boolean => {
    const [one, other] = [rows[a], rows[b]];
    let overlap = false;
    for (let site = 0; site < one.length; site++) {
      if (one[site] === MISSING || other[site] === MISSING) continue;
      if (one[site] !== other[site]) return false;
      overlap = true;
    }
    return overlap;
  };
  const difference = 'only in missing data';
  return { rows, missingCounts, suspects: suspectFinder(rows, missingCounts), matches, difference };
}

function distanceEvidence({ taxa, values }: Distances): Evidence {
  const n = taxa.labels.length;
  const rows = taxa.labels.map((_, taxon) => values.subarray(taxon * n, (taxon + 1) * n));
  const everyone = [...rows.keys()];
  const difference = 'by the distance 0, but in the distances to third taxa';
  return {
    rows,
    missingCounts: rows.map(() => 0),
    suspects: () => everyone,
    matches: (a, b) => rows[a][b] === 0,
    difference,
  };
}

function identicalGroups(rows: Evidence['rows']): number[][] {
  const groups: number[][] = [];
  const byHash = new Map<number, number[][]>();
  rows.forEach((row, taxon) => {
    let hash = 0;
    for (let i = 0; i < row.length; i++) hash = Math.imul(hash ^ (hash >>> 15) ^ (row[i] * 1_000_003), 0x01000193) + 1;
    const candidates = byHash.get(hash) ?? [];
    const same = candidates.find(([first]) => rows[first].every((value, i) => value === row[i]));
    if (same) same.push(taxon);
    else byHash.set(hash, [...candidates, groups[groups.push([taxon]) - 1]]);
  });
  return groups;
}

/** Groups in the order of their first taxa. Each starts with its most complete member. */
function findGroups(evidence: Evidence, { labels }: Taxa, merge: boolean, task: Task): number[][] {
  const { missingCounts, suspects, matches, difference } = evidence;
  const kinds = identicalGroups(evidence.rows).sort(([a], [b]) => missingCounts[a] - missingCounts[b]);
  const groups: number[][][] = [];
  /** For the first taxon of each kind that has been placed. */
  const groupOf = new Int32Array(labels.length).fill(-1);
  const [merged, apart]: string[][] = [[], []];
  kinds.forEach((kind, i) => {
    task.progress(i / kinds.length);
    const [taxon] = kind;
    const isMatch = ([other]: readonly number[]): boolean => matches(taxon, other);
    const matched = new Set<number>();
    for (const other of suspects(taxon))
      if (groupOf[other] >= 0 && !matched.has(groupOf[other]) && matches(taxon, other)) matched.add(groupOf[other]);
    const near = [...matched].sort((a, b) => a - b).map((group) => groups[group]);
    const joins = merge && near.length === 1 && near[0].every(isMatch);
    if (near.length > 0) {
      const others = near.map((group) => labels[(group.find(isMatch) ?? group[0])[0]]);
      for (const member of kind) (joins ? merged : apart).push(`${labels[member]} (like ${listNames(others, 2)})`);
    }
    if (joins) near[0].push(kind);
    else groups.push([kind]);
    groupOf[taxon] = joins ? [...matched][0] : groups.length - 1;
  });
  if (merged.length > 0) {
    task.warn(
      `Merged ${countOf(merged.length, 'taxon')} differing from the group ${difference}: ${listNames(merged)}.`,
    );
  }
  if (apart.length > 0) {
    const reason = merge ? 'matching taxa that differ from each other' : `differing from others ${difference}`;
    task.warn(`Kept apart ${countOf(apart.length, 'taxon')} ${reason}: ${listNames(apart)}.`);
  }
  const firstOf = (group: readonly number[]): number => group.reduce((a, b) => Math.min(a, b));
  return groups.map((group) => group.flat()).sort((a, b) => firstOf(a) - firstOf(b));
}

function groupedTaxa({ labels, grouped, sets }: Taxa, groups: readonly (readonly number[])[], numbered: boolean): Taxa {
  const groupOf = new Map(groups.flatMap((group, i) => group.map((taxon) => [taxon, i] as const)));
  const names = groups.map((group) => group.toSorted((a, b) => a - b).map((taxon) => labels[taxon]));
  const regroup = (members: readonly number[]): number[] =>
    [...new Set(members.flatMap((taxon) => groupOf.get(taxon) ?? []))].sort((a, b) => a - b);
  return {
    labels: names.map(([first], i) => (numbered ? `TYPE${i + 1}` : first)),
    info: names.map((members) => members.join(', ')),
    grouped: groups.map((group) =>
      group.toSorted((a, b) => a - b).flatMap((taxon) => grouped?.[taxon] ?? labels[taxon]),
    ),
    ...(sets && { sets: sets.map(({ name, members }) => ({ name, members: regroup(members) })) }),
  };
}

/** One taxon for each group of identical ones, with the original names as its info. */
export function groupHaplotypes(
  block: Characters | Distances,
  options: GroupingOptions,
  task: Task,
): Characters | Distances {
  const evidence = block.type === 'characters' ? characterEvidence(block) : distanceEvidence(block);
  const groups = findGroups(evidence, block.taxa, options.mergeMatching, task);
  const taxa = groupedTaxa(block.taxa, groups, options.numbered);
  const kept = groups.map(([taxon]) => taxon);
  if (block.type === 'characters') return selectTaxa(block, kept, taxa);
  return { type: 'distances', taxa, ...distancesAmong(block, kept) };
}
