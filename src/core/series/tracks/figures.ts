import type { Report } from '../../blocks/report';
import type { Series } from '../../blocks/series';
import type { Track } from '../../blocks/tracks';
import { memberRows } from '../member-table';

/** A track for each figure in the table that SeriesTable gives, under the figure's name. */
export function figureTracks({ table }: Report, series: Series): Track[] {
  if (table?.rows.length !== series.members.length) return [];
  const [header] = memberRows(series);
  return table.columns.flatMap((name, column) => {
    if (column < header.length || typeof table.rows[0][column] !== 'number') return [];
    const values = Float64Array.from(table.rows, (row) => row[column] as number);
    return { name, values, ...(/^p( \(|$)/.test(name) && { isProbability: true }) };
  });
}
