// What the methods of bootstrap.methods.ts load on use.
import type { Block } from '../../core/blocks/block';
import type { Characters } from '../../core/blocks/characters';
import { independentRandom } from '../../core/random';
import { resampler, type Resampler, type WeightMeaning } from '../../core/support/resample';
import { SampleBuilder, type Sample } from '../../core/support/sample';
import { splitsOfEstimate, type Estimate } from '../../core/support/support';
import type { MemberResult } from '../../kit/series';

export { bootstrapNetwork, confidenceNetwork } from '../../core/support/replicate-networks';
export { joinSamples } from '../../core/support/sample';
export { bootstrapped } from '../../core/support/support';

interface Drawing {
  readonly Seed: number;
  readonly SiteWeights: WeightMeaning;
  readonly Length: number;
}

const samplers = new WeakMap<Characters, Partial<Record<WeightMeaning, Resampler>>>();

/** A batch of replicates sets it up once. */
export function samplerOf(characters: Characters, meaning: WeightMeaning): Resampler {
  const known = samplers.get(characters) ?? {};
  samplers.set(characters, known);
  return (known[meaning] ??= resampler(characters, meaning));
}

/** Replicates count from 1. Each has a random stream of its own, for each of the alignments that are drawn together. */
export function replicateOf(characters: Characters, number: number, stream: number, values: Drawing): Characters {
  const random = independentRandom(values.Seed, number, stream);
  return samplerOf(characters, values.SiteWeights).draw(random, values.Length || undefined);
}

const OTHER_TAXA = {
  step: 'The choice of taxa',
  failed: true,
  message: 'The replicate has other taxa than the data. Put GroupHaplotypes on the alignment, before the distances.',
};

export function sampleOf(
  results: Iterable<MemberResult>,
  estimate: Estimate,
  { SiteWeights, Length }: Drawing,
  given: readonly Block[],
): Sample {
  const { labels } = splitsOfEstimate(estimate).taxa;
  const alignments = given.filter((block) => block.type === 'characters');
  const lengths = alignments.map((characters) => samplerOf(characters, SiteWeights).siteCount);
  const builder = new SampleBuilder(labels.length);
  let [first, last] = [Infinity, 0];
  for (const { member, block, incidents } of results) {
    [first, last] = [Math.min(first, member.pick as number), member.pick as number];
    for (const incident of incidents) builder.note({ ...incident, count: 1 });
    if (!block) continue;
    const own = block.taxa.labels;
    if (own.length === labels.length && own.every((label, taxon) => label === labels[taxon]))
      builder.add(splitsOfEstimate(block as Estimate));
    else builder.note({ ...OTHER_TAXA, count: 1 });
  }
  const dataLength = lengths.reduce((sum, own) => sum + own, 0);
  return builder.finish({
    ...{ first, last, alignments: alignments.length },
    siteCount: Length ? Length * lengths.length : dataLength,
    ...(Length > 0 && lengths.some((own) => own !== Length) && { dataLength }),
    weighted: alignments.some(({ siteWeights }) => new Set(siteWeights?.filter(Boolean)).size > 1),
  });
}
