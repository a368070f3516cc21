import { describe, expect, it } from 'vitest';
import { asCopies, charactersOf, weightsBySide } from '../../../testing/bootstrap';
import { runMethod } from '../../../testing/methods';
import { simulatedFasta } from '../../../testing/simulate';
import { InputError } from '../../core/errors';
import { independentRandom } from '../../core/random';
import { resampler } from '../../core/support/resample';
import { BUILT_INS } from '../registry';

describe('a replicate', () => {
  const fasta = (letters: string, seed: number) => {
    const random = independentRandom(seed, 0);
    const rare = (letter: string) =>
      random() < 0.02 ? '-' : random() < 0.1 ? letters[(random() * letters.length) | 0] : letter;
    const text = simulatedFasta(7, 150, seed).replace(/^[ACGT]+$/gm, (row) =>
      [...row].map((base) => rare(letters['ACGT'.indexOf(base) % letters.length])).join(''),
    );
    return charactersOf({ name: 'simulated.fasta', text });
  };
  const alignments = [fasta('ACGT', 1), fasta('01', 2), fasta('LKEFWQ', 3)];
  const fromCharacters = BUILT_INS.methods.filter(
    ({ inputs, output, group }) =>
      inputs.characters && !inputs.characters.optional && group !== 'Programs' && /distances|splits/.test(output),
  );

  it.each(fromCharacters)('gives $name the same as weights as it would as copies', (method) => {
    const values = method.name === 'NeiMiller' ? { RecognitionLengths: [4] } : {};
    let compared = 0;
    for (const characters of alignments) {
      const drawn = resampler(characters, 'Importance').draw(independentRandom(5, 1));
      let expected;
      try {
        expected = runMethod(method, { characters: asCopies(drawn) }, values).result;
      } catch (error) {
        if (error instanceof InputError) continue;
        throw error;
      }
      const actual = runMethod(method, { characters: drawn }, values).result;
      const [mine, theirs] = [actual, expected].map((block) =>
        block.type === 'splits' ? weightsBySide(block) : new Map<unknown, number>(block.values.entries()),
      );
      expect([...mine.keys()].sort()).toEqual([...theirs.keys()].sort());
      for (const [key, value] of theirs) expect(mine.get(key as never)).toBeCloseTo(value, 5);
      compared++;
    }
    if (method.name !== 'AlleleSharing') expect(compared).toBeGreaterThan(0);
  });

  it('keeps the recognition lengths that NeiMiller reads from the weights', () => {
    const lengths = Float64Array.from({ length: alignments[1].siteCount }, (_, site) => [4, 6, 16 / 3][site % 3]);
    const weighted = { ...alignments[1], siteWeights: lengths };
    const distances = (characters: Characters, values = {}) =>
      runMethod(BUILT_INS.methodNamed('NeiMiller')!, { characters }, values).result.values;
    const [drawn, plain] = [weighted, alignments[1]].map((one) =>
      resampler(one, 'Importance').draw(independentRandom(5, 1)),
    );
    const RecognitionLengths = [...plain.siteWeights!].flatMap((times, site) => Array(times).fill(lengths[site]));
    const expected = distances(asCopies(plain), { RecognitionLengths });
    expect([...distances(drawn)]).toEqual([...expected].map((value) => expect.closeTo(value, 12)));
    // Every site is drawn more than three times here, and those counts are no lengths.
    const counted = resampler({ ...weighted, siteWeights: lengths.map(() => 40) }, 'Counts');
    expect(() => distances(counted.draw(independentRandom(5, 1)))).toThrow(/Set RecognitionLengths/);
  });

  it('draws every site alike, none of weight 0, and counts as sites where asked', () => {
    const characters = { ...alignments[0], siteCount: 4, siteWeights: Float64Array.of(1, 0, 3, 6) };
    const meanOf = (meaning) => {
      const [sampler, sums] = [resampler(characters, meaning), [0, 0, 0, 0]];
      for (let run = 0; run < 4000; run++)
        sampler.draw(independentRandom(1, run)).siteWeights!.forEach((weight, site) => (sums[site] += weight / 4000));
      return { sites: sampler.siteCount, sums };
    };
    for (const [meaning, sites] of [
      ['Importance', 3],
      ['Counts', 10],
    ] as const) {
      const { sums, sites: drawn } = meanOf(meaning);
      expect([drawn, sums[1]]).toEqual([sites, 0]);
      [1, 0, 3, 6].forEach((weight, site) => expect(Math.abs(sums[site] - weight)).toBeLessThanOrEqual(0.05 * weight));
    }
    expect(() => resampler({ ...characters, siteWeights: Float64Array.of(1, 0.5) }, 'Counts')).toThrow('Site 2');
  });
});
