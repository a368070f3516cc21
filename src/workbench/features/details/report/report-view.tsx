import { Palette } from 'lucide-react';
import { Suspense, useMemo, type ReactNode } from 'react';
import { figureText, type Report, type ReportTable } from '../../../../core/blocks/report';
import { reportTraitNames } from '../../../../recipes/describe/figure-data';
import { registryOf, type NodeId } from '../../../../graph/workflow/workflow';
import { setStyles } from '../../../session/figures/style-edits';
import { useSession, useSessionState } from '../../../session/hooks';
import { Button } from '../../../ui/button';
import { groupLink } from '../parts/row-links';
import { Table, type Column, type TableModel } from '../parts/table';
import { DeclaredView } from '../picture/declared-view';
import './report.css';

function modelOf({ title, columns, rows, taxa }: ReportTable, labels: readonly string[]): TableModel {
  const columnAt = (heading: string, index: number): Column => {
    const numeric = typeof rows[0]?.[index] === 'number' || undefined;
    const width = numeric ? Math.max(72, 34 + 6.6 * heading.length) : 160;
    return { title: heading, numeric, width, value: (row) => rows[row][index] };
  };
  const link = groupLink((row) => taxa?.[row].map((taxon) => labels[taxon]) ?? []);
  return { label: title, count: rows.length, columns: columns.map(columnAt), link: { ...link, slow: !taxa } };
}

function Rows({ table, labels }: { table: ReportTable; labels: readonly string[] }): ReactNode {
  return (
    <>
      <Table model={useMemo(() => modelOf(table, labels), [table, labels])} />
      <div className="details-bar muted">{table.title}</div>
    </>
  );
}

function ColourButtons({ id, report }: { id: NodeId; report: Report }): ReactNode {
  const session = useSession();
  const workflow = useSessionState((state) => state.workflow);
  const states = useSessionState((state) => state.states);
  const names = reportTraitNames(workflow, states).get(id);
  return (
    <div className="report-colours" role="group" aria-label="Colour the taxa">
      {report.traits?.map(({ name }, i) => {
        const inUse = names !== undefined && workflow.styles.colorBy === names[i];
        return (
          <Button
            key={name}
            icon={Palette}
            aria-pressed={inUse}
            disabled={!names}
            onClick={() => setStyles(session, { colorBy: inUse ? undefined : names?.[i] })}
          >
            Colour by {name}
          </Button>
        );
      })}
    </div>
  );
}

export function ReportView({ id, report, asTable }: { id: NodeId; report: Report; asTable?: boolean }): ReactNode {
  const { title, reading, figures, table, traits, taxa } = report;
  const plot = useSessionState(({ workflow }) => registryOf(workflow).viewsOf(report).at(0));
  if (asTable && table) return <Rows table={table} labels={taxa.labels} />;
  return (
    <div className="report">
      <article className="details-page" aria-label={title} tabIndex={0}>
        <p>{reading[0]}</p>
        {traits && <ColourButtons id={id} report={report} />}
        <dl>
          {figures.map((figure) => (
            <div key={figure.name}>
              <dt className="muted">{figure.name}</dt>
              <dd>{figureText(figure)}</dd>
            </div>
          ))}
        </dl>
        {reading.slice(1).map((paragraph) => (
          <p key={paragraph}>{paragraph}</p>
        ))}
      </article>
      <Suspense fallback={<div className="declared-view" />}>
        {plot && <DeclaredView id={id} block={report} view={plot} />}
      </Suspense>
    </div>
  );
}
