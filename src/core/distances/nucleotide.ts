// Distances between DNA or RNA sequences under a substitution model, in O(taxa² · sites / 32).
import type { Characters } from '../blocks/characters';
import { cellTotals } from '../characters/cell-counts';
import { NUCLEOTIDES, requireDatatype } from '../characters/datatype';
import { MAX_DISTANCE } from '../limits';
import type { Task } from '../task';
import { warnOfIgnoredAmbiguity } from './ambiguity';
import { observedDifference } from './counting/differences';
import { substitutionCounter } from './counting/substitutions';
import { likelihoodDistances } from './models/likelihood';
import {
  NUCLEOTIDE_MODELS,
  type NucleotideModel,
  type NucleotideModelName,
  type Ratios,
} from './models/nucleotide-models';
import { inverseDecay, type SiteRates } from './models/site-rates';
import { NO_OVERLAP, SATURATED } from './pair-matrix';
import type { Pairwise } from './shares';

export interface NucleotideOptions extends SiteRates {
  readonly model: NucleotideModelName;
  /** Of A, C, G and T, on any scale, for the models that have them. Without them, those of the alignment. */
  readonly frequencies?: readonly number[];
  /** Asks for maximum likelihood at these ratios, in place of the closed formula. HKY85 needs them. */
  readonly ratios?: Ratios;
}

/** Stands for a base that never occurs, so that each formula takes its limit and not 0 / 0. */
const LEAST_FREQUENCY = 1e-8;

export function nucleotideDistances(characters: Characters, options: NucleotideOptions, task: Task): Pairwise {
  requireDatatype(characters, NUCLEOTIDES, options.model);
  warnOfIgnoredAmbiguity(characters, task);
  const model: NucleotideModel = NUCLEOTIDE_MODELS[options.model];
  const frequencies = proportions(
    model.hasFrequencies ? (options.frequencies ?? [...cellTotals(characters).subarray(0, 4)]) : [1, 1, 1, 1],
  );
  if (options.ratios) {
    const exchangeability = model.rates(frequencies, options.ratios);
    return likelihoodDistances(characters, { frequencies, exchangeability }, options);
  }
  if (!model.formula) throw new Error(`${options.model} has no closed formula, and needs ratios.`);
  const termsOf = model.formula(frequencies);
  const count = substitutionCounter(characters, model.inDetail ?? false);
  const estimate = (i: number, j: number): number => {
    const counts = count(i, j);
    if (counts.compared === 0) return NO_OVERLAP;
    let distance = 0;
    for (const [factor, decay] of termsOf(counts)) distance += factor * inverseDecay(decay, options);
    return Math.abs(distance) <= MAX_DISTANCE ? distance : SATURATED;
  };
  return { taxa: characters.taxa, estimate, observed: observedDifference(characters) };
}

function proportions(amounts: readonly number[]): number[] {
  const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);
  const floored = amounts.map((amount) => Math.max(amount / (sum(amounts) || 1), LEAST_FREQUENCY));
  return floored.map((share) => share / sum(floored));
}
