// The nonparametric bootstrap of sites (Felsenstein 1985). A replicate shares the matrix and differs in its weights.
// O(sites) a replicate; O(Σ weights · log sites) where weights count sites.
import type { Characters } from '../blocks/characters';
import type { WEIGHT_MEANINGS } from '../choices';
import { siteNameOf } from '../characters/site-labels';
import { InputError } from '../errors';
import type { Random } from '../random';
import { countBelow } from '../sorted';

export type WeightMeaning = (typeof WEIGHT_MEANINGS)[number];

export interface Resampler {
  /** How many sites there are to draw from. */
  readonly siteCount: number;
  /** As many sites as there are, unless `length` says otherwise. */
  draw(random: Random, length?: number): Characters;
}

export function resampler(characters: Characters, meaning: WeightMeaning): Resampler {
  const { siteWeights: weights, siteCount } = characters;
  if (weights && meaning === 'Counts') return countResampler(characters, weights);
  // A site of weight 0 is no part of the analysis.
  const pool = weights && new Int32Array(siteCount).map((_, site) => site).filter((site) => weights[site] !== 0);
  const size = pool?.length ?? siteCount;
  return {
    siteCount: size,
    draw(random, length = size) {
      const draws = new Float64Array(siteCount);
      for (let drawn = 0; drawn < length; drawn++) {
        const place = Math.floor(random() * size);
        draws[pool ? pool[place] : place]++;
      }
      const siteWeights = weights ? draws.map((times, site) => times * weights[site]) : draws;
      return { ...characters, siteWeights, replicate: { draws, weights } };
    },
  };
}

function countResampler(characters: Characters, counts: Float64Array): Resampler {
  const broken = counts.findIndex((count) => !Number.isInteger(count));
  if (broken >= 0) {
    const site = siteNameOf(characters, broken);
    throw new InputError(`Site ${site} weighs ${counts[broken]}, so the weights cannot be counts of sites.`, {
      remedies: [{ label: 'Take weights as importance', action: 'set', params: { SiteWeights: 'Importance' } }],
    });
  }
  let total = 0;
  const ends = counts.map((count) => (total += count));
  return {
    siteCount: total,
    draw(random, length = total) {
      const siteWeights = new Float64Array(counts.length);
      for (let drawn = 0; drawn < length; drawn++) siteWeights[countBelow(ends, Math.floor(random() * total) + 1)]++;
      return { ...characters, siteWeights, replicate: { draws: siteWeights } };
    },
  };
}
