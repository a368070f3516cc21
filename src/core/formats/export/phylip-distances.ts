import type { Distances } from '../../blocks/distances';
import type { Task } from '../../task';
import { rowSpeller } from '../parts/number-rows';
import { writeNumber } from '../parts/numbers';
import { warnOfLosses } from './losses';
import { phylipNames } from './sequences';

export function* writePhylipDistances(block: Distances, strict: boolean, task: Task): Generator<string> {
  warnOfLosses(block, 'Phylip', task);
  const names = phylipNames(block, strict, task);
  const n = names.length;
  const spell = rowSpeller(n, writeNumber);
  yield `${n}\n`;
  for (const [i, name] of names.entries()) {
    yield `${name}${spell(block.values.subarray(i * n, (i + 1) * n))}\n`;
  }
}
