// What became of each member of a series: as rows, and as sentences.
import type { Member, Series } from '../../core/blocks/series';
import { countOf, formatCount } from '../../core/phrases';
import { memberRows } from '../../core/series/member-table';
import type { SeriesOutcomes } from './outcomes';

export interface Outcome {
  readonly member: Member;
  readonly figures: ReadonlyMap<string, number>;
  /** Why a step failed. Others beside it may have given their figures. */
  readonly error?: string;
  readonly warnings: readonly string[];
}

/** One outcome for each member, from those of several steps. */
export function joinOutcomes({ members }: Series, steps: readonly SeriesOutcomes[]): Outcome[] {
  const titles = steps.map(({ outcomes }) => outcomes.find(({ title }) => title)?.title);
  // One test may run twice, with other options.
  const prefixes = titles.map((title, place) => {
    const earlier = titles.slice(0, place).filter((other) => other === title).length;
    return title === undefined ? '' : `${title}${earlier > 0 ? ` ${earlier + 1}` : ''}: `;
  });
  return members.map((member, index) => {
    const own = steps.map(({ outcomes }) => outcomes[index]);
    const incidents = own.flatMap((outcome) => outcome.incidents);
    const sentences = (wanted: boolean): string[] => [
      ...new Set(incidents.filter(({ failed }) => failed === wanted).map(({ step, message }) => `${step}: ${message}`)),
    ];
    const figures = own.flatMap((outcome, place) =>
      outcome.figures.map(([name, value]) => [prefixes[place] + name, value] as const),
    );
    return {
      member,
      figures: new Map(figures),
      error: sentences(true).join(' ') || undefined,
      warnings: sentences(false),
    };
  });
}

export const statusOf = ({ member, error }: Outcome): 'done' | 'gap' | 'failed' =>
  member.gap !== undefined ? 'gap' : error === undefined ? 'done' : 'failed';

export function outcomeRows(series: Series, outcomes: readonly Outcome[]): (string | number)[][] {
  const [header, ...places] = memberRows(series);
  const columns = [...new Set(outcomes.flatMap(({ figures }) => [...figures.keys()]))];
  const rows = outcomes.map((outcome, index) => [
    ...places[index],
    statusOf(outcome),
    ...columns.map((column) => outcome.figures.get(column) ?? NaN),
    [outcome.member.gap ?? outcome.error ?? [], outcome.warnings].flat().join(' '),
  ]);
  return [[...header, 'Status', ...columns, 'Note'], ...rows];
}

/** A sentence for each kind of warning, so that a thousand members do not give a thousand lines. */
export function talliedWarnings({ noun, members }: Series, outcomes: readonly Outcome[]): string[] {
  const kinds = new Map<string, { first: string; labels: Set<string> }>();
  for (const { member, warnings } of outcomes) {
    for (const warning of warnings) {
      // Counts and names differ between members, and the first words do not.
      const kind = warning
        .replace(/[\d.,]+/g, '')
        .split(/\s+/, 3)
        .join(' ');
      const known = kinds.get(kind) ?? { first: `${member.label}: ${warning}`, labels: new Set() };
      known.labels.add(member.label);
      kinds.set(kind, known);
    }
  }
  return [...kinds.values()].map(({ first, labels: { size } }) =>
    size > 1 ? `In ${formatCount(size)} of ${countOf(members.length, noun)}, such as ${first}` : `In ${first}`,
  );
}
