import type { ReactNode } from 'react';
import type { Comparison } from '../../../../core/blocks/comparison';
import { roundedDown } from '../../../../core/blocks/summary';
import { countOf, formatCount } from '../../../../core/phrases';
import { formatNumber } from '../../../ui/format-number';
import {
  rowsWith,
  SHARING_COLOURS,
  SHARING_NAMES,
  sharingsIn,
  type Sharing,
} from '../../../../viewer/styling/comparison';

export function SharingLabel({ sharing }: { sharing: Sharing }): ReactNode {
  return (
    <span className="sharing">
      <i style={{ background: SHARING_COLOURS[sharing] }} />
      {SHARING_NAMES[sharing]}
    </span>
  );
}

function Figures({
  label,
  headings,
  rows,
}: {
  label: string;
  headings: readonly string[];
  rows: readonly (readonly string[])[];
}): ReactNode {
  return (
    <table aria-label={label}>
      <thead>
        <tr>
          {headings.map((heading) => (
            <th key={heading} scope="col">
              {heading}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map(([name, ...figures]) => (
          <tr key={name}>
            <th scope="row">{name}</th>
            {figures.map((figure, i) => (
              <td key={i}>{figure}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

const percent = (fit?: number): string => (fit === undefined ? '–' : `${roundedDown(fit)} %`);

export function Summary({ comparison, titles }: { comparison: Comparison; titles: readonly string[] }): ReactNode {
  const { fits, robinsonFoulds, weightedDistance } = comparison;
  const shares = sharingsIn(comparison).map((sharing) => ({
    sharing,
    count: rowsWith(comparison, { sharing }).length,
  }));
  const sets = titles.map((title, set) => [
    title,
    formatCount(rowsWith(comparison, { set }).length),
    formatCount(rowsWith(comparison, { set, sharing: 'one' }).length),
    percent(fits[set]?.fit),
    percent(fits[set]?.lsFit),
  ]);
  const pairs = titles.flatMap((first, a) =>
    titles.flatMap((second, b) =>
      a < b
        ? [[`${first} and ${second}`, formatCount(robinsonFoulds[a][b]), formatNumber(weightedDistance[a][b])]]
        : [],
    ),
  );
  return (
    <div className="details-page comparison-summary" role="group" aria-label="Summary of the comparison" tabIndex={0}>
      <div className="shares">
        <strong>{countOf(rowsWith(comparison, {}).length, 'non-trivial split')}</strong>
        <ul>
          {shares.map(({ sharing, count }) => (
            <li key={sharing}>
              <SharingLabel sharing={sharing} /> <strong>{formatCount(count)}</strong>
            </li>
          ))}
        </ul>
        <div className="share-bar">
          {shares.map(
            ({ sharing, count }) =>
              count > 0 && <i key={sharing} style={{ flex: count, background: SHARING_COLOURS[sharing] }} />,
          )}
        </div>
      </div>
      <Figures label="Sets" headings={['Set', 'Splits', 'Private', 'Fit', 'LS fit']} rows={sets} />
      <Figures label="Distances between the sets" headings={['Pair', 'Robinson–Foulds', 'Weighted']} rows={pairs} />
      <p className="muted">
        Counts leave out the trivial splits, which cut off one taxon. The Robinson–Foulds distance counts the splits in
        just one of two sets. The weighted distance sums the differences in weight of all splits. LS fit is the
        least-squares fit.
        {fits.includes(undefined) && ' Wire distances into this node to get the fit of every set.'}
      </p>
    </div>
  );
}
