import { filesOf } from '../../graph/workflow/edits';
import { seriesOf } from '../../graph/workflow/series';
import { mainChain, methodOf, nodesGiving, outputType } from '../../graph/workflow/topology';
import type { NodeId, Workflow } from '../../graph/workflow/workflow';
import { joinsData } from './exclude';

export interface DrawnAlignment {
  /** The alignment after its filters. */
  readonly characters: NodeId;
  /** The steps from there to a drawing. */
  readonly steps: readonly NodeId[];
}

/** The first drawing of each alignment, unless they are joined or divided already. */
export function undividedAlignments(workflow: Workflow): DrawnAlignment[] {
  const drawn = new Map<string, DrawnAlignment>();
  for (const layout of nodesGiving(workflow, 'network')) {
    const chain = mainChain(workflow, layout);
    const isTaken = (id: NodeId): boolean => joinsData(methodOf(workflow, id)) || seriesOf(workflow, id).length > 0;
    if (chain.some(isTaken)) return [];
    const at = chain.findLastIndex((id) => outputType(workflow, id) === 'characters');
    const file = filesOf(workflow, chain[0]).at(0);
    if (at >= 0 && file !== undefined && !drawn.has(file))
      drawn.set(file, { characters: chain[at], steps: chain.slice(at + 1) });
  }
  return [...drawn.values()];
}
