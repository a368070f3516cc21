import type { Splits } from '../blocks/splits';
import type { Trees } from '../blocks/trees';
import type { Task } from '../task';
import { treeWithRoot } from '../trees/rooted-tree';
import { warnOfLosses } from './export/losses';
import { writeNewick } from './newick/write-newick';

/** Trees, or the tree of compatible splits, as Newick. */
export function writeTrees(block: Trees | Splits, task: Task, member?: string): Iterable<string> {
  warnOfLosses(block, 'Newick', task);
  if (block.type === 'trees') return writeNewick(block, task, member);
  return writeNewick({ type: 'trees', taxa: block.taxa, trees: [treeWithRoot(block, task)] }, task, member);
}
