// The tree behind splits that were taken from one: it has the order and the labels that they lack, and they may have the support.
import { replicateCount } from '../../core/blocks/replicates';
import type { Trees } from '../../core/blocks/trees';
import { hitsIn, withSupport } from '../../core/support/support';
import type { NodeStates } from '../../graph/engine/engine';
import { blockAt } from '../../graph/engine/state';
import { mainChain, methodOf } from '../../graph/workflow/topology';
import type { NodeId, Workflow } from '../../graph/workflow/workflow';

/** Nothing unless the node is a TreeSelector, or a Bootstrap straight after one, and the tree has all taxa. */
export function selectedTree(workflow: Workflow, states: NodeStates, id: NodeId): Trees | undefined {
  const [selector, above] = mainChain(workflow, id)
    .filter((step) => !workflow.nodes[step].bypassed && !(step === id && methodOf(workflow, step)?.resamples))
    .reverse();
  if (above === undefined || methodOf(workflow, selector)?.name !== 'TreeSelector') return undefined;
  const [trees, splits] = [blockAt(states, above), blockAt(states, id)];
  if (trees?.type !== 'trees' || splits?.type !== 'splits') return undefined;
  if (trees.taxa.labels.length !== splits.taxa.labels.length) return undefined;
  const which = (workflow.nodes[selector].params.Which as number | undefined) ?? 1;
  const chosen = { ...trees, trees: [trees.trees[which - 1]] };
  const { replicates } = splits;
  return replicates ? (withSupport(chosen, hitsIn(chosen, replicates), replicateCount(replicates)) as Trees) : chosen;
}
