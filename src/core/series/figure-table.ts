// A test's figures for every member of a series, as one report.
import { shortNumber, type Figure, type Plot, type Report } from '../blocks/report';
import type { Series } from '../blocks/series';
import { countOf, formatCount } from '../phrases';
import { memberRows } from './member-table';

export type Figures = Pick<Report, 'taxa' | 'title' | 'figures'>;

const titleOf = ({ name, unit }: Figure): string => (unit ? `${name} (${unit})` : name);

/** Along the genome where all members lie on one chromosome, in order. */
function plotOf({ noun, members }: Series, yTitle: string, y: Float64Array, notable: readonly number[]): Plot {
  const middles = members.map(({ place }) =>
    place && place.chromosome === members[0].place?.chromosome ? (place.start + place.end) / 2 : NaN,
  );
  const isAlong = middles.every((middle, index) => middle > (middles[index - 1] ?? 0));
  const absent = y.filter(Number.isNaN).length;
  return {
    // A line between unrelated members would show a trend that is not there.
    kind: members.every(({ place }) => place) ? 'line' : 'points',
    caption: `${yTitle} for each ${noun}.${absent > 0 ? ` There is none for ${countOf(absent, noun)}.` : ''}`,
    xTitle: isAlong ? `Middle of the ${noun}` : `Number of the ${noun}`,
    yTitle,
    x: Float64Array.from(middles, (middle, index) => (isAlong ? middle : index + 1)),
    y,
    named: notable.map((point) => ({ point, label: members[point].label })),
  };
}

/** Members may differ in their figures, so columns are matched by name. */
export function figureTable(
  series: Series,
  kept: readonly (Figures | undefined)[],
  failures: readonly (string | undefined)[],
): Report {
  const { noun, members } = series;
  const present = kept.filter((own) => own !== undefined);
  const titles = [...new Set(present.flatMap(({ figures }) => figures.map(titleOf)))];
  const valuesOf = (title: string): Float64Array =>
    Float64Array.from(kept, (own) => own?.figures.find((figure) => titleOf(figure) === title)?.value ?? NaN);
  const values = titles.map(valuesOf);
  const notes = members.map(({ gap }, index) =>
    gap !== undefined ? 'gap' : failures[index] === undefined ? '' : `failed: ${failures[index]}`,
  );
  const hasNotes = notes.some(Boolean);
  const [header, ...places] = memberRows(series);
  const own = titles.map((title) => (header.includes(title) ? `${title} in the test` : title));

  const first = values.at(0) ?? new Float64Array(0);
  const ranked = [...first.keys()].filter((index) => !Number.isNaN(first[index])).sort((a, b) => first[a] - first[b]);
  const extremes = [...new Set([...ranked.slice(0, 1), ...ranked.slice(-1)])];
  const range = extremes.map((index) => `${shortNumber(first[index])} in ${members[index].label}`).join(' to ');
  const counted = `${present.length < members.length ? `${formatCount(present.length)} of ` : ''}${countOf(members.length, noun)}`;
  const title = `${present[0].title} by ${noun}`;
  return {
    type: 'report',
    taxa: series.taxa.labels.length > 0 ? series.taxa : present[0].taxa,
    title,
    headline: counted,
    reading: [
      ...(range ? [`${titles[0]}: ${extremes.length > 1 ? 'from ' : ''}${range}.`] : []),
      `Each row is the result for that ${noun} alone. No p-value is corrected for the number of tests.`,
    ],
    figures: [],
    table: {
      title,
      columns: [...header.map(String), ...own, ...(hasNotes ? ['Note'] : [])],
      rows: places.map((place, index) => [
        ...place,
        ...values.map((column) => column[index]),
        ...(hasNotes ? [notes[index]] : []),
      ]),
    },
    ...(range && { plot: plotOf(series, titles[0], first, extremes) }),
  };
}
