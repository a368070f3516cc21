import type { Series } from '../blocks/series';

type Row = (string | number)[];

/** The header, and then a row for each member: its label, unless that only spells its place, and its place if all have one. */
export function memberRows({ noun, members }: Series): Row[] {
  const hasPlaces = members.every(({ place }) => place);
  const hasNames = !hasPlaces || members.some(({ label, place }) => !label.includes(`${place?.start}-${place?.end}`));
  const hasChromosomes = members.some(({ label, place }) => place?.chromosome && place.chromosome !== label);
  const hasSites = members.some(({ sites }) => sites !== undefined);
  const placeColumns = [...(hasChromosomes ? ['Chromosome'] : []), 'Start', 'End'];
  const header = [
    ...(hasNames ? [noun[0].toUpperCase() + noun.slice(1)] : []),
    ...(hasPlaces ? placeColumns : []),
    ...(hasSites ? ['Sites'] : []),
  ];
  const rows = members.map(({ label, place, sites }): Row => [
    ...(hasNames ? [label] : []),
    ...(hasPlaces && place ? [...(hasChromosomes ? [place.chromosome] : []), place.start, place.end] : []),
    ...(hasSites ? [sites ?? NaN] : []),
  ]);
  return [header, ...rows];
}

export function seriesRows(series: Series): Row[] {
  const notes = ['Note', ...series.members.map(({ gap }) => (gap === undefined ? '' : 'gap'))];
  const rows = memberRows(series);
  return notes.includes('gap') ? rows.map((row, index) => [...row, notes[index]]) : rows;
}
