import type { Distances } from '../../../blocks/distances';
import type { Task } from '../../../task';
import { rowSpeller } from '../../parts/number-rows';
import { writeDecimal } from '../../parts/numbers';
import { hiddenLines } from '../hidden';
import { leftOrNo, rowHeads, type Layouts } from '../layout';

export function* distanceLines(
  { values, variances }: Distances,
  names: readonly string[],
  { labels, triangle, diagonal }: Layouts['distances'],
  task: Task,
): Iterable<string> {
  const n = names.length;
  const heads = labels ? rowHeads(names.map((name, taxon) => `[${taxon + 1}] ${name}`)) : [];
  const spell = rowSpeller(n, writeDecimal);
  yield `DIMENSIONS ntax=${n};`;
  yield `FORMAT labels=${leftOrNo(labels)} ${diagonal ? '' : 'no'}diagonal triangle=${triangle};`;
  yield* matrixLines('MATRIX', values);
  if (variances) yield* hiddenLines(matrixLines('VARMATRIX', variances));

  function* matrixLines(command: string, matrix: Float64Array): Iterable<string> {
    yield command;
    for (let i = 0; i < n; i++) {
      const part = (from: number, to: number): string => spell(matrix.subarray(i * n + from, i * n + to));
      const [from, to] = [triangle === 'upper' ? i : 0, triangle === 'lower' ? i + 1 : n];
      const row = diagonal ? part(from, to) : `${part(from, i)} ${part(i + 1, to)}`.trim();
      yield row ? (heads[i] ?? '') + row : (heads[i] ?? '').trimEnd();
      if (matrix === values) task.progress((i + 1) / n);
    }
    yield ';';
  }
}
