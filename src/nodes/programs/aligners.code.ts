// What the methods of aligners.methods.ts load on use.
import type { Characters, Unaligned } from '../../core/blocks/characters';
import { withGaps } from '../../core/programs/alignment';
import { sequencesToAlign } from '../../core/programs/sequences';
import type { Task } from '../../core/task';
import type { Method, Values } from '../../kit/method';
import { fromOutput } from './stored-output';

export function align(method: Method, block: Characters | Unaligned, values: Values, task: Task): Characters {
  const aligned = fromOutput(method, values, sequencesToAlign(block, method.name), (gaps) => withGaps(block, gaps));
  if (
    block.type === 'characters' &&
    (block.siteWeights ?? block.siteSets ?? block.sitePartitions ?? block.siteLabels ?? block.loci)
  )
    task.warn('The weights, sets and labels of the sites were dropped, since the new alignment has other sites.');
  return aligned;
}
