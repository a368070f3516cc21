import { Fragment, useMemo, useState, type ReactNode } from 'react';
import { type Block, type BlockOf, type BlockType } from '../../../core/blocks/block';
import { isBusy } from '../../../graph/engine/state';
import type { View } from '../../../kit/view';
import { registryOf, type NodeId } from '../../../graph/workflow/workflow';
import { useNodeState, useSessionState } from '../../session/hooks';
import { listOf } from '../../../graph/workflow/series';
import { resultIn } from '../../session/session';
import { memberName } from '../../session/viewers/members';
import { Button } from '../../ui/button';
import { onUse } from '../../ui/on-use';
import { ComparisonView } from './comparison/comparison-view';
import { Alignment } from './matrix/alignment';
import { HeatMap } from './matrix/heat-map';
import { Pane } from '../../session/parts/pane';
import { NodeChoice, NoResult, shownNode } from './parts/shown-node';
import { Table, type TableModel } from './parts/table';
import { guideTable, networkTable, quartetTable, splitTable, traitTable, treeTable } from './data/block-tables';
import { ExportMenu } from './data/export-menu';
import { DeclaredTable } from './data/declared-table';

const NexusText = onUse(async () => (await import('./data/nexus-text')).NexusText);
const MemberTable = onUse(async () => (await import('./data/member-table')).MemberTable);
const ReportView = onUse(async () => (await import('./report/report-view')).ReportView);
const DeclaredView = onUse(async () => (await import('./picture/declared-view')).DeclaredView);

interface Tab<Shown = Block> {
  readonly name: string;
  /** Of a declared view, whose name may also be that of another tab. */
  readonly id?: string;
  suits?(block: Shown): boolean;
  show(block: Shown, node: NodeId): ReactNode;
}

const keyOf = ({ id, name }: Tab): string => id ?? name;

function BlockTable<Shown>({ block, modelOf }: { block: Shown; modelOf: (block: Shown) => TableModel }): ReactNode {
  return <Table model={useMemo(() => modelOf(block), [modelOf, block])} />;
}

function tableTab<Shown>(modelOf: (block: Shown) => TableModel): Tab<Shown> {
  return { name: 'Table', show: (block) => <BlockTable block={block} modelOf={modelOf} /> };
}

const NEXUS: Tab = { name: 'Nexus', show: (block, id) => <NexusText key={block.type} id={id} block={block} /> };
const DECLARED_TABLE: Tab = { name: 'Table', show: (block) => <DeclaredTable block={block} /> };

/** The page's own ways to see a type, beside its declared views. Nexus has no block for a guide, a comparison or a report. */
const TABS: { readonly [Type in BlockType]?: readonly Tab<BlockOf<Type>>[] } = {
  unaligned: [{ name: 'Sequences', show: (block) => <Alignment block={block} /> }, NEXUS],
  characters: [{ name: 'Alignment', show: (block) => <Alignment block={block} /> }, NEXUS],
  distances: [{ name: 'Heat map', show: (block) => <HeatMap block={block} /> }, NEXUS],
  quartets: [tableTab(quartetTable), NEXUS],
  trees: [tableTab(treeTable), NEXUS],
  splits: [tableTab(splitTable), NEXUS],
  network: [tableTab(networkTable), NEXUS],
  traits: [tableTab(traitTable), NEXUS],
  guide: [tableTab(guideTable)],
  comparison: [
    { name: 'Summary', show: (block, id) => <ComparisonView id={id} comparison={block} view="summary" /> },
    { name: 'Weights', show: (block, id) => <ComparisonView id={id} comparison={block} view="table" /> },
    { name: 'Scatter plot', show: (block, id) => <ComparisonView id={id} comparison={block} view="plot" /> },
  ],
  report: [
    { name: 'Report', show: (block, id) => <ReportView id={id} report={block} /> },
    {
      name: 'Table',
      suits: ({ table }) => !!table,
      show: (block, id) => <ReportView id={id} report={block} asTable />,
    },
  ],
};

/** The network's view has the viewers, and the scatter plot has a tab with its choices. */
const SHOWN_ELSEWHERE = ['network', 'scatter-plot'];

function tabsOf(block: Block, views: readonly View[]): Tab[] {
  const own: readonly Tab[] = TABS[block.type] ?? [DECLARED_TABLE];
  const declared = views.filter(({ id }) => !SHOWN_ELSEWHERE.includes(id));
  return [
    ...own.filter((tab) => tab.suits?.(block) ?? true),
    ...declared.map((view): Tab => ({
      ...view,
      show: (shown, id) => <DeclaredView key={view.id} id={id} block={shown} view={view} />,
    })),
  ];
}

/** While a node computes again its last block stays, so that the view keeps its place and its order. */
function useBlock(id: NodeId | undefined): { block?: Block; stale: boolean } {
  const state = useNodeState(id);
  const [last, setLast] = useState<{ id?: NodeId; block?: Block }>({});
  const stale = isBusy(state) && last.id === id && last.block !== undefined;
  const block = state.status === 'done' ? state.value : stale ? last.block : undefined;
  if (block !== last.block || id !== last.id) setLast({ id, block });
  return { block, stale };
}

export function DataPanel(): ReactNode {
  const id = useSessionState(shownNode);
  const { block, stale } = useBlock(id);
  const [chosen, choose] = useState<string>();
  const registry = useSessionState(({ workflow }) => registryOf(workflow));
  const series = useSessionState((state) => resultIn(state, listOf(id ?? ''), 'series'));
  const member = useSessionState((state) => memberName(state, id ?? ''));
  if (id === undefined || !(block ?? series))
    return (
      <Pane panel="data" subject={<NodeChoice id={id} />}>
        <NoResult id={id} />
      </Pane>
    );

  const list: Tab[] = series ? [{ name: 'Members', show: () => <MemberTable source={id} series={series} /> }] : [];
  const tabs = [...list, ...(block ? tabsOf(block, registry.viewsOf(block)) : [])];
  const tab = tabs.find((each) => keyOf(each) === chosen) ?? tabs[0];
  const isList = tab === list[0];
  const shown = (isList ? series : block) as Block;
  const summary = [!isList && member, registry.summarize(shown)].filter(Boolean).join(' · ');
  return (
    <Pane
      panel="data"
      stale={stale && !isList}
      subject={
        <>
          <NodeChoice id={id} />
          <span className="summary muted truncate">{stale && !isList ? 'Computing again…' : summary}</span>
        </>
      }
      controls={
        <>
          {tabs.length > 1 &&
            tabs.map((each) => (
              <Button key={keyOf(each)} variant="quiet" aria-pressed={each === tab} onClick={() => choose(keyOf(each))}>
                {each.name}
              </Button>
            ))}
          <ExportMenu id={id} block={shown} disabled={stale && !isList} onChooseLayout={() => choose('Nexus')} />
        </>
      }
    >
      <Fragment key={id}>{tab.show(shown, id)}</Fragment>
    </Pane>
  );
}
