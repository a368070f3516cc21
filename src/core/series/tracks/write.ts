// Tracks as a table, and as BED.
import type { Track, Tracks } from '../../blocks/tracks';
import { ONE_LINE, ONE_WORD } from '../../formats/export/labels';
import { writeNumber } from '../../formats/parts/numbers';
import { countOf, listNames } from '../../phrases';
import type { Task } from '../../task';
import { memberRows } from '../member-table';

/** A split that has a track of its own may be among the conflicts too. */
const columnsOf = ({ tracks, conflicts }: Tracks): Track[] => [
  ...tracks,
  ...conflicts.filter(({ name }) => !tracks.some((track) => track.name === name)),
];

export function trackRows(block: Tracks): (string | number)[][] {
  const [columns, [header, ...rows]] = [columnsOf(block), memberRows(block.series)];
  const notes = block.series.members.map(({ gap }, index) =>
    gap === undefined ? (block.failures[index] ?? '') : 'gap',
  );
  const hasNotes = notes.some(Boolean);
  return [
    [...header, ...columns.map(({ name }) => name), ...(hasNotes ? ['Note'] : [])],
    ...rows.map((row, index) => [
      ...row,
      ...columns.map(({ values }) => values[index]),
      ...(hasNotes ? [notes[index]] : []),
    ]),
  ];
}

/** BED counts from 0, and leaves the end out. After the name come the tracks, with a dot for a gap. */
export function* writeBed(block: Tracks, task: Task): Generator<string> {
  const columns = columnsOf(block);
  const changed = new Set<string>();
  yield `${['#chrom', 'start', 'end', 'name', ...columns.map(({ name }) => ONE_LINE.clean(name))].join('\t')}\n`;
  for (const [index, { label, place }] of block.series.members.entries()) {
    if (!place) continue;
    const given = place.chromosome || 'alignment';
    // Readers pass over a line that starts so.
    const chromosome = ONE_WORD.clean(given).replace(/^(?=#|(track|browser)$)/, '_');
    if (chromosome !== given) changed.add(`${given} → ${chromosome}`);
    const cells = columns.map(({ values }) => (Number.isNaN(values[index]) ? '.' : writeNumber(values[index])));
    yield `${[chromosome, place.start - 1, place.end, ONE_WORD.clean(label), ...cells].join('\t')}\n`;
  }
  if (changed.size > 0)
    task.warn(`Changed ${countOf(changed.size, 'name')} that BED cannot hold: ${listNames([...changed])}.`);
}
