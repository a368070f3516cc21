// The sites and the trees that a viewer is to show, from lists such as "3 7-9".
import type { Characters } from '../../core/blocks/characters';
import type { Trees } from '../../core/blocks/trees';
import { cellAt } from '../../core/characters/cells';
import { parseSiteRanges } from '../../core/characters/site-ranges';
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
): { sites: number[]; states: Map<string, string>; letters: string[] } {
  const { taxa, siteCount, siteNumbers } = characters;
  const last = siteNumbers?.[siteCount - 1] ?? siteCount;
  const sites: number[] = [];
  const columns: number[] = [];
  for (const { from, to, step } of parseSiteRanges(list, last)) {
    for (let site = from; site <= Math.max(from, to); site += step) {
      const column = siteNumbers ? siteNumbers.indexOf(site) : site - 1;
      if (column < 0 || column >= siteCount) {
        throw new InputError(`Site ${formatCount(site)} is not among those that this network was made from.`);
      }
      if (sites.push(site) > MOST_SITES) throw new InputError(`At most ${MOST_SITES} sites can be shown at a time.`);
      columns.push(column);
    }
  }
  const letters = lettersOf(characters);
  const spelt = (taxon: number): string => columns.map((at) => letters[cellAt(characters, taxon, at)] ?? '?').join('');
  return {
    sites,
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
