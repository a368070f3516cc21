import type { Series } from '../blocks/series';

type Row = (string | number)[];

/** As genes have, where the label of a window only spells its place. */
export const hasOwnNames = ({ members }: Series): boolean =>
  members.some(({ label, place }) => !place || !label.includes(`${place.start}-${place.end}`));

/** The header, and then a row for each member: its label, unless that only spells its place, and its place if all have one. */
export function memberRows(series: Series): Row[] {
  const { noun, members } = series;
  const hasPlaces = members.every(({ place }) => place);
  const hasNames = hasOwnNames(series);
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
