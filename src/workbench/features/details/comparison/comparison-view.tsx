import { ListFilter } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import { useShallow } from 'zustand/react/shallow';
import type { Comparison } from '../../../../core/blocks/comparison';
import { countOf } from '../../../../core/phrases';
import { setTitlesInView } from '../../../../recipes/describe/branch-titles';
import type { NodeId, Workflow } from '../../../../graph/workflow/workflow';
import { useNodeState, useSession, useSessionState } from '../../../session/hooks';
import { resultIn } from '../../../session/session';
import { EmptyState } from '../../../ui/empty-state';
import { onUse } from '../../../ui/on-use';
import { sideColumns } from '../data/block-tables';
import { Choice } from '../../../ui/choice';
import { numberColumn, ROW_NUMBERS, Table, type Column, type TableModel } from '../parts/table';
import { Warnings } from '../parts/warnings';
import { rowsWith, SHARING_NAMES, sharingOf, sharingsIn } from '../../../../viewer/styling/comparison';
import { SharingLabel, Summary } from './summary';
import { useUnionLink } from './union-link';
import './comparison.css';

const ScatterPlot = onUse(async () => (await import('./scatter-plot')).ScatterPlot);

interface Filter {
  readonly name: string;
  rows(): number[];
}

function filtersOf(comparison: Comparison, titles: readonly string[]): Filter[] {
  return [
    { name: 'Non-trivial splits', rows: () => rowsWith(comparison, {}) },
    { name: 'All splits, also trivial', rows: () => [...comparison.union.weights.keys()] },
    ...sharingsIn(comparison).map((sharing) => ({
      name: SHARING_NAMES[sharing],
      rows: () => rowsWith(comparison, { sharing }),
    })),
    ...titles.map((title, set) => ({
      name: `Only in ${title}`,
      rows: () => rowsWith(comparison, { sharing: 'one', set }),
    })),
  ];
}

function weightColumns(comparison: Comparison, titles: readonly string[]): Column[] {
  const { weights, union } = comparison;
  const sharing: Column = {
    title: 'Sharing',
    width: 130,
    value: (row) => weights.filter((set) => Number.isNaN(set[row])).length,
    show: (row) => <SharingLabel sharing={sharingOf(comparison, row)} />,
  };
  const widthFor = (title: string): number => Math.max(84, Math.min(112, 30 + 6.6 * title.length));
  return [
    ROW_NUMBERS,
    sharing,
    ...titles.map((title, set) => numberColumn(title, (row) => weights[set][row], widthFor(title))),
    ...sideColumns(union),
  ];
}

interface ComparisonViewProps {
  readonly id: NodeId;
  readonly comparison: Comparison;
  readonly view: 'summary' | 'table' | 'plot';
}

/** A result stays in view while the next is computed, and must keep the names of its own wires. */
function useWorkflowOf(id: NodeId, comparison: Comparison): Workflow {
  const workflow = useSessionState((state) => state.workflow);
  const isCurrent = useSessionState((state) => resultIn(state, id, 'comparison') === comparison);
  const [kept, keep] = useState(workflow);
  if (isCurrent && kept !== workflow) keep(workflow);
  return isCurrent ? workflow : kept;
}

export function ComparisonView(props: ComparisonViewProps): ReactNode {
  const state = useNodeState(props.id);
  return (
    <>
      <ComparedSets {...props} />
      {state.status === 'done' && <Warnings messages={state.warnings} />}
    </>
  );
}

function ComparedSets({ id, comparison, view }: ComparisonViewProps): ReactNode {
  const workflow = useWorkflowOf(id, comparison);
  const session = useSession();
  // The members are read when the comparison arrives, so that an outdated one keeps its own.
  const titles = useShallow((fresh: string[]) => fresh)(
    useMemo(() => setTitlesInView({ ...session.state, workflow }, id, comparison), [session, workflow, id, comparison]),
  );
  const link = useUnionLink(id, comparison);
  const [chosen, choose] = useState<string>();
  const filters = useMemo(() => filtersOf(comparison, titles), [comparison, titles]);
  const filter = useMemo(() => filters.find(({ name }) => name === chosen) ?? filters[0], [filters, chosen]);
  const rows = useMemo(() => filter.rows(), [filter]);
  const model = useMemo(
    (): TableModel => ({
      label: 'Weights of the splits',
      count: comparison.union.weights.length,
      rows,
      columns: weightColumns(comparison, titles),
      link,
    }),
    [comparison, titles, rows, link],
  );

  if (view === 'summary') return <Summary comparison={comparison} titles={titles} />;
  const filterChoice = (
    <Choice
      label="Splits shown"
      value={filter.name}
      options={filters.map(({ name }) => [name, name])}
      onChange={choose}
    />
  );
  if (view === 'plot')
    return (
      <ScatterPlot id={id} comparison={comparison} titles={titles} rows={rows} link={link}>
        {filterChoice}
      </ScatterPlot>
    );
  return (
    <>
      {rows.length > 0 ? (
        <Table model={model} />
      ) : (
        <EmptyState icon={ListFilter} title="There are no such splits" text="Choose another kind below." />
      )}
      <div className="details-bar">
        {filterChoice}
        <span className="muted" role="status">
          {countOf(rows.length, 'split')}
        </span>
      </div>
    </>
  );
}
