import type { Block } from '../../blocks/block';
import { listNames } from '../../phrases';
import type { Task } from '../../task';

/** Tells of what a block carries beside its main content, for the formats that hold only that. */
export function warnOfLosses(block: Block, format: string, task: Task): void {
  const characters = block.type === 'characters' ? block : undefined;
  const carried = {
    'site weights': characters?.siteWeights?.some((weight) => weight !== 1),
    'names of sites and states':
      characters?.loci !== undefined ||
      characters?.siteLabels?.some(Boolean) ||
      characters?.stateLabels?.some(({ length }) => length),
    'character sets': characters?.siteSets?.length || characters?.sitePartitions?.length,
    variances: block.type === 'distances' && block.variances,
    'taxon sets': block.taxa.sets?.length,
    'notes on the taxa': block.taxa.info?.some(Boolean),
  };
  const lost = Object.entries(carried).flatMap(([name, present]) => (present ? name : []));
  if (lost.length > 0) task.warn(`${format} cannot hold the ${listNames(lost)}, so they were left out.`);
}
