import type { Trees } from '../blocks/trees';
import { InputError } from '../errors';
import { uniqueLabels } from '../formats/parts/labels';
import { collectingTask, type Task } from '../task';
import { describeAbsences, joinTaxa } from './join-taxa';

/** All trees of all inputs in their order, on the union of their taxa. */
export function mergeTrees(
  inputs: readonly Trees[],
  task: Task,
  titles = inputs.map((_, i) => `input ${i + 1}`),
): Trees {
  if (inputs.length === 0) throw new InputError('There are no trees to merge.');
  const joined = joinTaxa(
    inputs.map(({ taxa }) => taxa),
    task,
  );
  const absences = describeAbsences(joined, titles);
  if (absences) task.warn(`Some trees are partial: ${absences}.`);

  const greatestSupports = inputs.map(({ trees }) =>
    trees.reduce(
      (most, { support }) => support?.reduce((high, value) => (value > high ? value : high), most) ?? most,
      0,
    ),
  );
  if (greatestSupports.some((most) => most > 1) && greatestSupports.some((most) => most > 0 && most <= 1)) {
    task.warn('Some inputs have supports up to 1, and others above it. They were not brought to one scale.');
  }

  const trees = inputs.flatMap((input, i) =>
    input.trees.map((tree) => ({ ...tree, taxon: tree.taxon.map((old) => (old < 0 ? -1 : joined.places[i][old])) })),
  );
  // Files number their trees alike, so repeated names are no cause for a warning.
  const names = uniqueLabels(
    trees.map(({ name }) => name || 'tree'),
    collectingTask(),
  );
  return {
    type: 'trees',
    taxa: joined.taxa,
    trees: trees.map((tree, i) => ({ ...tree, name: names[i] })),
    ...(inputs.some(({ multiLabelled }) => multiLabelled) && { multiLabelled: true }),
  };
}
