import { useMemo, type ReactNode } from 'react';
import { shownIndex, type Series } from '../../../../core/blocks/series';
import { seriesRows } from '../../../../core/series/member-table';
import { formatCount } from '../../../../core/phrases';
import type { NodeId } from '../../../../graph/workflow/workflow';
import { useSession, useSessionState } from '../../../session/hooks';
import { ROW_NUMBERS, Table, type Column, type TableModel } from '../parts/table';

/** The members that a source lists. The one in view is marked, and a click shows another. */
export function MemberTable({ source, series }: { source: NodeId; series: Series }): ReactNode {
  const session = useSession();
  const shown = useSessionState((state) => shownIndex(series, state.shown.get(source)));
  const columns = useMemo(() => {
    const [header, ...rows] = seriesRows(series);
    const own = header.map((title, at): Column => {
      const numeric = typeof rows[0]?.[at] === 'number';
      const show = (row: number): string => (numeric ? formatCount(Number(rows[row][at])) : String(rows[row][at]));
      return {
        title: String(title),
        width: numeric ? 110 : 160,
        numeric: numeric || undefined,
        value: (row) => rows[row][at],
        show,
      };
    });
    return [ROW_NUMBERS, ...own];
  }, [series]);
  const model = useMemo(
    (): TableModel => ({
      label: 'Members',
      count: series.members.length,
      columns,
      link: {
        target: () => null,
        isIn: (row) => row === shown,
        choose: (row) => session.series.show(source, series.members[row].label),
      },
    }),
    [columns, series, session, shown, source],
  );
  return <Table model={model} />;
}
