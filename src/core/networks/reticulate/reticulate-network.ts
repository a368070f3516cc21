/**
 * A rooted network whose trees display all given splits (Huson, Klöpper, Lockhart and Steel 2005), and its reading as
 * a history of mutations and recombinations (Huson and Kloepper 2005). Finding the tangles takes O(m²n/32) for m splits
 * of n taxa. The search in a tangle is exponential in its reticulations, and stops after a fixed number of steps.
 */
import type { Characters } from '../../blocks/characters';
import type { Network } from '../../blocks/network';
import { sideOf, type Splits } from '../../blocks/splits';
import type { Taxa } from '../../blocks/taxa';
import { bitsKey } from '../../blocks/taxon-bits';
import { sourcePositions } from '../../characters/cells';
import { siteNameOf } from '../../characters/site-labels';
import { InputError } from '../../errors';
import { countOf, formatCount, listNames } from '../../phrases';
import { isTrivial } from '../../splits/compatibility';
import { subtask, type Task } from '../../task';
import { rootSplits } from './clusters';
import { drawHistory, type Labels } from './drawing';
import { historyOf, type History } from './history';
import { sequenceLabels, type Shown } from './labels';
import { ancestryOf, mutationsOf, type Ancestry } from './sequences';
import { splitsBySide, splitsOfSites, twoStateSites, type Site } from './sites';
import { chooseSolution, groupName, type Choice } from './solutions';

export interface ReticulateOptions extends Choice, Shown {
  /** Empty for the splits' own root, or else one near the midpoint. */
  readonly outgroup: readonly number[];
  readonly minSplitWeight: number;
  /** Leaves every tangle a split network. */
  readonly showSplits: boolean;
  readonly maxAngle: number;
  /** Explains the sites: splits that no site has are left out, and solutions with fewer crossovers come first. */
  readonly recombination: boolean;
}

/** Without splits, those of the two-state sites are taken. */
export type ReticulateInput =
  | { readonly splits: Splits; readonly characters?: Characters }
  | { readonly splits?: undefined; readonly characters: Characters };

export function reticulateNetwork(input: ReticulateInput, options: ReticulateOptions, task: Task): Network {
  const { characters } = input;
  const { taxa } = input.splits ?? input.characters;
  if (taxa.labels.length < 2) throw new InputError('A reticulate network needs at least 2 taxa.');
  const { recombination, showSequences, showMutations } = options;
  const annotated = recombination || showSequences || showMutations;
  const readsSites = characters && (annotated || !input.splits);
  const allSites = readsSites ? twoStateSites(characters, taxa, subtask(task, 0, 0.05)) : [];
  if (readsSites && allSites.length === 0) task.warn('No complete site has exactly two states.');
  if (annotated && !characters) task.warn('Sequences and mutations are not shown, since no characters are connected.');

  const splits = input.splits ?? splitsOfSites(taxa, allSites);
  const kept = splitsToExplain(splits, allSites, options, task);
  const bySide = splitsBySide(splits, kept);
  const sites = annotated ? sitesAmong(allSites, bySide, input.splits !== undefined, task) : [];
  const rooted = rootSplits(splits, kept, options.outgroup, subtask(task, 0.05, 0.1));
  const mutations = mutationsOf(sites, ({ side }) => bySide.get(bitsKey(side)) ?? -1, rooted);
  // What is shown must not change which solution comes first.
  const ranking = recombination ? mutations : [];
  const resolutions = options.showSplits
    ? []
    : chooseSolution(taxa, rooted.tangles, ranking, options, subtask(task, 0.1, 0.9));
  const history = historyOf(rooted, resolutions);
  if (rooted.by === 'midpoint' && rooted.tangles.length > 0 && !options.showSplits) {
    task.warn('No outgroup is set, so the root lies near the midpoint. Another root can give other reticulations.');
  }

  let labels: Labels | undefined;
  if (annotated && characters) {
    const numbers = sourcePositions(characters);
    const positions = numbers.toSorted();
    const ancestry = ancestryOf(history, rooted, mutations, [positions[0], positions[positions.length - 1]]);
    if (recombination) warnOfCrossovers(taxa, history, ancestry, task);
    const columns = new Map(Array.from(numbers, (number, site) => [number, site]));
    const nameOf = (position: number): string => siteNameOf(characters, columns.get(position) ?? 0);
    labels = sequenceLabels(taxa, history, mutations, ancestry, options, nameOf);
  }
  const drawing = subtask(task, 0.9, 1, 'Drawing');
  const network = drawHistory(taxa, history, rooted.clusters, { labels, maxAngle: options.maxAngle }, drawing);
  return { ...network, rootedBy: rooted.by };
}

/** The split of a single taxon conflicts with nothing, so it always stays. */
function splitsToExplain(splits: Splits, sites: readonly Site[], options: ReticulateOptions, task: Task): number[] {
  const { minSplitWeight, recombination } = options;
  const sides = new Set(sites.map(({ side }) => bitsKey(side)));
  let kept = [...splits.weights.keys()];
  const keep = (stays: (split: number) => boolean, others: string): void => {
    const before = kept.length;
    kept = kept.filter((split) => stays(split) || isTrivial(sideOf(splits, split), splits.taxa.labels.length));
    if (kept.length < before) task.warn(`Left out ${countOf(before - kept.length, 'split')} ${others}.`);
  };
  keep((split) => splits.weights[split] >= minSplitWeight, `of weight below ${minSplitWeight}`);
  if (recombination) keep((split) => sides.has(bitsKey(sideOf(splits, split))), 'that no two-state site has');
  return kept;
}

function sitesAmong(sites: readonly Site[], bySide: ReadonlyMap<string, number>, given: boolean, task: Task): Site[] {
  const lost = sites.filter(({ side }) => !bySide.has(bitsKey(side))).map(({ name }) => name);
  if (lost.length > 0) {
    task.warn(
      `The network does not explain ${formatCount(lost.length)} of ${countOf(sites.length, 'two-state site')} (${listNames(lost)}), ` +
        `whose splits it lacks.${given ? ' MedianNetwork gives the splits of all such sites.' : ''}`,
    );
  }
  return sites.filter(({ side }) => bySide.has(bitsKey(side)));
}

function warnOfCrossovers(taxa: Taxa, { branches, reticulations }: History, { stretches }: Ancestry, task: Task): void {
  const mosaics = reticulations.flatMap(({ vertex, taxa: below }) => {
    const crossovers =
      [...stretches].flatMap(([branch, list]) => (branches[branch].to === vertex ? list : [])).length - 1;
    return crossovers > 1 ? `${groupName(taxa, below)} needs ${formatCount(crossovers)} crossovers` : [];
  });
  if (mosaics.length === 0) return;
  task.warn(`${listNames(mosaics)}. Repeated mutation may explain such sites better than one recombination does.`);
}
