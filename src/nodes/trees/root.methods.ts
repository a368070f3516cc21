import { taxonFinder } from '../../core/blocks/taxa';
import { countOf } from '../../core/phrases';
import { outgroupEdge } from '../../core/trees/root-edge';
import { defineMethod } from '../../kit/method';
import { names } from '../../kit/params';
import { withOutgroup } from '../layouts/root-words';

export const rootTrees = defineMethod({
  id: 'root-trees',
  name: 'RootTrees',
  keywords: ['outgroup', 'root', 'midpoint'],
  usual: 4,
  aliases: ['Reroot', 'MidpointRoot'],
  group: 'Trees',
  help: 'Roots each tree on the branch to an outgroup or, if you name none, halfway between its two most distant taxa.',
  details:
    'The root goes in the middle of the branch to the smallest group that holds all of the outgroup that the tree has. ' +
    'A root that is on that branch already keeps its place. ' +
    'A warning names the trees in which that group has other taxa too, and those with no such group, which stay as ' +
    'they were. Lengths and support values stay with their branches. To find a midpoint, a missing length counts as 1 ' +
    'and a negative one as 0.',
  inputs: { trees: { accepts: ['trees'] } },
  output: 'trees',
  params: {
    Outgroup: names({
      of: 'taxa',
      label: 'Outgroup',
      help: 'The taxa on one side of the root. Leave empty for the midpoint.',
    }),
  },
  describe({ Outgroup }, result) {
    if (Outgroup.length === 0) return 'Trees were rooted at the midpoint';
    const rooted = `Trees were rooted ${withOutgroup(Outgroup, result)}`;
    if (result?.type !== 'trees') return rooted;
    const find = taxonFinder(result.taxa.labels);
    const members = new Set(Outgroup.flatMap((name) => find(name) ?? []));
    const left = result.trees.filter((tree) => !outgroupEdge(tree, members)).length;
    return left > 0 ? `${rooted}, except for ${countOf(left, 'tree')} in which it gave no root` : rooted;
  },
  load: () => import('./root.code'),
  run: ({ trees }, { Outgroup }, task, code) =>
    code.rootTrees(trees, code.outgroupTaxa(trees.taxa, Outgroup, task), task),
});

export const rootSplits = defineMethod({
  id: 'root-splits',
  name: 'RootSplits',
  keywords: ['outgroup', 'root', 'midpoint'],
  usual: 4,
  group: 'Filters',
  isFilter: true,
  drawsFromPreviews: true,
  help: 'Roots splits on the branch to an outgroup, so that the root stays when a later step leaves the outgroup out.',
  details:
    'The root goes where a [rooted layout](roots.md) would put it. With no outgroup, that is the root of the data, ' +
    'or else the midpoint. The splits and their weights stay as they are.',
  inputs: { splits: { accepts: ['splits'] } },
  output: 'splits',
  params: {
    Outgroup: names({ of: 'taxa', label: 'Outgroup', help: 'The taxa on one side of the root.' }),
  },
  describe({ Outgroup }, result, input) {
    if (Outgroup.length > 0) return `The splits were rooted ${withOutgroup(Outgroup, result)}`;
    if (input?.type !== 'splits') return 'The splits were rooted at the midpoint (unless the data had a root)';
    return input.root ? 'The splits kept their root' : 'The splits were rooted at the midpoint';
  },
  load: () => import('./root.code'),
  run({ splits }, { Outgroup }, task, code) {
    const outgroup = code.outgroupTaxa(splits.taxa, Outgroup, task);
    const chosen = code.chooseRoot(splits, outgroup, task);
    return chosen ? { ...splits, root: chosen.root } : splits;
  },
});
