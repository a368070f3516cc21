import { toDigits } from '../../core/phrases';
import { defineCollector } from '../../kit/collector';
import { choice } from '../../kit/params';
import { EDGE_WEIGHT_PHRASES } from '../splits/edge-weights';
import { consensusNetwork } from '../splits/from-trees.methods';

export const seriesTable = defineCollector({
  id: 'series-table',
  name: 'SeriesTable',
  group: 'Series',
  help: 'Collects the figures of a test, such as Phi or the delta score, into a table with a row for each window or gene.',
  details:
    'Gaps and members that failed keep their rows, with a note. The plot shows the first figure. No p-value is corrected.',
  inputs: { report: { accepts: ['report'] } },
  output: 'report',
  params: {},
  describe: () => 'The figures of all members were tabulated, without a correction for multiple tests',
  load: () => import('../../core/series/figure-table'),
  keep: ({ taxa, title, figures }) => ({ taxa: { labels: taxa.labels }, title, figures }),
  run: ({ series, kept, failures }, _values, _task, code) => code.figureTable(series, kept, failures),
});

export const seriesConsensus = defineCollector({
  id: 'series-consensus',
  name: 'SeriesConsensus',
  group: 'Series',
  help: 'Shows where windows or genes disagree, with all splits that are in more than a given share of their networks or trees.',
  details: `On trees it equals ConsensusNetwork, with a member in the place of each tree. The several trees of one member share its
vote. A split's confidence is the per cent of the members that have it, however light it is there, so put a WeightFilter before this
node to count only clear splits. Gaps and members that failed are not counted. A member that lacks a taxon cannot be for or against a
split of all taxa, so \`MissingTaxa\` must then say what to leave out.`,
  citations: consensusNetwork.citations,
  inputs: { splits: { accepts: ['splits', 'trees'] } },
  output: 'splits',
  params: {
    ...consensusNetwork.params,
    Threshold: {
      ...consensusNetwork.params.Threshold,
      help: 'The share of the members, from 0 to 1, that a split must exceed.',
    },
    MissingTaxa: choice({
      label: 'Missing taxa',
      help: 'Where members differ in their taxa: refuse, drop the taxa that some lack, or drop the members that lack some.',
      options: ['Refuse', 'DropTaxa', 'DropMembers'],
      default: 'Refuse',
    }),
  },
  describe({ Threshold, EdgeWeights, MissingTaxa }) {
    const share = Threshold === 1 ? 'all' : Threshold === 0 ? 'any' : `more than ${toDigits(100 * Threshold, 12)}%`;
    const among = { Refuse: '', DropTaxa: ', on the taxa that all had', DropMembers: ' that had all taxa' }[
      MissingTaxa
    ];
    return `A consensus network was computed from the splits in ${share} of the members${among}, with ${EDGE_WEIGHT_PHRASES[EdgeWeights].replace('trees', 'members')}`;
  },
  load: () => import('../../core/series/consensus'),
  keep: (block, _inputs, code) => code.ballotOf(block),
  run: ({ series, kept }, { Threshold, EdgeWeights, MissingTaxa }, task, code) =>
    code.seriesConsensus(
      series,
      kept,
      { threshold: Threshold, edgeWeights: EdgeWeights, missingTaxa: MissingTaxa },
      task,
    ),
});
