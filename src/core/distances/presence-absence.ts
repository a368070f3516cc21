// Distances from what taxa have and lack, in O(taxa² · sites / 32).
import { GAP, type Characters } from '../blocks/characters';
import { cellCounts } from '../characters/cell-counts';
import { InputError } from '../errors';
import { listNames } from '../phrases';
import * as StrictMath from '../strict-math';
import type { Task } from '../task';
import { warnOfIgnoredAmbiguity } from './ambiguity';
import { binaryCounter, presenceCounter, type Presence, type PresenceCounter } from './counting/presence';
import { leaveOut, NO_OVERLAP, SATURATED } from './pair-matrix';
import type { Pairwise } from './shares';

export function jaccard(characters: Characters, task: Task): Pairwise {
  return fromPresence(characters, checkedCounter(characters, 'Jaccard', task), ({ first, second, shared }) =>
    first + second > 0 ? 1 - shared / (first + second - shared) : 0,
  );
}

export function dice(characters: Characters, task: Task): Pairwise {
  return fromPresence(characters, checkedCounter(characters, 'Dice', task), ({ first, second, shared }) =>
    first + second > 0 ? 1 - (2 * shared) / (first + second) : 0,
  );
}

/** The share of sites at which one sequence has a gap and the other has none. */
export function gapDistance(characters: Characters, task: Task): Pairwise {
  if (cellCounts(characters)[GAP] === 0) task.warn('The alignment has no gaps, so all gap distances are 0.');
  const count = presenceCounter(
    characters,
    () => true,
    (cell) => cell === GAP,
  );
  return fromPresence(
    characters,
    count,
    ({ compared, first, second, shared }) => (first + second - 2 * shared) / compared,
  );
}

/** Snel et al. (1999), or the maximum-likelihood estimate of Huson and Steel (2004). */
export function geneContent(characters: Characters, options: { readonly likelihood: boolean }, task: Task): Pairwise {
  const count = checkedCounter(characters, 'GeneContentDistance', task);
  const genomes = requireSomePresent(characters, count, 'gene');
  const sum = (key: keyof Presence): number => genomes.reduce((total, genome) => total + genome[key], 0);
  const density = sum('shared') / sum('compared');
  return fromPresence(characters, count, ({ compared, first, second, shared }) => {
    if (Math.min(first, second) === 0) return NO_OVERLAP;
    if (!options.likelihood) return 1 - shared / Math.min(first, second);
    const meanSize = density * compared;
    const beta = 1 + (shared - first - second) / meanSize;
    const survival = (beta + Math.sqrt(StrictMath.square(beta) + (4 * shared) / meanSize)) / 2;
    return first + second === 2 * shared ? 0 : -StrictMath.log(survival);
  });
}

/** Nei and Miller (1990). `lengths` gives, for each site, the length of its enzyme's recognition sequence. */
export function neiMiller(characters: Characters, lengths: Float64Array, task: Task): Pairwise {
  requireSomePresent(characters, checkedCounter(characters, 'NeiMiller', task), 'restriction site');
  const classes = [...new Set(lengths)].map((length) => {
    const siteWeights = lengths.map((own, site) => (own === length ? (characters.siteWeights?.[site] ?? 1) : 0));
    return { length, count: binaryCounter({ ...characters, siteWeights }, 'NeiMiller') };
  });
  const estimate = (i: number, j: number): number => {
    let substitutions = 0;
    let bases = 0;
    for (const { length, count } of classes) {
      const { first, second, shared } = count(i, j);
      const meanSites = (first + second) / 2;
      if (meanSites === 0) continue;
      if (shared === 0) return SATURATED;
      substitutions -= meanSites * StrictMath.log(shared / meanSites);
      bases += meanSites * length;
    }
    return bases > 0 ? substitutions / bases : NO_OVERLAP;
  };
  return { taxa: characters.taxa, estimate };
}

function checkedCounter(characters: Characters, method: string, task: Task): PresenceCounter {
  const count = binaryCounter(characters, method);
  warnOfIgnoredAmbiguity(characters, task);
  return count;
}

function fromPresence(
  { taxa }: Characters,
  count: PresenceCounter,
  distanceOf: (presence: Presence) => number,
): Pairwise {
  const estimate = (i: number, j: number): number => {
    const presence = count(i, j);
    return presence.compared > 0 ? distanceOf(presence) : NO_OVERLAP;
  };
  return { taxa, estimate };
}

/** Each taxon's counts against itself. */
function requireSomePresent({ taxa }: Characters, count: PresenceCounter, item: string): Presence[] {
  const own = taxa.labels.map((_, taxon) => count(taxon, taxon));
  const empty = taxa.labels.filter((_, taxon) => own[taxon].shared === 0);
  if (empty.length === 0) return own;
  throw new InputError(`No distance can be given for ${listNames(empty)}: no ${item} is present.`, {
    remedies: empty.length < own.length ? [leaveOut(empty)] : [],
  });
}
