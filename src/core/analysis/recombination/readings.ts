// What the Phi test and its profile both have to say.
import type { Characters } from '../../blocks/characters';
import { shortNumber } from '../../blocks/report';
import { cellCounts } from '../../characters/cell-counts';
import { countOf, toDigits } from '../../phrases';
import type { Task } from '../../task';

export const LEVEL = 0.05;

/** "p = 0.003". It has the digits that it needs to stay on its side of the level. */
export function pText(p: number): string {
  if (p < 1e-300) return 'p < 1e-300';
  const digits = [2, 3, 4, 6].find((count) => toDigits(p, count) !== LEVEL) ?? 2;
  return `p = ${shortNumber(p, digits)}`;
}

export function warnOfCells(characters: Characters, task: Task): void {
  const { siteWeights, datatype, symbols, ambiguities } = characters;
  const weighted = siteWeights?.filter((weight) => weight !== 0 && weight !== 1).length;
  if (weighted) {
    task.warn(
      `Phi counts each site once, and ignored the weights of ${countOf(weighted, 'site')}. ` +
        'It means nothing if the columns are site patterns and not in their order along the sequence.',
    );
  }
  if (datatype !== 'snp') return;
  const totals = cellCounts(characters);
  const mixed = totals.subarray(symbols.length, symbols.length + ambiguities.length).reduce((a, b) => a + b, 0);
  if (mixed > 0)
    task.warn(`Phi needs haplotypes, so it treated ${countOf(mixed, 'heterozygous genotype')} as missing.`);
}
