import { defineCollector } from '../../kit/collector';
import { names } from '../../kit/params';

export const tracks = defineCollector({
  id: 'tracks',
  name: 'Tracks',
  group: 'Series',
  help: 'Follows the fit, the distance from the overall network and the weights of splits along a series, as a table.',
  details: `The viewer of a series shows the same without this node. See [Series](series.md#tracks) for what is measured.`,
  inputs: {
    splits: { accepts: ['splits'], role: 'observer' },
    overall: { accepts: ['splits'], role: 'observer', optional: true, takesWhole: true },
  },
  output: 'tracks',
  params: { Split: names({ label: 'Split', help: 'The taxa on one side of a split to follow.', of: 'taxa' }) },
  describe: () => 'The weights of the splits were followed along the series',
  load: () => import('../../core/series/tracks/collect'),
  keep: (splits, { overall }, code) => code.keepSplits(splits, overall),
  run: (gathered, { Split }, _task, code) => code.collectTracks(gathered, Split),
});
