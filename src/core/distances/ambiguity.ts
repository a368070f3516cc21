// What ambiguous states add to a pair's differences. They are rare, so each taxon keeps a list of its own.
import { GAP, type Characters } from '../blocks/characters';
import { cellCounts, sitesWith } from '../characters/cell-counts';
import { denseRowsOf, statesOf } from '../characters/cells';
import { selectSites } from '../characters/select-sites';
import type { AMBIGUITY_RULES } from '../choices';
import { formatCount } from '../phrases';
import type { Task } from '../task';
import type { Differences } from './counting/differences';

export type AmbiguityRule = (typeof AMBIGUITY_RULES)[number];

/** Above this share of the cells, ambiguity codes are more likely heterozygotes than poor reads. */
const NOTABLE_SHARE = 0.01;

export function warnOfIgnoredAmbiguity(characters: Characters, task: Task): void {
  const { symbols, ambiguities, datatype, taxa, siteCount } = characters;
  if (ambiguities.length === 0) return;
  const count = cellCounts(characters)
    .subarray(symbols.length, GAP)
    .reduce((a, b) => a + b, 0);
  if (count <= (datatype === 'snp' ? 0 : NOTABLE_SHARE * (taxa.labels.length * siteCount))) return;
  const cells = `${formatCount(count)} of ${formatCount(taxa.labels.length * siteCount)}`;
  task.warn(
    datatype === 'snp'
      ? `Heterozygous genotypes (${cells}) were treated as missing. AlleleSharing uses them.`
      : `Ambiguous states (${cells} cells) were treated as missing. UncorrectedP can use them, with ` +
          `HandleAmbiguousStates${datatype === 'protein' ? '' : ', and so can AlleleSharing if they are heterozygotes'}.`,
  );
}

/** Returns a function that adds, to a pair's counts, the sites where either has an ambiguous state. */
export function ambiguityCounter(
  characters: Characters,
  rule: Exclude<AmbiguityRule, 'Ignore'>,
  gapIsState: boolean,
): (i: number, j: number, sums: Differences) => void {
  const { symbols, matrix } = characters;
  const isAmbiguous = (cell: number): boolean => cell >= symbols.length && cell < GAP;
  const costs = costTable(characters, rule, gapIsState);
  const affected = 'form' in matrix ? selectSites(characters, sitesWith(characters, isAmbiguous)) : characters;
  const { siteWeights } = affected;
  const sequences = denseRowsOf(affected, 'Comparing ambiguous states');
  const ambiguousSites = sequences.map((sequence) => {
    const sites: number[] = [];
    for (let site = 0; site < sequence.length; site++) if (isAmbiguous(sequence[site])) sites.push(site);
    return Int32Array.from(sites);
  });
  const addSitesOf = (own: number, other: number, sums: Differences): void => {
    const [a, b, sites] = [sequences[own], sequences[other], ambiguousSites[own]];
    for (let index = 0; index < sites.length; index++) {
      const site = sites[index];
      const cost = costs[a[site] * 256 + b[site]];
      // A site where both are ambiguous is on both lists.
      if (cost < 0 || (own > other && isAmbiguous(b[site]))) continue;
      const weight = siteWeights ? siteWeights[site] : 1;
      sums.compared += weight;
      sums.different += weight * cost;
    }
  };
  return (i, j, sums) => {
    addSitesOf(i, j, sums);
    addSitesOf(j, i, sums);
  };
}

/** At `ambiguous cell * 256 + other cell`: their difference, or -1 if they cannot be compared. */
function costTable(characters: Characters, rule: AmbiguityRule, gapIsState: boolean): Float64Array {
  const { symbols, ambiguities } = characters;
  const costs = new Float64Array(256 * 256).fill(-1);
  ambiguities.forEach((own, index) => {
    const row = (symbols.length + index) * 256;
    if (gapIsState) costs[row + GAP] = 1;
    for (let cell = 0; cell < symbols.length + ambiguities.length; cell++) {
      const other = statesOf(characters, cell);
      const shared = own.filter((state) => other.includes(state)).length;
      const matched = (2 * shared) / (own.length + other.length);
      costs[row + cell] =
        1 - (rule === 'MatchStates' || matched === 1 ? matched : shared / (own.length * other.length));
    }
  });
  return costs;
}
