import type { Characters } from '../../core/blocks/characters';
import type { Tree } from '../../core/blocks/trees';
import { InputError } from '../../core/errors';
import { countOf, listNames, toDigits } from '../../core/phrases';
import { defineMethod, type Method } from '../../kit/method';
import { GUINDON_2010 } from './citations';
import { PHYML_PARAMS, phymlPlan, type PhymlPlan } from './phyml-params';
import { fileOption, fromOutput, pathOption, withVersion } from './stored-output';

function checkPlan({ datatype }: Characters, { isProtein, model, frequencies }: PhymlPlan): void {
  if (isProtein !== (datatype === 'protein')) {
    const SubstitutionModel = isProtein ? 'HKY85' : 'LG';
    throw new InputError(`The model ${model} is for ${isProtein ? 'proteins' : 'nucleotides'} only.`, {
      remedies: [{ label: `Use ${SubstitutionModel}`, action: 'set', params: { SubstitutionModel } }],
    });
  }
  const total = typeof frequencies === 'object' ? frequencies.reduce((sum, each) => sum + each) : 1;
  if (Math.abs(total - 1) > 1e-3)
    throw new InputError(`The four frequencies must add up to 1, but make ${toDigits(total, 6)}.`);
}

function describeModel({ frequencies, ratio, shape, invariable, categories }: PhymlPlan): string {
  const value = (name: string, given: number | 'estimated'): string =>
    given === 'estimated' ? `an estimated ${name}` : `a ${name} of ${given}`;
  const named = frequencies === 'model' ? "the model's" : frequencies === 'counted' ? 'empirical' : frequencies;
  return listNames(
    [
      typeof named === 'object' ? `frequencies of ${named.join('/')}` : named && `${named} frequencies`,
      ratio !== undefined && value('transition/transversion ratio', ratio),
      invariable !== 0 && value('proportion of invariable sites', invariable),
      shape === undefined ? 'equal rates among sites' : `${categories} gamma categories with ${value('shape', shape)}`,
    ].filter((part) => typeof part === 'string'),
  );
}

/** PhyML counts replicates. */
function inPercent({ support, ...tree }: Tree, replicates: number): Tree {
  if (!support || replicates === 0) return tree;
  return { ...tree, support: support.map((count) => (count >= 0 ? (100 * count) / replicates : NaN)) };
}

export const phyml: Method = defineMethod({
  id: 'phyml',
  name: 'PhyML',
  keywords: ['maximum likelihood', 'ML'],
  group: 'Programs',
  needsProgram: true,
  help: 'Searches for the maximum likelihood tree of a DNA, RNA or protein alignment with the program PhyML.',
  details:
    'An [external program](programs.md). Gaps count as unknown. A site is repeated as often as its weight says, which must be a whole number. A starting tree needs all the taxa; others are pruned, and its root is ignored.',
  citations: [GUINDON_2010],
  inputs: { characters: { accepts: ['characters'] }, start: { accepts: ['trees'], optional: true } },
  output: 'trees',
  params: PHYML_PARAMS,
  fixedOptions: {
    PHYMLPath: pathOption('SPLITLOOM_PHYML', 'phyml'),
    TreePath: fileOption('Give its content as StartTree, or wire a tree into the node.'),
    UseBioNJstart: {
      accepts: ['true', 'yes'],
      reason: 'Leave it out, and give StartTree or wire a tree into the node.',
    },
    OptimiseRelativeRateParameters: {
      accepts: ['true', 'yes'],
      reason: 'The rates of GTR and of a custom model are always estimated.',
    },
  },
  describe(values) {
    const plan = phymlPlan(values);
    const isGiven = values.Output?.fromGivenTree;
    const what = {
      all: `A maximum likelihood tree was inferred${isGiven ? ' from a given starting tree' : ''}`,
      lengths: `Maximum likelihood branch lengths were estimated for ${isGiven ? 'a given' : 'the BioNJ'} tree`,
      nothing: isGiven ? 'A given tree was evaluated unchanged' : 'A BioNJ tree was computed and left unoptimised',
    }[plan.optimised];
    const score = values.Output?.reported ? `; its log-likelihood was ${values.Output.reported}` : '';
    const support = plan.replicates > 0 ? `; support came from ${countOf(plan.replicates, 'bootstrap replicate')}` : '';
    const weighted = values.SiteWeights.trim() === '' ? '' : '; the sites had given weights';
    return `${what} with ${withVersion('PhyML', values.Output)} (seed ${values.Seed}) under the ${plan.model} model, with ${describeModel(plan)}${weighted}${score}${support}`;
  },
  load: () => import('./phyml.code'),
  run({ characters, start }, values, task, code) {
    const [alignment, plan] = [code.alignmentForTrees(characters, 'PhyML', values.SiteWeights), phymlPlan(values)];
    checkPlan(characters, plan);
    const given = code.givenTrees(start, values.StartTree, task);
    const tree = given && { startTree: code.startTreeFor(given, characters.taxa, plan.optimised === 'nothing', task) };
    // The text of the tree has the names of the taxa, which no program sees.
    return fromOutput(phyml, { ...values, StartTree: '' }, { ...alignment, ...tree }, (newick) => {
      const block = code.treesOn(characters.taxa, newick);
      const trees = block.trees.map((tree, index) =>
        index === 0
          ? { ...inPercent(tree, plan.replicates), name: 'PhyML' }
          : { ...inPercent(tree, 0), name: `replicate${index}` },
      );
      return { ...block, trees };
    });
  },
});
