import { listNames } from '../../core/phrases';
import { defineMethod } from '../../kit/method';
import { decimal, integer, names, text } from '../../kit/params';

export const treeFilter = defineMethod({
  id: 'tree-filter',
  name: 'TreeFilter',
  keywords: ['burn-in'],
  aliases: ['TreesFilter'],
  group: 'Filters',
  idleByDefault: true,
  isFilter: true,
  drawsFromPreviews: true,
  help: 'Leaves out trees: the burn-in of a Bayesian run, those that you name, or all but a range or a regular sample.',
  details:
    '`BurnIn` and `Range` count the trees of the input, and the burn-in is rounded down. `Every` then thins what ' +
    'remains, starting with its first tree. Taxa that only the excluded trees had are left out too, with a warning.',
  inputs: { trees: { accepts: ['trees'] } },
  output: 'trees',
  params: {
    BurnIn: decimal({
      label: 'Burn-in (%)',
      help: 'The per cent of the trees to leave out from the start. MrBayes uses 25.',
      default: 0,
      min: 0,
      max: 100,
      control: 'slider',
    }),
    Exclude: names({ of: 'trees', role: 'exclusion', label: 'Exclude', help: 'The trees to leave out, by name.' }),
    Range: text({
      label: 'Keep only',
      help: 'The numbers of the trees to keep, from 1. A dot stands for the last tree. Leave empty for all.',
      placeholder: '1-100 250 400-.',
    }),
    Every: integer({
      label: 'One in every',
      help: 'Of the trees that remain, keep one in this many.',
      default: 1,
      min: 1,
    }),
  },
  describe({ BurnIn, Exclude, Range, Every }) {
    const steps = [
      BurnIn > 0 && `the first ${BurnIn}% were discarded as burn-in`,
      Range.trim() !== '' && `only numbers ${Range.trim()} were used`,
      Exclude.length > 0 && `${listNames(Exclude)} ${Exclude.length > 1 ? 'were' : 'was'} excluded`,
      Every > 1 && `one in every ${Every} was kept`,
    ].filter((step) => step !== false);
    return steps.length > 0 ? `Of the trees, ${listNames(steps)}` : 'All trees were used';
  },
  load: () => import('./trees.code'),
  run({ trees }, { BurnIn, Exclude, Range, Every }, task, code) {
    const range = Range.trim() === '' ? undefined : code.parseTreeRange(Range, trees.trees.length);
    return code.filterTrees(trees, { burnIn: BurnIn, excludedNames: Exclude, range, every: Every }, task);
  },
});
