// The nodes that a viewer's tracks are computed by. They are added to a copy of the workflow, and never to the document.
import { produce } from 'immer';
import { seriesOf } from '../../graph/workflow/series';
import { dataUpstreamOf, mainChain, methodOf, nodesGiving, outputType, titleOf } from '../../graph/workflow/topology';
import type { NodeId, Workflow } from '../../graph/workflow/workflow';
import { builtIn } from '../default-steps';
import { distinctTitles } from '../describe/branch-titles';
import { append } from '../edits/append';
import { addBeside, sourceBeside } from '../edits/beside';

export interface HiddenNode {
  readonly workflow: Workflow;
  readonly id: NodeId;
  /** Every member has a bootstrap of its own, so this must wait until it is asked for. */
  readonly isSlow: boolean;
}

/** A test whose figures can be tracks. */
export interface TrackedTest {
  /** The test's node, or the name of a method that has none. */
  readonly id: string;
  readonly title: string;
  /** The figure to show first, if not its own first. */
  readonly figure?: string;
}

const ALWAYS_OFFERED: readonly TrackedTest[] = [
  { id: 'DeltaScore', title: 'Delta score' },
  { id: 'PhiTest', title: 'Phi test', figure: 'Phi' },
];

const isBootstrap = (workflow: Workflow, id: NodeId): boolean =>
  methodOf(workflow, id)?.resamples !== undefined && !workflow.nodes[id].bypassed;

const follows = (workflow: Workflow, id: NodeId | undefined, source: NodeId): id is NodeId =>
  id !== undefined && seriesOf(workflow, id).at(-1) === source;

function collecting(workflow: Workflow, from: NodeId, collector: string, source: NodeId): HiddenNode {
  let id = from;
  const extended = produce(workflow, (draft) => void (id = append(draft, from, builtIn(collector))));
  const steps = [...dataUpstreamOf(workflow, from), ...mainChain(workflow, from)];
  const isSlow = steps.some((step) => isBootstrap(workflow, step) && seriesOf(workflow, step).includes(source));
  return { workflow: extended, id, isSlow };
}

/** Tracks for the splits that a viewer draws. Nothing if it draws none, or `source` is not its last series. */
export function tracksNode(workflow: Workflow, viewer: NodeId, source: NodeId): HiddenNode | undefined {
  // A bootstrap at the end changes no weight.
  const splits = mainChain(workflow, viewer).findLast(
    (id) => outputType(workflow, id) === 'splits' && !workflow.nodes[id].bypassed && !isBootstrap(workflow, id),
  );
  return follows(workflow, splits, source) ? collecting(workflow, splits, 'Tracks', source) : undefined;
}

/** The tests that are wired below the series, and the usual ones that the viewer's chain could feed. */
export function trackedTests(workflow: Workflow, viewer: NodeId, source: NodeId): TrackedTest[] {
  const wired = nodesGiving(workflow, 'report').filter((id) => follows(workflow, id, source));
  const titles = distinctTitles(workflow, wired);
  const offered = ALWAYS_OFFERED.filter(({ id }) => {
    const { method } = builtIn(id);
    const from = sourceBeside(workflow, viewer, method);
    const isWired = wired.some(
      (test) => methodOf(workflow, test) === method && mainChain(workflow, test).at(-2) === from,
    );
    return !isWired && follows(workflow, from, source);
  });
  return [...offered, ...wired.map((id) => ({ id, title: titles.get(id) ?? titleOf(workflow, id) }))];
}

/** The table of a test's figures for all members. */
export function testNode(workflow: Workflow, viewer: NodeId, source: NodeId, test: TrackedTest): HiddenNode {
  let id = test.id;
  const withTest = ALWAYS_OFFERED.includes(test)
    ? produce(workflow, (draft) => void (id = addBeside(draft, viewer, builtIn(test.id).method) as NodeId))
    : workflow;
  return collecting(withTest, id, 'SeriesTable', source);
}
