// The trees of a set, as a series.
import type { Member, Series } from '../blocks/series';
import type { Trees } from '../blocks/trees';
import { InputError } from '../errors';
import { uniqueLabels } from '../formats/parts/labels';
import { MOST_MEMBERS } from '../limits';
import { countOf, formatCount, listNames } from '../phrases';
import { collectingTask, type Task } from '../task';
import { missingFrom, requireTrees, taxonCountOf, withoutUnusedTaxa } from '../trees/checks';

export function listTrees(block: Trees): Series {
  requireTrees(block);
  const { taxa, trees } = block;
  if (trees.length > MOST_MEMBERS) {
    throw new InputError(
      `There are ${countOf(trees.length, 'tree')}, and the limit is ${formatCount(MOST_MEMBERS)}. Thin them with a TreeFilter.`,
    );
  }
  const labels = uniqueLabels(
    trees.map(({ name }, index) => name || `tree${index + 1}`),
    collectingTask(),
  );
  const members = labels.map((label, pick): Member => {
    return { label, pick, ...(taxonCountOf(trees[pick]) === 0 && { gap: `The tree ${label} has none of the taxa.` }) };
  });
  return { type: 'series', taxa, noun: 'tree', members };
}

/** On its own taxa. What a bootstrap found is about the whole set. */
export function treeOf({ replicates: _, ...block }: Trees, { label, pick }: Member, task: Task): Trees {
  const tree = block.trees[pick as number];
  const missing = missingFrom(tree, block.taxa);
  if (missing.length > 0)
    task.warn(`The tree ${label} lacks ${countOf(missing.length, 'taxon')}: ${listNames(missing)}.`);
  return withoutUnusedTaxa({ ...block, trees: [tree] }, collectingTask());
}
