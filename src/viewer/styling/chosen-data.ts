// The sites and the trees that a viewer is to show, from lists such as "3 7-9".
import type { Characters } from '../../core/blocks/characters';
import type { Trees } from '../../core/blocks/trees';
import { cellAt } from '../../core/characters/cells';
import { siteNameOf } from '../../core/characters/site-labels';
import { columnsIn, parseSiteList } from '../../core/characters/site-list';
import { InputError } from '../../core/errors';
import { lettersOf } from '../../core/formats/parts/cells';
import { formatCount } from '../../core/phrases';
import { parseTreeRange } from '../../core/trees/tree-range';
import type { HighlightedTree } from './style';

/** More would bury the network in letters. */
export const MOST_SITES = 40;

/** Each taxon's states, in the order of the list. Sites keep the numbers that they had before any filter. */
export function statesAt(
  characters: Characters,
  list: string,
): { sites: string[]; states: Map<string, string>; letters: string[] } {
  const { taxa, siteCount, siteNumbers, loci } = characters;
  const last = siteNumbers?.[siteCount - 1] ?? siteCount;
  const columns: number[] = [];
  const add = (column: number): void => {
    if (columns.push(column) > MOST_SITES) throw new InputError(`At most ${MOST_SITES} sites can be shown at a time.`);
  };
  for (const item of parseSiteList(characters, list, last)) {
    if ('chromosome' in item) {
      const found = loci ? columnsIn(loci, [item]) : [];
      if (found.length === 0) throw new InputError(`This network was made from no site at ${item.text}.`);
      found.forEach(add);
      continue;
    }
    const { from, to, step } = item;
    for (let site = from; site <= Math.max(from, to); site += step) {
      const column = siteNumbers ? siteNumbers.indexOf(site) : site - 1;
      if (column < 0 || column >= siteCount) {
        throw new InputError(`Site ${formatCount(site)} is not among those that this network was made from.`);
      }
      add(column);
    }
  }
  const letters = lettersOf(characters);
  const spelt = (taxon: number): string => columns.map((at) => letters[cellAt(characters, taxon, at)] ?? '?').join('');
  return {
    sites: columns.map((column) => siteNameOf(characters, column)),
    states: new Map(taxa.labels.map((name, taxon) => [name, spelt(taxon)])),
    letters: characters.symbols.flatMap((_, state) => letters[state] ?? []),
  };
}

export function treesAt({ taxa, trees, multiLabelled }: Trees, list: string): HighlightedTree[] {
  if (multiLabelled) throw new InputError('Trees in which a taxon occurs twice have no splits to highlight.');
  return [...parseTreeRange(list, trees.length)].map((index) => ({
    name: String(index + 1),
    parent: [...trees[index].parent],
    taxon: Array.from(trees[index].taxon, (taxon) => taxa.labels[taxon] ?? ''),
  }));
}
