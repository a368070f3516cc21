// The start page's other examples, which a first visit does not fetch.
import geneTrees from '../../../../examples/simulated-gene-trees.nwk?raw';
import hybrid from '../../../../examples/simulated-hybrid.fasta?raw';
import type { Workflow } from '../../../graph/workflow/workflow';
import { readWorkflow } from '../../../graph/workflow/workflow-file';
import { blankWorkflow } from '../../session/figures/style-edits';
import { registry } from '../../session/registry';
import { alignment, type Example } from './examples';

export const HYBRID: Example = {
  title: 'Simulated hybrid',
  credit: 'A simulated alignment with one known hybrid, which shows as a box.',
  opened: alignment('simulated-hybrid.fasta', hybrid),
};

export const GENE_TREES: Example = {
  title: 'Simulated gene trees',
  credit: 'Simulated gene trees that disagree about the hybrid.',
  opened: { file: { name: 'simulated-gene-trees.nwk', text: geneTrees }, types: ['trees'], hints: {}, statements: [] },
};

/** It is larger than the others, and so fetched when it is asked for. */
export async function genomeExample(): Promise<Example> {
  const { default: text } = await import('../../../../examples/simulated-introgression.vcf?raw');
  return {
    title: 'Simulated introgression',
    credit: 'A simulated genome. Where does Recipient have a tract from Donor?',
    opened: { ...alignment('simulated-introgression.vcf', text), hints: { datatype: 'snp' } },
  };
}

/** An analysis that is stored whole, and fetched when it is first asked for. */
export interface WorkedExample extends Pick<Example, 'title' | 'credit'> {
  fetch(): Promise<{ default: string }>;
}

export const WORKED_EXAMPLES: readonly WorkedExample[] = [
  {
    title: 'Hybridization network',
    credit: 'Simulated gene trees, explained by one hybridization.',
    fetch: () => import('../../../../examples/hybridization.splitloom.json?raw'),
  },
  {
    title: 'Recombination network',
    credit: 'Simulated sequences, explained by mutations and one recombination.',
    fetch: () => import('../../../../examples/recombination.splitloom.json?raw'),
  },
];

export async function workedWorkflow(example: WorkedExample): Promise<Workflow> {
  const workflow = readWorkflow({ name: example.title, text: (await example.fetch()).default }, registry);
  return { ...workflow, styles: blankWorkflow().styles };
}
