import { countOf } from '../../../../core/phrases';
import { mainChain, outputType } from '../../../../graph/workflow/topology';
import type { NodeId, Workflow } from '../../../../graph/workflow/workflow';
import type { FigureInputs } from '../../../../recipes/describe/figure-data';
import { canBootstrap } from '../../../../recipes/edits/support';

interface SupportAdvice {
  readonly text: string;
  /** The step to which ConsensusTree is the alternative. */
  readonly summarising?: NodeId;
  readonly bootstraps?: boolean;
}

/** Where the splits of a viewer can get confidences from. */
export function supportAdvice(workflow: Workflow, { viewer, trees }: FigureInputs): SupportAdvice {
  if (canBootstrap(workflow, viewer)) return { text: 'A bootstrap gives them some.', bootstraps: true };
  const count = trees?.trees.length ?? 0;
  if (count < 2) return { text: 'They come from a bootstrap, which needs an alignment, or from a sample of trees.' };
  const chain = mainChain(workflow, viewer);
  const last = chain.findLastIndex((id) => outputType(workflow, id) === 'trees');
  return {
    text: `ConsensusTree gives each of its splits the per cent of the ${countOf(count, 'tree')} that have it.`,
    summarising: last >= 0 && outputType(workflow, chain[last + 1]) === 'splits' ? chain[last + 1] : undefined,
  };
}
