import { CircleAlert } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import type { Block } from '../../../../core/blocks/block';
import { useService } from '../../../session/use-call';
import type { TablePreview } from '../../../session/workers/details-services';
import { groupLink } from '../parts/row-links';
import { Table, type TableModel } from '../parts/table';
import { EmptyState } from '../../../ui/empty-state';

/** A row stands for the taxa that its cells name. */
function modelOf({ label, header, rows }: TablePreview, taxa: ReadonlySet<unknown>): TableModel {
  const columns = header.map((title, at) => {
    const numeric = rows.every((row) => typeof (row[at] ?? NaN) === 'number');
    const value = (row: number): string | number => (numeric ? (rows[row][at] ?? NaN) : String(rows[row][at] ?? ''));
    return { title: String(title ?? ''), width: numeric ? 110 : 160, numeric: numeric || undefined, value };
  });
  const link = groupLink((row) => rows[row].filter((cell): cell is string => taxa.has(cell)));
  return { label, count: rows.length, columns, link };
}

/** The table that a block's type declares, for types that have no display of their own. */
export function DeclaredTable({ block }: { block: Block }): ReactNode {
  const answer = useService('tablePreview', block);
  const model = useMemo(
    () => (answer?.status === 'done' ? modelOf(answer.value, new Set(block.taxa.labels)) : undefined),
    [answer, block],
  );
  if (answer?.status === 'failed')
    return <EmptyState icon={CircleAlert} tone="error" title="There is no table" text={answer.message} />;
  if (!answer || !model) return null;
  return (
    <>
      {!answer.value.whole && (
        <div className="details-bar muted">These are the first {model.count} rows. Export has them all.</div>
      )}
      <Table model={model} />
    </>
  );
}
