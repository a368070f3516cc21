// The collectors of an analysis whose members run apart.
import { InputError } from '../../core/errors';
import type { Job } from '../../graph/engine/job';
import { seriesOf } from '../../graph/workflow/series';
import { nodesGiving } from '../../graph/workflow/topology';
import { registryOf, type NodeId, type Workflow } from '../../graph/workflow/workflow';
import type { Evaluation } from '../../headless/evaluation';
import { firstCollectors, OpenSeries } from '../../headless/series/open-series';
import { bootstrapAbove } from '../../recipes/edits/support';

/** The replicates of a bootstrap, or the members of a series that the analysis names. */
export type PartKind = 'replicates' | 'members';

interface Divided {
  readonly kind: PartKind;
  readonly workflow: Workflow;
  readonly nodes: readonly NodeId[];
  /** Whether a collector's job is of this kind. */
  takes(job: Job): boolean;
}

/** Without a series, the members are the replicates of a bootstrap. `flag` is for messages. */
export async function dividedIn(evaluation: Evaluation, asked: PartKind, flag: string): Promise<Divided> {
  const { plan } = evaluation;
  const open = OpenSeries.of(evaluation, () => '');
  const workflow = open?.collecting ?? plan.workflow;
  const as = (kind: PartKind, nodes: readonly NodeId[]): Divided => ({
    ...{ kind, workflow, nodes },
    takes: ({ method }) => !registryOf(workflow).knownMethod(method).resamples === (kind === 'members'),
  });
  const isSingle = (id: NodeId): boolean => seriesOf(workflow, id).every((source) => plan.shown?.has(source));
  await open?.list();
  const added = Object.keys(workflow.nodes).filter((id) => !Object.hasOwn(plan.workflow.nodes, id));
  const collectors = firstCollectors(
    workflow,
    [plan.end, ...plan.branches, ...nodesGiving(workflow, 'tracks'), ...added],
    isSingle,
  );
  if (asked === 'members' && collectors.length > 0) return as('members', collectors);

  const bootstrap = bootstrapAbove(workflow, plan.end);
  if (bootstrap !== undefined && !workflow.nodes[bootstrap].bypassed && isSingle(bootstrap))
    return as('replicates', [bootstrap]);
  if (collectors.length > 0)
    throw new InputError(
      `${flag} needs the Bootstrap of one result, and this analysis has a series. Divide that with --members.`,
    );
  const wanted =
    asked === 'members' ? 'a series, such as --step Windows, or a Bootstrap' : 'a Bootstrap in the analysis';
  throw new InputError(`${flag} needs ${wanted}, such as --step "Bootstrap Runs=1000".`);
}
