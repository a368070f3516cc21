import type { Series } from '../blocks/series';

type Row = (string | number)[];

/** The header, and then a row for each member: its place in the genome if it has one, and otherwise its label. */
export function memberRows({ noun, members }: Series): Row[] {
  const hasPlaces = members.every(({ place }) => place);
  const hasChromosomes = members.some(({ place }) => place?.chromosome);
  const hasSites = members.some(({ sites }) => sites !== undefined);
  const placeColumns = [...(hasChromosomes ? ['Chromosome'] : []), 'Start', 'End'];
  const header = [
    ...(hasPlaces ? placeColumns : [noun[0].toUpperCase() + noun.slice(1)]),
    ...(hasSites ? ['Sites'] : []),
  ];
  const rows = members.map(({ label, place, sites }): Row => [
    ...(hasPlaces && place ? [...(hasChromosomes ? [place.chromosome] : []), place.start, place.end] : [label]),
    ...(hasSites ? [sites ?? NaN] : []),
  ]);
  return [header, ...rows];
}

export function seriesRows(series: Series): Row[] {
  const notes = ['Note', ...series.members.map(({ gap }) => (gap === undefined ? '' : 'gap'))];
  const rows = memberRows(series);
  return notes.includes('gap') ? rows.map((row, index) => [...row, notes[index]]) : rows;
}
