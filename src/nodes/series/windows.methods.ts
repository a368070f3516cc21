import type { Characters } from '../../core/blocks/characters';
import { MOST_MEMBERS } from '../../core/limits';
import { countOf, formatCount } from '../../core/phrases';
import { defineMethod } from '../../kit/method';
import { choice, integer, text } from '../../kit/params';

const params = {
  Size: integer({
    label: 'Size',
    help: 'The length of a window. At 0, a round one is chosen that gives up to about a hundred windows.',
    default: 0,
    min: 0,
  }),
  Step: integer({
    label: 'Step',
    help: 'From the start of one window to that of the next. At 0 it is the size, so that none overlap.',
    default: 0,
    min: 0,
  }),
  Unit: choice({
    label: 'Counted in',
    help: 'Bases: positions on the chromosome, or in the alignment’s file. Sites: every window has the same number of the sites that are left.',
    options: ['Bases', 'Sites'],
    default: 'Bases',
  }),
  Chromosome: text({
    label: 'Chromosome',
    help: 'Only the windows of this one.',
    placeholder: 'all',
    control: 'chromosome',
  }),
  MinSites: integer({
    label: 'Fewest sites',
    help: 'A window with fewer is a gap in the series.',
    default: 3,
    min: 1,
  }),
};

export const windows = defineMethod({
  id: 'windows',
  name: 'Windows',
  keywords: ['window', 'scan', 'genome', 'introgression', 'recombination'],
  usual: 4,
  usualFor: ['dna', 'rna', 'snp'],
  aliases: ['SlidingWindows'],
  group: 'Series',
  help: 'Cuts a genome or an alignment into windows. Every step below runs for each, so you can see where the network changes.',
  details: `Windows start at base 1 of each chromosome, include both ends, and go on until one reaches its last site. Positions are
those of the source file, also after a filter, and the file need not be sorted. Windows with too few sites are counted, and keep their
place. The limit is ${formatCount(MOST_MEMBERS)} windows.`,
  inputs: { characters: { accepts: ['characters'] } },
  output: 'characters',
  params,
  sparesMembers: Object.keys(params),
  describe: ({ Size, Step, Unit, Chromosome, MinSites }, result) => {
    const unit = Unit === 'Bases' ? 'base' : 'site';
    const stated = `of ${Size > 0 ? countOf(Size, unit) : 'a size chosen to suit the data'}${Step > 0 && Step !== Size ? `, one every ${countOf(Step, unit)}` : ''}`;
    const extent = result?.type === 'series' ? result.extent : stated;
    return `${Chromosome.trim() ? `The sites of ${Chromosome.trim()}` : 'The data'} were cut into windows ${extent}, and each window with at least ${countOf(MinSites, 'site')} was analysed as follows`;
  },
  load: () => import('../../core/series/windows'),
  list: ({ characters }, { Size, Step, Unit, Chromosome, MinSites }, task, code) =>
    code.listWindows(
      characters,
      { size: Size, step: Step, inSites: Unit === 'Sites', chromosome: Chromosome.trim(), leastSites: MinSites },
      task,
    ),
  alone: (input, member, _below, code) => [
    ['SiteFilter', { KeepSites: code.sitesOfWindow(input as Characters, member) }],
  ],
  run: ({ characters }, _values, { member }, code) => (member ? code.windowOf(characters, member) : characters),
});
