import { defineCollector } from '../../kit/collector';

export const collectTrees = defineCollector({
  id: 'collect-trees',
  name: 'CollectTrees',
  group: 'Series',
  help: 'Collects the tree of every window, gene or replicate into one set, for a consensus or a file.',
  details: 'Each tree is named after its member. Taxa are matched by name, so a member may lack some.',
  inputs: { trees: { accepts: ['trees'] } },
  output: 'trees',
  params: {},
  describe: () => 'The trees of all members were collected into one set',
  load: () => import('../../core/tools/merge-trees'),
  keep: ({ replicates: _, ...trees }) => trees,
  run({ series, kept }, _values, task, code) {
    const present = series.members.flatMap(({ label }, index) => {
      const own = kept[index];
      return own ? { label, block: { ...own, trees: own.trees.map((tree) => ({ ...tree, name: label })) } } : [];
    });
    return code.mergeTrees(
      present.map(({ block }) => block),
      task,
      present.map(({ label }) => label),
    );
  },
});
