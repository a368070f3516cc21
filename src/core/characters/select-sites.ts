import type { Characters, SiteSet } from '../blocks/characters';
import { countBelow } from '../sorted';
import { cellsAtSites, gather } from './select-cells';

/** The columns `sites`, ascending, with all that belongs to them. Sets that become empty are dropped. */
export function selectSites(characters: Characters, sites: readonly number[] | Int32Array): Characters {
  const { siteNumbers, siteWeights, replicate, siteLabels, stateLabels, loci, siteSets, sitePartitions } = characters;
  const { calls } = characters;
  const kept = sites instanceof Int32Array ? sites : Int32Array.from(sites);
  const pick = <Value>(values: readonly Value[]): Value[] => Array.from(kept, (site) => values[site]);
  const ints = (values: Int32Array): Int32Array => gather(values, kept, new Int32Array(kept.length));
  const doubles = (values: Float64Array): Float64Array => gather(values, kept, new Float64Array(kept.length));
  const renumbered = (members: Int32Array): Int32Array =>
    members
      .subarray(countBelow(members, kept[0]), countBelow(members, kept[kept.length - 1] + 1))
      .map((site) => {
        const index = countBelow(kept, site);
        return kept[index] === site ? index : -1;
      })
      .filter((index) => index >= 0);
  const renumber = (sets: readonly SiteSet[]): SiteSet[] =>
    sets.map((set) => ({ ...set, sites: renumbered(set.sites) })).filter((set) => set.sites.length > 0);
  return {
    ...characters,
    siteCount: kept.length,
    matrix: cellsAtSites(characters, kept),
    ...(calls?.formOf && { calls: { ...calls, formOf: cellsAtSites({ ...characters, matrix: calls.formOf }, kept) } }),
    siteNumbers: siteNumbers ? ints(siteNumbers) : kept.map((site) => site + 1),
    ...(siteWeights && { siteWeights: doubles(siteWeights) }),
    ...(replicate && {
      replicate: { draws: doubles(replicate.draws), weights: replicate.weights && doubles(replicate.weights) },
    }),
    ...(siteLabels && { siteLabels: pick(siteLabels) }),
    ...(stateLabels && { stateLabels: pick(stateLabels) }),
    ...(loci && {
      loci: {
        ...loci,
        chromosomeOf: ints(loci.chromosomeOf),
        positions: doubles(loci.positions),
        allelesOf: ints(loci.allelesOf),
      },
    }),
    ...(siteSets && { siteSets: renumber(siteSets) }),
    ...(sitePartitions && {
      sitePartitions: sitePartitions
        .map(({ name, parts }) => ({ name, parts: renumber(parts) }))
        .filter(({ parts }) => parts.length > 0),
    }),
  };
}

/** The columns `from` up to `to`, counted from 0. Its cost follows the slice, however long the alignment is. */
export function sliceSites(characters: Characters, from: number, to: number): Characters {
  const kept = new Int32Array(Math.max(0, Math.min(to, characters.siteCount) - from));
  for (let at = 0; at < kept.length; at++) kept[at] = from + at;
  return selectSites(characters, kept);
}
