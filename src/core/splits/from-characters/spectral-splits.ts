// Spectral analysis (Hendy and Penny 1993): the Hadamard conjugation H⁻¹ ln(H s) turns the frequencies s of two-state
// site patterns into the expected changes on every split. O(taxa · 2^taxa) time and O(2^taxa) memory.
// Under Kimura's three-substitution-type model each of the three ways to pair the bases is such a two-state process,
// which sees two of the three types of substitution. So half the sum of their spectra counts each substitution once.
import type { Characters } from '../../blocks/characters';
import { splitsFrom, type Split, type Splits } from '../../blocks/splits';
import { NUCLEOTIDES, requireDatatype } from '../../characters/datatype';
import { SiteTally } from '../../characters/site-tally';
import { InputError, type Remedy } from '../../errors';
import { MAX_SPECTRAL_TAXA, MAX_SPECTRAL_SPLITS } from '../../limits';
import { formatCount, toDigits } from '../../phrases';
import * as StrictMath from '../../strict-math';
import { subtask, type Task } from '../../task';
import { AG_VS_CT, AS_THEY_ARE, forEachCompleteSite, type Recoding } from './complete-sites';

const ROUNDING = 1e-12;

const PAIRINGS = {
  ATvsGC: (base) => (base ^ (base >> 1)) & 1,
  AGvsCT: AG_VS_CT,
  ACvsGT: (base) => base >> 1,
} satisfies Record<string, Recoding>;

type Pairing = keyof typeof PAIRINGS;

export interface SpectralOptions {
  /** Only splits of greater weight are kept. */
  readonly threshold: number;
  readonly weights: Readonly<Record<Pairing, number>>;
}

export function spectralSplits(characters: Characters, { threshold, weights }: SpectralOptions, task: Task): Splits {
  const { taxa } = characters;
  requireDatatype(characters, [...NUCLEOTIDES, 'standard'], 'SpectralSplits', 'ParsimonySplits');
  if (taxa.labels.length > MAX_SPECTRAL_TAXA) {
    throw new InputError(
      `Spectral analysis weighs every possible split, so it stops at ${MAX_SPECTRAL_TAXA} taxa; these data have ${formatCount(taxa.labels.length)}. Choose some with a TaxaFilter.`,
      { remedies: [keepFirst(characters, 16)] },
    );
  }
  const parts = spectraToSum(characters, weights);
  const sites = usableSites(characters, subtask(task, 0, 0.1));
  const spectrum = new Float64Array(StrictMath.pow(2, taxa.labels.length - 1));
  parts.forEach(({ name, recoding, weight }, index) => {
    const part = conjugate(sites, recoding, spectrum.length);
    if (!part) throw tooDivergent(characters, parts.length > 1 ? name : undefined);
    for (let split = 1; split < spectrum.length; split++) spectrum[split] += weight * part[split];
    task.progress(0.1 + (0.9 * (index + 1)) / parts.length);
  });
  return splitsFrom(taxa, splitsAbove(spectrum, Math.max(threshold, ROUNDING)));
}

function spectraToSum(
  { datatype }: Characters,
  weights: SpectralOptions['weights'],
): { name?: Pairing; recoding: Recoding; weight: number }[] {
  const names = Object.keys(PAIRINGS) as Pairing[];
  if (datatype === 'standard') {
    const changed = names.find((name) => weights[name] !== 1);
    if (changed) throw new InputError(`Weight_${changed} applies only to DNA and RNA. Leave it at 1 for these data.`);
    return [{ recoding: AS_THEY_ARE, weight: 1 }];
  }
  const used = names.filter((name) => weights[name] > 0);
  if (used.length === 0) throw new InputError('At least one of the three weights must be above 0.');
  return used.map((name) => ({ name, recoding: PAIRINGS[name], weight: weights[name] / 2 }));
}

interface Site {
  readonly states: Uint8Array;
  readonly weight: number;
}

function usableSites(characters: Characters, task: Task): Site[] {
  const { siteCount, siteWeights, datatype } = characters;
  const skipped = new SiteTally();
  const sites: Site[] = [];
  forEachCompleteSite(characters, AS_THEY_ARE, skipped, task, (site, states) => {
    if (datatype === 'standard' && new Set(states).size > 2) skipped.add('with more than two states');
    else sites.push({ states, weight: siteWeights?.[site] ?? 1 });
  });
  const report = skipped.total > 0 ? `Skipped ${skipped.describe(siteCount)}.` : '';
  if (sites.length === 0) throw new InputError(`Spectral analysis has no site to use. ${report}`.trim());
  if (report) task.warn(report);
  return sites;
}

/** Indexed by split: bit t − 1 is set if taxon t is apart from taxon 0. Undefined if a logarithm does not exist. */
function conjugate(sites: readonly Site[], recoding: Recoding, size: number): Float64Array | undefined {
  const spectrum = new Float64Array(size);
  for (const { states, weight } of sites) {
    let split = 0;
    for (let taxon = 1; taxon < states.length; taxon++) {
      if (recoding(states[taxon]) !== recoding(states[0])) split |= 1 << (taxon - 1);
    }
    spectrum[split] += weight;
  }
  hadamard(spectrum);
  const total = spectrum[0];
  for (let at = 0; at < size; at++) {
    if (spectrum[at] <= ROUNDING * total) return undefined;
    spectrum[at] = StrictMath.log(spectrum[at] / total) / size;
  }
  hadamard(spectrum);
  return spectrum;
}

function hadamard(vector: Float64Array): void {
  for (let half = 1; half < vector.length; half *= 2) {
    for (let start = 0; start < vector.length; start += 2 * half) {
      for (let at = start; at < start + half; at++) {
        const other = vector[at + half];
        vector[at + half] = vector[at] - other;
        vector[at] += other;
      }
    }
  }
}

function splitsAbove(spectrum: Float64Array, threshold: number): Split[] {
  const heavy = spectrum.filter((weight) => weight > threshold);
  if (heavy.length > MAX_SPECTRAL_SPLITS) {
    const suggested = toDigits(heavy.sort()[heavy.length - 100], 2);
    throw new InputError(
      `${formatCount(heavy.length)} splits are above the Threshold, and the limit is ${formatCount(MAX_SPECTRAL_SPLITS)}. A Threshold of ${suggested} keeps about 100.`,
      { remedies: [{ label: `Set Threshold to ${suggested}`, action: 'set', params: { Threshold: suggested } }] },
    );
  }
  const splits: Split[] = [];
  spectrum.forEach((weight, split) => {
    if (weight > threshold) splits.push({ side: Uint32Array.of(split << 1), weight });
  });
  return splits;
}

function keepFirst({ taxa }: Characters, count: number): Remedy {
  const params = { Keep: taxa.labels.slice(0, count) };
  return { label: `Keep the first ${count} taxa`, action: 'insert', method: 'TaxaFilter', params };
}

function tooDivergent(characters: Characters, pairing?: Pairing): InputError {
  const half = Math.floor(characters.taxa.labels.length / 2);
  const remedies: Remedy[] = [{ label: 'Use ParsimonySplits', action: 'replace', method: 'ParsimonySplits' }];
  if (half >= 4) remedies.unshift(keepFirst(characters, half));
  if (pairing)
    remedies.unshift({ label: `Set Weight_${pairing} to 0`, action: 'set', params: { [`Weight_${pairing}`]: 0 } });
  return new InputError(
    `The ${pairing ? `${pairing} ` : ''}spectrum is undefined: the sequences are too different, or too short for so many taxa, to correct for repeated changes. Try fewer taxa, with a TaxaFilter.`,
    { remedies },
  );
}
