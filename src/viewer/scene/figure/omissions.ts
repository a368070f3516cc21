import { countOf, listNames } from '../../../core/phrases';
import type { Task } from '../../../core/task';
import { crossingEachOther } from '../labels/detours';
import type { Label } from '../labels/label';
import type { Placement } from '../labels/place';
import { isName, type Layout } from './layout-measures';
import type { SplitFigure } from '../../styling/style';

/** One, and several. */
const KINDS: Readonly<Record<Label['kind'] | Exclude<SplitFigure, 'splitConfidences'>, readonly [string, string]>> = {
  taxon: ['taxon label', 'taxon labels'],
  vertex: ['label of an inner node', 'labels of inner nodes'],
  edge: ['label of an edge', 'labels of edges'],
  splitIds: ['split id of an edge', 'split ids of edges'],
  splitWeights: ['weight of an edge', 'weights of edges'],
  splitIntervals: ['interval of an edge', 'intervals of edges'],
};

/** One warning for each kind of label that found no room, and one for the names that a count stands in for. */
export function warnOfOmissions(
  { placed, hidden, doubtful = [] }: Placement & Pick<Layout, 'doubtful'>,
  task: Task,
): void {
  const keyed = hidden.filter(({ support }) => support).length;
  if (keyed > 0)
    task.warn(
      `The figure lists ${countOf(keyed, 'support value')} in a key, for lack of room. Dots for classes of support need no room.`,
    );
  if (doubtful.length > 0)
    task.warn(
      `The tips are so close that the leader lines of ${countOf(doubtful.length, 'name')} run through others: ${listNames(doubtful.map(({ text }) => text))}. Widen the figure, or make the nodes smaller.`,
    );
  const crossing = crossingEachOther(placed).map(({ label }) => label);
  if (crossing.length > 0)
    task.warn(
      `The leader lines of ${countOf(crossing.length, crossing.every(isName) ? 'name' : 'label')} cross each other: ${listNames(crossing.map(({ text }) => text))}. Check that a reader can follow each to its end.`,
    );
  for (const [kind, [one, several]] of Object.entries(KINDS)) {
    const texts = hidden
      .filter((label) => !label.support && (label.figure ?? label.kind) === kind)
      .map(({ text }) => text);
    if (texts.length > 0)
      task.warn(`The figure has no room for ${countOf(texts.length, one, several)}: ${listNames(texts)}.`);
  }
  const abridged = placed.map(({ label }) => label).filter((label) => label.abridged);
  if (abridged.length > 0) {
    const unnamed = countOf(
      abridged.reduce((sum, { taxa }) => sum + taxa.length - 1, 0),
      'taxon',
    );
    const texts = listNames(
      abridged.map(({ text }) => text),
      3,
    );
    task.warn(`The figure counts ${unnamed} without naming them, as they share a node with another: ${texts}.`);
  }
}
